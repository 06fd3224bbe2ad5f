import { plain, type Context } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { ZonesChanged } from "runo/world";
import { Journal, JournalChanged } from "./journal.ts";

/** Sends `Char.Quests`: each quest that a player is on, with the step at hand. */
export function reportQuests(ctx: Context): void {
  const journal = ctx.create(Journal);
  const characters = ctx.use(Characters);
  const stale = new Set<Character>();

  const sendSoon = ctx.batch("quest data", () => {
    for (const player of stale) {
      stale.delete(player);
      const value = journal.entries(player).map((entry) => {
        const { text, count, of } = journal.taskOf(entry);
        return { name: entry.quest.name, task: plain(text).trim(), count, of };
      });
      characters.send(player, { data: { name: "Char.Quests", value } });
    }
  });
  function note(player: Character): void {
    if (!characters.takesData(player)) return;
    stale.add(player);
    sendSoon();
  }
  const noteIfOnQuest = (player: Character) => journal.entries(player).length > 0 && note(player);

  ctx.on(JournalChanged, note);
  ctx.on(Attached, ({ character }) => note(character));
  ctx.on(ZonesChanged, () => [...characters.players()].forEach(noteIfOnQuest));
  ctx.onLive(() => [...characters.players()].forEach(noteIfOnQuest));
}
