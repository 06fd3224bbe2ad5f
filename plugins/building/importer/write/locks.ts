import { opposite } from "../directions.ts";
import type { Door, Placement, World } from "../model.ts";
import type { Place } from "../report.ts";

const STRICTNESS = ["open", "closed", "locked"] as const;

/** Makes every door and lid one that Runo can work, and notes each lock that it changes. */
export function settleLocks(world: World): void {
  const { rooms, items, report } = world;
  const obtainable = obtainableItems(world);

  /** In Runo the two sides of a door are one, and no one picks locks. */
  function settle(sides: Door[], at: Place, what: string): void {
    const named = sides.flatMap(({ key }) => key ?? []);
    const key = named.find(({ ref }) => items.has(ref));
    const ranks = sides.map(({ state }) => STRICTNESS.indexOf(state));
    let state = STRICTNESS[Math.max(...ranks)] ?? "open";
    const note = (text: string) => report.note("key", at, `${what} ${text}.`);

    if (state === "locked" && !key) {
      const isSealed =
        named.length === 0 && sides.every((side) => side.pickproof && side.state === "locked");
      if (!isSealed) state = "closed";
      const why = named[0] ? `there is no item ${named[0].ref} to be its key` : "it has no key";
      note(
        isSealed
          ? "has no key and could not be picked, so it stays locked"
          : `is closed, not locked: ${why}`,
      );
    } else if (named[0] && !key)
      note(`has no lock: there is no item ${named[0].ref} to be its key`);
    else if (state === "locked" && key && !obtainable.has(key.ref))
      note(`is locked, and its key, item ${key.ref}, is placed nowhere`);
    else if (state === "locked" && Math.min(...ranks) < 2)
      note("was locked on one side, and now is on both");
    for (const side of sides) {
      side.state = state;
      if (!side.key || !items.has(side.key.ref)) side.key = key;
    }
  }

  const settled = new Set<Door>();
  for (const room of rooms.values()) {
    for (const [name, { to, door }] of room.exits) {
      if (!door || settled.has(door) || !rooms.has(to.ref)) continue;
      const back = rooms.get(to.ref)?.exits.get(opposite(name) ?? "");
      const sides = back?.door && back.to.ref === room.ref ? [door, back.door] : [door];
      for (const side of sides) settled.add(side);
      settle(sides, to.at, `room ${room.ref}: the door ${name}`);
      report.count("door", 1);
    }
  }
  for (const { ref, at, container } of items.values())
    if (container?.lid) settle([container.lid], at, `item ${ref}`);
}

/** Every placement in rooms and on NPCs, contents included. */
export function allPlacements({ rooms, npcs }: World): Placement[] {
  const posts = [...rooms.values()].flatMap((room) => room.npcs);
  const held = [...posts, ...npcs.values()].flatMap(({ outfit }) =>
    outfit ? [outfit.wields ?? [], outfit.wears, outfit.items].flat() : [],
  );
  const within = (list: Placement[]): Placement[] =>
    list.flatMap((each) => [each, ...within(each.contents)]);
  return within([...[...rooms.values()].flatMap((room) => room.items), ...held]);
}

export function obtainableItems(world: World): Set<string> {
  const sold = [...world.shops.values()].flatMap(({ stock }) => stock);
  const dropped = [...world.npcs.values()].flatMap(({ loot = [] }) => loot);
  return new Set([...allPlacements(world), ...sold, ...dropped].map(({ ref }) => ref));
}
