import { directionOf, type Exit, type Room, type Rooms } from "runo/rooms";
import { leadsBack, listedExits } from "./exits.ts";
import type { Survey } from "./survey.ts";

/** A room, and how far east and north of the viewer it is drawn. */
export interface Spot {
  room: Room;
  x: number;
  y: number;
}

/** How many rooms a map goes from its middle. */
export interface Reach {
  x: number;
  y: number;
}

/**
 * The rooms on this level that listed exits lead to, by id, with `here` first and no two on one spot.
 * They are laid out from the viewer, not read off the zone's chart: where a zone cannot lie flat,
 * the flaw then falls as far from the viewer as it can.
 */
export function vicinity(
  here: Room,
  reach: Reach,
  rooms: Rooms,
  survey: Survey,
): Map<string, Spot> {
  const spots = new Map([[here.id, { room: here, x: 0, y: 0 }]]);
  const taken = new Set([0]);
  const waiting: Spot[] = [...spots.values()];
  const oneWay: (() => void)[] = [];

  const stepOf = (from: Room, exit: Exit, to: Room) => {
    const start = to.zone === from.zone ? survey.given(from.id) : undefined;
    const end = start && survey.given(to.id);
    return start && end
      ? end.map((value, axis) => value - (start[axis] ?? 0))
      : directionOf(exit.name)?.step;
  };
  const place = (from: Spot, exit: Exit, room: Room) => {
    const [east = 0, north = 0, up] = stepOf(from.room, exit, room) ?? [];
    const spot = { room, x: from.x + east, y: from.y + north };
    const key = spot.x * (2 * reach.y + 1) + spot.y;
    const inReach = Math.abs(spot.x) <= reach.x && Math.abs(spot.y) <= reach.y;
    if (up !== 0 || !inReach || taken.has(key) || spots.has(room.id)) return;
    taken.add(key);
    spots.set(room.id, spot);
    if (room.zone === here.zone && !survey.inRegionOf(room, () => true)) waiting.push(spot);
  };

  while (waiting.length + oneWay.length > 0) {
    const from = waiting.shift();
    if (!from) {
      oneWay.shift()?.();
      continue;
    }
    for (const exit of listedExits(from.room)) {
      const room = spots.has(exit.to) ? undefined : rooms.get(exit.to);
      if (!room) continue;
      if (from.room === here || leadsBack(from.room, exit, room)) place(from, exit, room);
      else oneWay.push(() => place(from, exit, room));
    }
  }
  return spots;
}
