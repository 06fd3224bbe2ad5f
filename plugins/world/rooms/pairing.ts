import { directionOf } from "./directions.ts";
import type { Exit, Room } from "./types.ts";

/** An exit as a zone file has it. */
export interface WrittenExit extends Exit {
  /** It says `door: false`, so it is never the other side of a door. */
  readonly isDoorless?: boolean;
}

type Fit = (out: Exit, back: Exit) => boolean;

const OPPOSITE_WORDS = [
  ["in", "out"],
  ["inside", "outside"],
  ["enter", "out"],
  ["enter", "exit"],
  ["enter", "leave"],
] as const;

const areOpposite: Fit = (out, back) => directionOf(out.name)?.opposite === back.name;
const areNamed: Fit = (out, back) => !directionOf(out.name) && !directionOf(back.name);
const either =
  (fit: Fit): Fit =>
  (out, back) =>
    fit(out, back) || fit(back, out);
const startsWith = ({ name }: Exit, word: string) => name.split(" ")[0] === word;
/** The default name says nothing about which door is meant. */
const doorName = ({ door }: Exit) => (door?.name === "door" ? undefined : door?.name.toLowerCase());

/** Signs that two exits are one passage, the surest first. Each gives the same answer from both sides. */
const FITS: readonly Fit[] = [
  areOpposite,
  (out, back) => doorName(out) !== undefined && doorName(out) === doorName(back),
  (out, back) => areNamed(out, back) && out.name === back.name,
  either((out, back) => out.door?.name.toLowerCase() === back.name && !directionOf(back.name)),
  either((out, back) => OPPOSITE_WORDS.some(([a, b]) => startsWith(out, a) && startsWith(back, b))),
  (out, back) => areNamed(out, back) && !out.hidden === !back.hidden,
  areNamed,
];

const exitsTo = (room: Room, to: string): Exit[] =>
  room.exits.filter((exit: WrittenExit) => exit.to === to && !exit.isDoorless);

/** Pairs the exits between two rooms. A pair forms only where each exit is the other's one fit. */
function pairExits(room: Room, beyond: Room): { pairs: Map<string, Exit>; unpaired: Exit[] } {
  const pairs = new Map<string, Exit>();
  let [outs, backs] = [exitsTo(room, beyond.id), exitsTo(beyond, room.id)];
  // In a loop both lists are the same exits, and each would fit itself.
  for (const fits of room.id === beyond.id ? [areOpposite] : FITS) {
    for (const out of outs) {
      const [back, another] = backs.filter((each) => fits(out, each));
      if (back && !another && !outs.some((rival) => rival !== out && fits(rival, back)))
        pairs.set(out.name, back);
    }
    const paired = [...pairs.values()];
    outs = outs.filter(({ name }) => !pairs.has(name));
    backs = backs.filter((back) => !paired.includes(back));
  }
  return { pairs, unpaired: backs };
}

/** The exit of `beyond` that is the other end of this one, if the passage goes both ways. */
export function wayBack(room: Room, exit: WrittenExit, beyond: Room): Exit | undefined {
  if (exit.isDoorless) return undefined;
  // Nearly every passage is two opposite directions, and each step and look asks.
  const opposite = directionOf(exit.name)?.opposite;
  const back: WrittenExit | undefined = beyond.exits.find(
    ({ name, to }) => name === opposite && to === room.id,
  );
  if (back && !back.isDoorless) return back;
  return beyond.exits.some(({ to }) => to === room.id)
    ? pairExits(room, beyond).pairs.get(exit.name)
    : undefined;
}

/** The exits of `beyond` that might be the other end of this one, when nothing says which is. */
export function doubtfulWaysBack(room: Room, exit: Exit, beyond: Room): Exit[] {
  if (room.id === beyond.id) return [];
  const { pairs, unpaired } = pairExits(room, beyond);
  return pairs.has(exit.name) ? [] : unpaired.filter((back) => areNamed(exit, back));
}
