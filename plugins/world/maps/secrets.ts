import type { Room } from "runo/rooms";
import { zoneOf } from "runo/world";
import type { Stepwise } from "./types.ts";

/**
 * The rooms of a zone that lie behind hidden exits, for one who comes in at its first room, at
 * `start` or at a border. Their own exits would show a reader of the map where to search.
 */
export function* secretRooms(
  rooms: readonly Room[],
  start: string | undefined,
): Stepwise<Set<string>> {
  const secret = new Set<string>();
  if (!rooms.some(({ exits }) => exits.some(({ hidden }) => hidden))) return secret;

  const byId = new Map(rooms.map((room) => [room.id, room]));
  const isWayIn = ({ id, zone, exits }: Room, at: number) =>
    at === 0 || id === start || exits.some(({ to, hidden }) => !hidden && zoneOf(to) !== zone);
  const reached = new Set(rooms.filter(isWayIn));
  for (const searching of [false, true]) {
    for (const room of reached) {
      for (const { to, hidden } of room.exits) {
        const next = byId.get(to);
        if (!next || reached.has(next) || (hidden && !searching)) continue;
        reached.add(next);
        if (searching) secret.add(to);
      }
      yield;
    }
  }
  return secret;
}
