import type { Door, Room, Thing, World } from "../model.ts";
import { quoted } from "../report.ts";
import { DIRECTIONS } from "../directions.ts";
import type { Value } from "./value.ts";

const MOST_COPIES = 100;

/** A door that a room declares, towards the room `from`. */
export interface Doorway {
  room: Room;
  from: string;
  door: Door;
  value: Value;
}

/** The keys that doors and containers share. */
export function readLid(value: Value, area: string): Door {
  const [locked, closed] = [value.get("locked").flag(), value.get("closed").flag()];
  const key = value.get("lockedBy");
  return {
    keywords: [],
    state: locked ? "locked" : closed ? "closed" : "open",
    key: key.exists ? key.link(area) : undefined,
  };
}

/** A list of references, each bare or with `id` and `maxLoad`. */
export const readPlacements = (list: Value, area: string) =>
  list.list().map((each) => {
    each.get("respawnChance").skip();
    each.get("replaceOnRespawn").skip();
    const count = Math.min(each.get("maxLoad").number(1, 1) ?? 1, MOST_COPIES);
    return { ...(each.isMap ? each.get("id") : each).link(area), count, contents: [] };
  });

export function readRoom(value: Value, thing: Thing, world: World): Doorway[] {
  const area = thing.area.id;
  const coords = value
    .get("coordinates")
    .list()
    .flatMap((each) => each.number() ?? []);
  const room = world.rooms.add({
    ...thing,
    description: value.get("description").markup(),
    features: [],
    exits: new Map(),
    items: readPlacements(value.get("items"), area),
    npcs: readPlacements(value.get("npcs"), area),
    traits: { coords: coords.length === 3 ? coords : undefined },
  });
  for (const exit of value.get("exits").list()) {
    const written = exit.get("direction").text().toLowerCase();
    const name = DIRECTIONS.find(({ short }) => short === written)?.name ?? written;
    const to = exit.get("roomId").link(area);
    if (!/^[^<>[\]()|]+$/.test(name) || name === "__proto__")
      world.report.note(
        "exit",
        exit.at,
        `room ${room.ref}: an exit cannot be called ${quoted(name)}.`,
      );
    else if (room.exits.has(name))
      world.report.note(
        "duplicate",
        exit.at,
        `room ${room.ref} has two exits ${name}; the first counts.`,
      );
    else room.exits.set(name, { to });
  }
  return value
    .get("doors")
    .entries()
    .map(([from, door]) => ({
      room,
      from: door.link(area, from).ref,
      door: readLid(door, area),
      value: door,
    }));
}

/** Call once all rooms are read: neighbours on an area's grid are joined, and doors are hung. */
export function joinRooms({ rooms, report }: World, doorways: readonly Doorway[]): void {
  const spot = ({ area }: Room, coords: readonly number[]) => `${area.id} ${coords.join()}`;
  const grid = new Map<string, Room>();
  for (const room of rooms.values())
    if (room.traits.coords) grid.set(spot(room, room.traits.coords), room);
  for (const room of rooms.values()) {
    const { coords } = room.traits;
    for (const { name, step } of coords ? DIRECTIONS : []) {
      const next = grid.get(
        spot(
          room,
          step.map((move, axis) => move + (coords?.[axis] ?? 0)),
        ),
      );
      if (next && !room.exits.has(name))
        room.exits.set(name, { to: { ref: next.ref, at: room.at } });
    }
  }

  for (const { room, from, door, value } of doorways) {
    const between = (one: Room | undefined, other: string) =>
      [...(one?.exits.values() ?? [])].filter(({ to }) => to.ref === other);
    const exits = [...between(room, from), ...between(rooms.get(from), room.ref)];
    for (const exit of exits) exit.door ??= { ...door };
    if (exits.length === 0)
      report.note("exit", value.at, `room ${room.ref}: no exit joins it to ${from} for this door.`);
  }
}
