import { z } from "runo";

/** A way out that has a short form and an opposite. North is +y, east +x and up +z. */
export interface Direction {
  readonly name: string;
  readonly short: string;
  readonly opposite: string;
  readonly step: readonly [x: number, y: number, z: number];
}

/** The ten directions. */
export const DIRECTIONS: readonly Direction[] = [
  { name: "north", short: "n", opposite: "south", step: [0, 1, 0] },
  { name: "northeast", short: "ne", opposite: "southwest", step: [1, 1, 0] },
  { name: "east", short: "e", opposite: "west", step: [1, 0, 0] },
  { name: "southeast", short: "se", opposite: "northwest", step: [1, -1, 0] },
  { name: "south", short: "s", opposite: "north", step: [0, -1, 0] },
  { name: "southwest", short: "sw", opposite: "northeast", step: [-1, -1, 0] },
  { name: "west", short: "w", opposite: "east", step: [-1, 0, 0] },
  { name: "northwest", short: "nw", opposite: "southeast", step: [-1, 1, 0] },
  { name: "up", short: "u", opposite: "down", step: [0, 0, 1] },
  { name: "down", short: "d", opposite: "up", step: [0, 0, -1] },
];

const BY_WORD = new Map(
  DIRECTIONS.flatMap((each) => [[each.name, each] as const, [each.short, each] as const]),
);

/** The direction that a word names, in full or in short. */
export const directionOf = (word: string): Direction | undefined =>
  BY_WORD.get(word) ?? BY_WORD.get(word.toLowerCase());

/** The name of the exit that these words mean: a direction in full, or the words in small letters. */
export const exitName = (words: string): string =>
  directionOf(words)?.name ?? words.toLowerCase().replace(/\s+/g, " ");

/** The schema of an exit's name as a zone file has it. It becomes a command, so it holds no marks of a pattern. */
export const exitWords = () =>
  z.string().regex(/^[^\s<>[\]()|]+( [^\s<>[\]()|]+)*$/, "an exit is named by plain words");
