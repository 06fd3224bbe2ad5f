import { capitalise, constantText, type Text } from "runo";
import type { Character } from "runo/characters";
import { countedName } from "./plurals.ts";

/** Someone in a room, and how many there are who look the same. */
export interface Counted {
  readonly first: Character;
  readonly count: number;
  /** Counted from the room's first player, the viewer included. */
  readonly place?: number;
}

/** A list this long is made of stretches of names, which all who look at the crowd share. */
const CROWD = 8;
const LONGEST_STRETCH = 16;

/** By their first member, and then by their length. `names` shows whether one is still true. */
const stretches = new WeakMap<Character, { names: string[]; starts: boolean; text: Text }[]>();

function linkTo({ first: { kind, name }, count }: Counted, starts: boolean): Text {
  const counted = countedName(name, count);
  return { tag: kind, body: starts ? capitalise(counted) : counted, command: `look ${name}` };
}

const isLonePlayer = ({ first, count }: Counted) => count === 1 && first.kind === "player";

/**
 * The length of the stretch that may start at `from`. It is a power of two that divides the place
 * there, so that whoever is left out of a list, the rest of it falls into the same few stretches.
 */
function lengthAt(people: readonly Counted[], from: number, end: number): number {
  const place = people[from]?.place;
  if (place === undefined || place < 0) return 1;
  for (let length = LONGEST_STRETCH; length > 1; length >>= 1) {
    if (place % length !== 0 || from + length > end) continue;
    if (people[from + length - 1]?.place === place + length - 1) return length;
  }
  return 1;
}

function standAt(names: readonly string[], people: readonly Counted[], from: number): boolean {
  for (let at = 0; at < names.length; at++) {
    const each = people[from + at];
    if (!each || each.first.name !== names[at] || !isLonePlayer(each)) return false;
  }
  return true;
}

/** `, Ada, Bob`, or at the start of a list `Ada, Bob`. */
function stretchAt(people: readonly Counted[], head: Counted, from: number, length: number): Text {
  const starts = from === 0;
  const kept = stretches.get(head.first) ?? [];
  const known = kept[length];
  if (known?.starts === starts && standAt(known.names, people, from)) return known.text;
  const members = people.slice(from, from + length);
  const parts = members.flatMap((each, at) =>
    starts && at === 0 ? [linkTo(each, true)] : [", ", linkTo(each, false)],
  );
  if (!members.every(isLonePlayer)) return parts;
  const text = constantText(parts);
  kept[length] = { names: members.map(({ first }) => first.name), starts, text };
  stretches.set(head.first, kept);
  return text;
}

/** `Ada, Bob and two crabs`, each a link. `last` follows them all. */
export function nameList(people: readonly Counted[], last?: Text): Text {
  const list: Text[] = [];
  /** The place of what follows "and". */
  const end = people.length - (last ? 0 : 1);
  for (let at = 0, each; (each = people[at]);) {
    const length = people.length < CROWD ? 1 : lengthAt(people, at, end);
    if (length === 1 && at > 0) list.push(at < end ? ", " : " and ");
    list.push(length === 1 ? linkTo(each, at === 0) : stretchAt(people, each, at, length));
    at += length;
  }
  if (last && end > 0) list.push(" and ");
  if (last) list.push(last);
  return list;
}
