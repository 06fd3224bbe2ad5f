interface Direction {
  name: string;
  short: string;
  arrow: string;
  /** The `code` of its key on the keypad. */
  key: string;
  /** North is +y. Up and down have no place on a map of one level. */
  step?: readonly [x: number, y: number];
}

const DIRECTIONS: readonly Direction[] = [
  { name: "north", short: "n", arrow: "↑", key: "Numpad8", step: [0, 1] },
  { name: "northeast", short: "ne", arrow: "↗︎", key: "Numpad9", step: [1, 1] },
  { name: "east", short: "e", arrow: "→", key: "Numpad6", step: [1, 0] },
  { name: "southeast", short: "se", arrow: "↘︎", key: "Numpad3", step: [1, -1] },
  { name: "south", short: "s", arrow: "↓", key: "Numpad2", step: [0, -1] },
  { name: "southwest", short: "sw", arrow: "↙︎", key: "Numpad1", step: [-1, -1] },
  { name: "west", short: "w", arrow: "←", key: "Numpad4", step: [-1, 0] },
  { name: "northwest", short: "nw", arrow: "↖︎", key: "Numpad7", step: [-1, 1] },
  { name: "up", short: "u", arrow: "▴", key: "NumpadSubtract" },
  { name: "down", short: "d", arrow: "▾", key: "NumpadAdd" },
];

export const directionOf = (exit: string): Direction | undefined =>
  DIRECTIONS.find(({ name, short }) => exit === name || exit === short);

const placeOf = (exit: string) => {
  const direction = directionOf(exit);
  return direction ? DIRECTIONS.indexOf(direction) : DIRECTIONS.length;
};

/** Sorts exits clockwise from north, with the named ones last. */
export const byCompass = (a: string, b: string): number => placeOf(a) - placeOf(b);

/** The command that takes an exit. */
export const commandFor = (exit: string): string => directionOf(exit)?.name ?? `go ${exit}`;

/** The command of a key on the keypad. */
export const keypadCommand = (code: string): string | undefined =>
  code === "Numpad5" ? "look" : DIRECTIONS.find(({ key }) => key === code)?.name;
