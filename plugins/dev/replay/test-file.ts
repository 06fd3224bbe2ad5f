import { oneLine } from "runo";
import { toSource } from "./source.ts";
import type { Recording, Start } from "./types.ts";

interface Options {
  /** The config file, as the test should name it. */
  config: string;
  /** Sentences for the top of the file. */
  notes?: readonly string[];
  /** The last statement. */
  ending?: string;
}

const FORGET_EARLIER = "game.takeFaults(); // A fault before this line is another test's business.";

const defined = (fields: object) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

/** The text of a test that plays one start of a recording. */
export function testFile(
  { fault, wait }: Recording,
  { snapshot: { at, cast, plugins, scene }, lines }: Start,
  { config, notes = [], ending = "expect(game.takeFaults()).toEqual([]);" }: Options,
): string {
  const joins = cast.map(({ name, roles, room }, index) => {
    const options = defined({ roles: roles.length > 0 ? roles : undefined, room });
    const join = `await game.join(${toSource(name)}, ${toSource(options, "  ")});`;
    return index === 0 ? `const player = ${join}` : join;
  });
  const steps = lines.flatMap((line, index) => {
    const pause = line.at - (lines[index - 1]?.at ?? line.at);
    return [
      ...(pause > 0 ? [`await game.advance(${pause});`] : []),
      ...(index > 0 && index === lines.length - 1 ? [FORGET_EARLIER] : []),
      `game.reseed(${line.seed});`,
      `await player.send(${toSource(line.text)});`,
    ];
  });
  const body = [
    "const game = await startGame({",
    `  config: ${toSource(config)},`,
    "  sandbox: true,",
    `  now: Date.parse("${new Date(lines[0]?.at ?? at).toISOString()}"),`,
    "  restore,",
    "});",
    ...joins,
    "arrange(game.ctx, scene);",
    "game.resetState();",
    "",
    ...steps,
    ...(wait > 0 ? [`await game.advance(${wait});`] : []),
    "",
    ending,
  ];
  const title = `${fault.what} does not fail as it did for ${cast[0]?.name} (${fault.ref})`;
  return `${notes.map((note) => `// ${oneLine(note)}\n`).join("")}import { arrange, type Scene } from "runo/replay";
import { expect, startGame, test, type GameOptions } from "runo/testing";

test(${toSource(title)}, async () => {
${body.map((line) => (line ? `  ${line}\n` : "\n")).join("")}});

// The state and timers of the game's own plugins.
const restore: NonNullable<GameOptions["restore"]> = ${toSource(plugins)};

// The players' parts, and what was in the room.
const scene: Scene = ${toSource(defined(scene))};
`;
}
