import { capitalise, constantText, type Text } from "runo";
import type { Character } from "runo/characters";
import { countedName } from "./plurals.ts";

/** Someone in a room, and how many there are who look the same. */
export interface Counted {
  readonly first: Character;
  readonly count: number;
}

/** A long list is made of stretches of this many names, which most who look at a crowd share. */
const STRETCH = 8;

/** By their first member. `names` shows whether it is still true. */
const stretches = new WeakMap<Character, { names: string[]; text: Text; misses: number }>();

function linkTo({ first: { kind, name }, count }: Counted, starts = false): Text {
  const counted = countedName(name, count);
  return { tag: kind, body: starts ? capitalise(counted) : counted, command: `look ${name}` };
}

const isLonePlayer = ({ first, count }: Counted) => count === 1 && first.kind === "player";

function standAt(names: readonly string[], people: readonly Counted[], from: number): boolean {
  for (let at = 0; at < STRETCH; at++) {
    const each = people[from + at];
    if (!each || each.first.name !== names[at] || !isLonePlayer(each)) return false;
  }
  return true;
}

const isCapital = (name: string) => name.charAt(0) === name.charAt(0).toUpperCase();

/** The next stretch as `Ada, Bob…`, if it is all players. */
function stretchAt(people: readonly Counted[], from: number): Text | undefined {
  const head = people[from]?.first;
  const known = head && stretches.get(head);
  if (known && standAt(known.names, people, from)) {
    known.misses = 0;
    return known.text;
  }
  const members = people.slice(from, from + STRETCH);
  if (!head || !members.every(isLonePlayer)) return undefined;
  const parts: Text[] = [];
  for (const each of members) parts.push(linkTo(each), ", ");
  parts.pop();
  // Each viewer's own name is missing from their list, so one difference does not make a stretch stale.
  if (known && ++known.misses < STRETCH) return parts;
  const text = constantText(parts);
  stretches.set(head, { names: members.map(({ first }) => first.name), text, misses: 0 });
  return text;
}

/** `Ada, Bob and two crabs`, each a link. `last` follows them all. */
export function nameList(people: readonly Counted[], last?: Text): Text {
  const list: Text[] = [];
  const total = people.length + (last ? 1 : 0);
  for (let at = 0, each; (each = people[at]);) {
    if (at > 0) list.push(at < total - 1 ? ", " : " and ");
    const mayStretch = at + STRETCH < total && (at > 0 || isCapital(each.first.name));
    const stretch = mayStretch ? stretchAt(people, at) : undefined;
    list.push(stretch ?? linkTo(each, at === 0));
    at += stretch ? STRETCH : 1;
  }
  if (last && total > 1) list.push(" and ");
  if (last) list.push(last);
  return list;
}
