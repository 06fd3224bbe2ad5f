import type { Goal, ZoneWays } from "runo/world";
import type { Placement } from "./placements.ts";
import type { ItemType } from "./types.ts";

/** Tells the proof of items that lie at a place, and of those inside them. `typeOf` is `Items.type`. */
export function describePlacements(
  ways: ZoneWays,
  typeOf: (id: string) => ItemType | undefined,
  placed: readonly Placement[],
  from: Goal,
  needs: readonly Goal[] = [],
): void {
  for (const { item, contents = [] } of placed) {
    ways.add({ gives: { near: item }, from, needs });
    const lid = typeOf(item)?.container?.state === "locked" ? [{ lid: item }] : [];
    describePlacements(ways, typeOf, contents, from, [...needs, ...lid]);
    // An NPC may hand a container over, with what is in it.
    if (from.defeat) describePlacements(ways, typeOf, contents, { item }, [...needs, ...lid]);
  }
}

/** Tells the proof whether a type of item can be picked up, and what opens it. */
export function describeType(ways: ZoneWays, { id, fixed, container }: ItemType): void {
  const blocked = fixed ? `"${id}" is fixed in place` : undefined;
  ways.add({ gives: { item: id }, needs: [{ near: id }], blocked });
  if (!fixed) ways.add({ gives: { near: id }, needs: [{ item: id }] });
  if (container?.state !== "locked" || container.key === undefined) return;
  ways.add({ gives: { lid: id }, needs: [{ item: container.key }] });
  ways.expect({
    goal: { lid: id },
    once: [{ near: id }],
    at: ["items", id.slice(ways.zone.length + 1), "container", "key"],
    code: "PROOF_KEY",
    warning: `the key "${container.key}" of the container "${id}" cannot be had`,
  });
}
