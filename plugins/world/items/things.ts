import { randomBytes } from "node:crypto";
import type { DoorState } from "runo/rooms";
import type { Item } from "./api.ts";
import type { Placement } from "./placements.ts";

/** An item as it is stored, with the fields that other plugins do not see. */
export interface Thing extends Item {
  name: string;
  /** The name is its own, and does not follow its type's. */
  named?: true;
  contents?: Thing[];
  /** Absent while the lid stands as its type says. */
  lid?: DoorState;
  /** The key that its type had when the lid was locked; "" for none. */
  lockedWith?: string;
  /** Other plugins' data, by `plugin/name`. */
  data?: Record<string, unknown>;
  /** Which of a plan's items of this type it is, until it is first moved. */
  slot?: number;
  /** It has changed hands, so it is not the NPC's own. */
  moved?: true;
  /** When it decays, while it lies loose in a room. */
  until?: number;
}

/** All that one character carries, or that lies in one room. */
export interface Inventory {
  items: Thing[];
  /** The placements that it was last stocked by. */
  plan?: readonly Placement[];
}

/** Not from `ctx.random`: a seeded game would make the same ids again after a restart. */
export const newId = (): string => randomBytes(12).toString("base64url");

/** The things of a list, each followed by its contents, as far as `enter` allows. */
export function flatten(
  things: readonly Thing[],
  enter: (container: Thing) => boolean = () => true,
  found: Thing[] = [],
): Thing[] {
  for (const thing of things) {
    found.push(thing);
    if (thing.contents && enter(thing)) flatten(thing.contents, enter, found);
  }
  return found;
}

/** Like `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(list: Iterable<T>, keyOf: (each: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const each of list) {
    const key = keyOf(each);
    if (!groups.get(key)?.push(each)) groups.set(key, [each]);
  }
  return groups;
}
