import type { Context } from "runo";
import { Perception, type Character } from "runo/characters";
import { Commands, Names } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { QuestCatalogue } from "./catalogue.ts";
import { Conversations } from "./conversations.ts";
import { Journal } from "./journal.ts";
import { questViews } from "./views.ts";

const category = "quests";
/** Just below the people. */
const BECKON_RANK = 55;

export function addCommands(ctx: Context): void {
  const catalogue = ctx.create(QuestCatalogue);
  const journal = ctx.create(Journal);
  const conversations = ctx.create(Conversations);
  const perception = ctx.use(Perception);
  const names = ctx.use(Names);
  const commands = ctx.use(Commands);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(questViews);

  const npcsSeenBy = (player: Character) =>
    perception.filter(player, "character", rooms.npcsIn(player.room ?? ""));

  function beckoning(player: Character): Character[] {
    const found: Character[] = [];
    for (const each of npcsSeenBy(player)) {
      const isNew = !found.some(({ name }) => name === each.name);
      if (isNew && conversations.hasBusiness(player, each)) found.push(each);
    }
    return found;
  }
  rooms.addLine(
    BECKON_RANK,
    (_room, viewer) => {
      const npcs = beckoning(viewer);
      return npcs.length > 0 ? views.beckon(npcs) : undefined;
    },
    { appliesIn: (room) => !catalogue.isEmpty && rooms.npcsIn(room).size > 0 },
  );

  commands.add({
    pattern: "talk (to|with) [who:character]",
    help: "Talk with someone who has work to offer, or is waiting for you.",
    category,
    run(conn, { who }) {
      const waiting = beckoning(conn.character);
      const [only, another] = waiting.length > 0 ? waiting : npcsSeenBy(conn.character);
      const npc = who ?? (another ? undefined : only);
      if (npc?.kind === "npc") conversations.begin(conn.character, npc);
      else conn.print(npc ? views.notAnNpc() : views.talkToWhom());
    },
  });

  commands.add({
    pattern: "answer <words:text>",
    help: "Answer in a conversation, by number or with some of the answer's words. The number alone will do.",
    category,
    run: ({ character }, { words }) => conversations.answer(character, words),
  });
  commands.intercept(({ character }, line) => conversations.hear(character, line));

  commands.add({
    pattern: "journal [quest:text]",
    aliases: ["quests", "quest"],
    help: "See your quests, or one of them in full.",
    category,
    run(conn, { quest: words }) {
      const entries = journal.entries(conn.character);
      const finished = journal.finished(conn.character);
      if (words === undefined) {
        const tasks = entries.map((each) => ({ quest: each.quest, task: journal.taskOf(each) }));
        return conn.print(views.journal(tasks, finished));
      }
      const [quest] = names.match([...entries.map((each) => each.quest), ...finished], words).found;
      if (!quest) return conn.print(views.notInJournal(words));
      const entry = entries.find((each) => each.quest === quest);
      const past = quest.steps.slice(0, entry?.at).map((step) => catalogue.task(quest, step));
      conn.print(views.page(quest, past, entry && journal.taskOf(entry)));
    },
  });

  commands.add({
    pattern: "abandon <quest:text>",
    help: "Give up a quest. You can take it again, from its start.",
    category,
    exact: true,
    run(conn, { quest: words }) {
      const active = journal.entries(conn.character).map(({ quest }) => quest);
      const exact = active.find(({ name }) => name.toLowerCase() === words.toLowerCase());
      const [quest, another] = exact ? [exact] : names.match(active, `all ${words}`).found;
      if (!quest || another) return conn.print(views.abandonWhich());
      journal.abandon(conn.character, quest);
      conn.print(views.abandoned(quest));
    },
  });
}
