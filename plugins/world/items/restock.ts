import type { Placement } from "./placements.ts";
import { groupBy, type Thing } from "./things.ts";

type Plan = readonly Placement[];

/** What restocking does to the world. A `container` of undefined is the inventory itself. */
export interface RestockEffects {
  /** Undefined if the type is gone. */
  make(type: string, slot: number, container: Thing | undefined): Thing | undefined;
  remove(thing: Thing): void;
}

/** For each type, one placement for each item wanted. */
const slotsOf = (plan: Plan) =>
  groupBy(
    plan.flatMap((each) => Array<Placement>(each.count ?? 1).fill(each)),
    ({ item }) => item,
  );

/**
 * Brings a list in line with a plan. An item of the right type fills a slot whoever left it there,
 * so nothing piles up. Given the plan from `before`, it adds only what is new in this one, so an
 * edit to a zone does not replace what players have taken.
 */
export function restock(
  effects: RestockEffects,
  things: readonly Thing[],
  plan: Plan,
  before: Plan | undefined,
  container?: Thing,
): void {
  const wanted = slotsOf(plan);
  const had = before && slotsOf(before);
  const present = groupBy(things, ({ type }) => type);

  for (const thing of [...things]) {
    if (thing.slot !== undefined && !wanted.get(thing.type)?.[thing.slot]) effects.remove(thing);
  }
  for (const [type, slots] of wanted) {
    const bySlot = groupBy(present.get(type) ?? [], ({ slot }) => slot);
    for (const [slot, { contents = [] }] of slots.entries()) {
      const old = had?.get(type)?.[slot];
      const found = bySlot.get(slot)?.[0] ?? bySlot.get(undefined)?.shift();
      const thing = found ?? (old ? undefined : effects.make(type, slot, container));
      if (!thing) continue;
      if (!before && thing.slot !== undefined) {
        delete thing.lid;
        delete thing.lockedWith;
      }
      restock(effects, thing.contents ?? [], contents, before && (old?.contents ?? []), thing);
    }
  }
}
