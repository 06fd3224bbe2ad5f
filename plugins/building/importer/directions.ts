/** Runo's ten directions. North is +y, east +x and up +z. */
export const DIRECTIONS = [
  { name: "north", short: "n", step: [0, 1, 0] },
  { name: "east", short: "e", step: [1, 0, 0] },
  { name: "south", short: "s", step: [0, -1, 0] },
  { name: "west", short: "w", step: [-1, 0, 0] },
  { name: "up", short: "u", step: [0, 0, 1] },
  { name: "down", short: "d", step: [0, 0, -1] },
  { name: "northeast", short: "ne", step: [1, 1, 0] },
  { name: "southeast", short: "se", step: [1, -1, 0] },
  { name: "southwest", short: "sw", step: [-1, -1, 0] },
  { name: "northwest", short: "nw", step: [-1, 1, 0] },
];

/** The way back. Undefined for an exit that is not a direction. */
export function opposite(exit: string): string | undefined {
  const there = DIRECTIONS.find(({ name }) => name === exit)?.step;
  return DIRECTIONS.find(({ step }) => there?.every((move, axis) => move + (step[axis] ?? 0) === 0))
    ?.name;
}
