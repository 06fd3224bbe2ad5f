import { capitalise, type Context } from "runo";
import type { Character } from "runo/characters";
import {
  Actions,
  Commands,
  defineCommand,
  Language,
  Names,
  WHOLE_NAME,
  type Command,
  type PlayerConn,
} from "runo/commands";
import { DOOR_VERBS, exitName, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Drop, Get, Give, Put, UseVerb, WorkLid, type Item } from "./api.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Labels } from "./labels.ts";
import type { Rules } from "./rules.ts";
import type { Thing } from "./things.ts";
import { itemViews } from "./views.ts";
import type { ItemParser } from "./parser.ts";

const VERB_HELP = "Something here can be used this way.";

const idsOf = (items: readonly Item[]) => items.map(({ id }) => id);

export function addCommands(
  ctx: Context,
  catalogue: Catalogue,
  rules: Rules,
  parser: ItemParser,
  labels: Labels,
): void {
  const commands = ctx.use(Commands);
  const actions = ctx.use(Actions);
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(itemViews);

  commands.add({
    pattern: "inventory",
    aliases: ["i", "inv"],
    help: "List what you carry.",
    run(conn) {
      const { character } = conn;
      conn.print(views.inventory(labels.heapsIn({ character }, character)));
    },
  });

  const get = (conn: PlayerConn, { items }: { items: Item[] }) =>
    actions.perform(conn.character, Get, { items: idsOf(items) });
  const getFrom = (conn: PlayerConn, { items, container }: { items: string; container: Thing }) => {
    const contents = rules.in(conn.character, { container });
    if (!rules.isOpen(container)) return conn.print(views.lidIs(container, "closed"));
    if (contents.length === 0) return conn.print(views.contents(container, []));
    const { found } = parser.pick(conn.character, contents, items);
    return found.length > 0
      ? get(conn, { items: found })
      : conn.print(views.notInside(items, container));
  };
  const taking = { aliases: ["take"], help: "Take something out of a container." };
  commands.add({ ...taking, pattern: "get <items:text> from <container:container>", run: getFrom });
  commands.add({
    ...taking,
    pattern: "get <items:lyingItems>",
    help: 'Pick something up.\nAny word of its name will do, and so will "2.coin" for the second, "3 coins", "all.coin" and "all".',
    run: get,
  });
  // The unlisted forms are those that players bring from other games.
  const unlisted = { help: "", unlisted: true };
  commands.add({
    ...taking,
    ...unlisted,
    pattern: "get <items:word> (in) <container:container>",
    run: getFrom,
  });
  commands.add({ ...unlisted, pattern: "pick up <items:lyingItems>", claim: "shares", run: get });

  commands.add({
    pattern: "drop <items:carriedItems>",
    help: "Leave something here.",
    run: ({ character }, { items }) => actions.perform(character, Drop, { items: idsOf(items) }),
  });

  const put = (conn: PlayerConn, { items, container }: { items: Item[]; container: Item }) =>
    actions.perform(conn.character, Put, {
      items: idsOf(items.length > 1 ? items.filter((item) => item !== container) : items),
      into: container.id,
    });
  commands.add({
    pattern: "put <items:carriedItems> in|into <container:container>",
    help: "Put something in a container.",
    run: put,
  });
  commands.add({
    ...unlisted,
    pattern: "put <items:carriedItems> <container:container>",
    run: put,
  });

  const give = (conn: PlayerConn, { items, who }: { items: Item[]; who: { id: string } }) =>
    actions.perform(conn.character, Give, { items: idsOf(items), to: who.id });
  commands.add({
    pattern: "give <items:carriedItems> to <who:character>",
    help: "Hand something to someone.",
    run: give,
  });
  commands.add({ ...unlisted, pattern: "give <items:carriedItems> <who:character>", run: give });
  commands.add({ ...unlisted, pattern: "give <who:character> <items:carriedItems>", run: give });

  for (const verb of DOOR_VERBS) {
    commands.add({
      pattern: verb.endsWith("lock")
        ? `${verb} <container:container> [with <key:item>]`
        : `${verb} <container:container>`,
      help: `${capitalise(verb)} a container.`,
      claim: "shares",
      run: ({ character }, { container }) =>
        actions.perform(character, WorkLid, { item: container.id, verb }),
    });
  }

  ctx.use(Language).declare({ phrases: [VERB_HELP] });
  const ownVerb = (verb: string): Command =>
    defineCommand({
      pattern: `${verb} <item:verbedItem>`,
      help: VERB_HELP,
      run: ({ character }, { item }) =>
        actions.perform(character, UseVerb, { item: item.id, verb }),
    });
  const hasVerb = ({ type }: Item, verb: string) => catalogue.get(type)?.verbs?.has(verb) ?? false;
  /** Whether a line is for an item's verb, and not for a social or an exit of the same word. */
  const isMeant = (verb: string, character: Character, line: string) => {
    const [, word, rest = ""] = /^(\S+)\s+(.+)$/s.exec(line.toLowerCase()) ?? [];
    const fit = word === verb ? parser.find(character, rest, (it) => hasVerb(it, verb)).fit : 0;
    const { room = "" } = character;
    if (fit === 0 || rooms.get(room)?.exits.some(({ name }) => name === exitName(line)))
      return false;
    return (
      fit === WHOLE_NAME ||
      fit > ctx.use(Names).character(character, rooms.occupants(room), rest).fit
    );
  };
  commands.addDynamic((character, line = "") => {
    const verbs = rules
      .reach(character)
      .flatMap(({ type }) => [...(catalogue.get(type)?.verbs?.keys() ?? [])]);
    return [...new Set(verbs)].map((verb) =>
      isMeant(verb, character, line) ? { ...ownVerb(verb), claim: "replaces" } : ownVerb(verb),
    );
  });
}
