import { directionOf, type Exit, type Room, type Rooms } from "runo/rooms";
import type { Coords } from "./types.ts";
import { leadsBack, listedExits } from "./exits.ts";
import { stepsBetween } from "./stretch.ts";
import type { Locator } from "./locator.ts";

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
 * They follow the zone's chart, but an exit that the chart has wrong is drawn one step its own way:
 * where a zone cannot lie flat, the flaw then falls as far from the viewer as it can.
 */
export function vicinity(
  here: Room,
  reach: Reach,
  rooms: Pick<Rooms, "get">,
  locator: Locator,
): Map<string, Spot> {
  const spots = new Map([[here.id, { room: here, x: 0, y: 0 }]]);
  const taken = new Set([0]);
  const crossed = new Set<number>();
  const waiting: Spot[] = [...spots.values()];
  const oneWay: (() => void)[] = [];

  const chart = locator.chartOf(here.zone);
  const keyOf = (x: number, y: number) => x * (2 * reach.y + 1) + y;

  /** Which way an exit is drawn, and for how many steps. */
  const courseOf = (
    from: Room,
    { name }: Exit,
    to: Room,
  ): [step: Coords | undefined, steps: number] => {
    const step = directionOf(name)?.step;
    const [start, end] = [chart.get(from.id), chart.get(to.id)];
    if (!start || !end) return [step, 1];
    const steps = step ? stepsBetween(start, end, step) : 0;
    if (steps > 0 || !locator.given(from.id) || !locator.given(to.id)) return [step, steps || 1];
    return [[end[0] - start[0], end[1] - start[1], end[2] - start[2]], 1];
  };
  const place = (from: Spot, exit: Exit, room: Room) => {
    const [step, steps] = courseOf(from.room, exit, room);
    if (step?.[2] !== 0 || spots.has(room.id)) return;
    const spot = { room, x: from.x + steps * step[0], y: from.y + steps * step[1] };
    if (Math.abs(spot.x) > reach.x || Math.abs(spot.y) > reach.y) return;
    const path = Array.from({ length: steps }, (_, back) =>
      keyOf(spot.x - back * step[0], spot.y - back * step[1]),
    );
    if (path.some((key, back) => taken.has(key) || (back === 0 && crossed.has(key)))) return;
    for (const [back, key] of path.entries()) (back === 0 ? taken : crossed).add(key);
    spots.set(room.id, spot);
    if (chart.has(room.id)) waiting.push(spot);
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
