import { capitalise, type Context } from "runo";
import { Perception, type Character } from "runo/characters";
import { Actions, Commands, defineCommand, Language, Names, type Command } from "runo/commands";
import { Views } from "runo/sessions";
import { DOOR_VERBS, Walk, WorkDoor } from "./api.ts";
import { directionOf, DIRECTIONS, exitName } from "./directions.ts";
import { Examiner } from "./examining.ts";
import { ExitFinder } from "./exit-finder.ts";
import { Layout } from "./layout.ts";
import { Occupancy } from "./occupancy.ts";
import { LONGEST_ROUTE, parseRoute } from "./route.ts";
import { Sight } from "./sight.ts";
import { roomViews } from "./views.ts";

const RUN = "rooms/run";
const EXIT_HELP = "Take this exit.";
const category = "moving";

export function addCommands(ctx: Context<{ runDelay: number }>): void {
  const commands = ctx.use(Commands);
  const actions = ctx.use(Actions);
  const names = ctx.use(Names);
  const views = ctx.use(Views).of(roomViews);
  const layout = ctx.create(Layout);
  const occupancy = ctx.create(Occupancy);
  const sight = ctx.create(Sight);
  const examiner = ctx.create(Examiner);
  const exits = ctx.create(ExitFinder);

  const findExit = (viewer: Character, words: string) => {
    const room = layout.get(viewer.room);
    return room ? exits.find(viewer, room, words) : { found: [], fit: 0 };
  };
  /** The real name of an exit. If there is none, the action gets a name that it will refuse. */
  const exitCalled = (viewer: Character, words: string) => {
    const name = findExit(viewer, words).found[0]?.name;
    return name ?? (ctx.use(Perception).isClear(viewer) ? exitName(words) : "");
  };
  const walk = (character: Character, exit: string) => {
    actions.cancel(character, RUN);
    actions.perform(character, Walk, { exit });
  };

  commands.addKind("character", {
    phrase: true,
    parse(words, viewer) {
      const {
        found: [value],
        fit,
      } = names.character(viewer, occupancy.of(viewer.room ?? ""), words);
      return value ? { value, fit } : { error: views.nobody(words) };
    },
  });

  commands.add({
    pattern: "look (at) [thing:text]",
    aliases: ["l", "examine", "x"],
    help: "Look around, or at someone or something.",
    category: "looking",
    run: (conn, { thing }) =>
      thing
        ? conn.print(examiner.examine(conn.character, thing.replace(/^"(.*)"$/, "$1")))
        : sight.show(conn.character, false),
  });

  commands.add({
    pattern: "exits",
    help: "List the ways out, and where they lead.",
    category: "looking",
    run: (conn) => conn.print(sight.listExits(conn.character)),
  });
  // Dynamic, so that an item's own verb or a plugin's command of this name comes first.
  const read = defineCommand({
    pattern: "read <thing:text>",
    help: "",
    unlisted: true,
    run: (conn, { thing }) => conn.print(examiner.examine(conn.character, thing)),
  });
  commands.addDynamic(() => [read]);
  ctx.use(Language).declare({ words: ["read"], phrases: [EXIT_HELP] });

  for (const { name, short } of DIRECTIONS) {
    commands.add({
      pattern: name,
      aliases: [short],
      help: `Go ${name}.`,
      category,
      run: ({ character }) => walk(character, exitCalled(character, name)),
    });
  }
  commands.add({
    pattern: "go <exit:text>",
    help: "Take an exit, by its direction or its name.",
    category,
    run: ({ character }, { exit }) => walk(character, exitCalled(character, exit)),
  });
  const exitCommand = (name: string, pattern: string): Command =>
    defineCommand({
      pattern,
      help: EXIT_HELP,
      category,
      run: ({ character }) => walk(character, exitCalled(character, name)),
    });
  commands.addDynamic((viewer, line) => {
    const room = layout.get(viewer.room);
    const named = (room ? exits.known(viewer, room) : []).filter(({ name }) => !directionOf(name));
    if (named.length === 0) return [];
    // A whole name beats a social of the same word. Only now does a hidden exit have a command,
    // so that no abbreviation, suggestion or usage line can show it.
    const typed = line === undefined ? undefined : exitName(line);
    if (typed && named.some(({ name }) => name === typed))
      return [{ ...exitCommand(typed, typed), claim: "replaces" }];

    const listed = named.filter(({ exit }) => !exit.hidden);
    return listed.map(({ name }) => {
      const [word = "", ...rest] = name.split(" ");
      // The first word is enough, unless another exit starts with it too.
      const isClear = listed.filter((other) => other.name.split(" ")[0] === word).length === 1;
      return exitCommand(
        name,
        isClear ? [word, ...rest.map((each) => `(${each})`)].join(" ") : name,
      );
    });
  });

  commands.add({
    pattern: "run <route:text>",
    help: 'Walk a route, such as "run 3n2e". It ends at the first step that fails.',
    category,
    run(conn, { route }) {
      const { character } = conn;
      const [first, ...rest] = parseRoute(route, (word) => exits.direction(word)) ?? [];
      if (!first) return conn.print(views.badRoute(LONGEST_ROUTE));
      actions.cancel(character, RUN);
      if (actions.perform(character, Walk, { exit: first })) {
        rest.every((exit) =>
          actions.queue(character, Walk, { exit }, { delay: ctx.config.runDelay, group: RUN }),
        );
      }
    },
  });

  commands.addKind("door", {
    phrase: true,
    parse(words, viewer) {
      const {
        found: [value],
        fit,
      } = findExit(viewer, words);
      return value ? { value, fit } : { error: views.noDoor(words) };
    },
  });
  for (const verb of DOOR_VERBS) {
    commands.add({
      pattern: verb.endsWith("lock")
        ? `${verb} <door:door> [with <key:text>]`
        : `${verb} <door:door>`,
      help: `${capitalise(verb)} a door, by its name or its direction.`,
      category,
      run: ({ character }, { door }) =>
        actions.perform(character, WorkDoor, { exit: door.name, verb }),
    });
  }
}
