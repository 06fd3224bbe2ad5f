export type Cell = readonly [x: number, y: number, floor: number];

export interface Direction {
  name: string;
  short: string;
  step: Cell;
}

/** As in the game, north is +y, east +x and up +z. */
export const DIRECTIONS: readonly Direction[] = [
  { name: "north", short: "n", step: [0, 1, 0] },
  { name: "northeast", short: "ne", step: [1, 1, 0] },
  { name: "east", short: "e", step: [1, 0, 0] },
  { name: "southeast", short: "se", step: [1, -1, 0] },
  { name: "south", short: "s", step: [0, -1, 0] },
  { name: "southwest", short: "sw", step: [-1, -1, 0] },
  { name: "west", short: "w", step: [-1, 0, 0] },
  { name: "northwest", short: "nw", step: [-1, 1, 0] },
  { name: "up", short: "u", step: [0, 0, 1] },
  { name: "down", short: "d", step: [0, 0, -1] },
];

const BY_WORD = new Map(
  DIRECTIONS.flatMap((each) => [[each.name, each] as const, [each.short, each] as const]),
);
const PAIRS = new Map([
  ["in", "out"],
  ["out", "in"],
  ["enter", "leave"],
  ["leave", "enter"],
]);

export const directionOf = (word: string): Direction | undefined => BY_WORD.get(word.toLowerCase());
export const keyOf = (cell: Cell): string => cell.join();
export const stepFrom = ([x, y, z]: Cell, [dx, dy, dz]: Cell, times = 1): Cell => [
  x + dx * times,
  y + dy * times,
  z + dz * times,
];

/** The name of the way back. An exit such as `ferry` has the same name at both ends. */
export function wayBack(word: string): string {
  const step = directionOf(word)?.step;
  const opposite =
    step && DIRECTIONS.find((each) => each.step.every((axis, at) => axis + (step[at] ?? 0) === 0));
  return opposite?.name ?? PAIRS.get(word) ?? word;
}
