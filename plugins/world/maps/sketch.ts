import { directionOf, type Exit, type Room } from "runo/rooms";
import { leadsBack, listedExits } from "./exits.ts";
import type { Spot } from "./vicinity.ts";

export type RoomMark = "you" | "room" | "up" | "down" | "stairs" | "beyond";
export type LineMark = "across" | "along" | "rising" | "falling" | "crossing";
export type ExitMark = "north" | "east" | "south" | "west" | "door" | "winding";

/** One square of a map. Rooms stand in every second row and column, with their exits between them. */
export type Mark = { kind: RoomMark; room: Room } | { kind: LineMark | ExitMark; room?: undefined };

/** A map with no glyphs chosen yet: its rows from the north, cut down to what is drawn. */
export type Sketch = readonly (readonly (Mark | undefined)[])[];

const ARROWS = ["north", "east", "south", "west"] as const;

/** Lays out the rooms of a vicinity and the exits between them. */
export function sketch(
  here: Room,
  spots: ReadonlyMap<string, Spot>,
  isShut: (room: Room, exit: Exit) => boolean,
): Sketch {
  const squares = new Map<string, { x: number; y: number; mark: Mark }>();
  const at = (x: number, y: number) => squares.get(`${x},${y}`)?.mark;
  const put = (x: number, y: number, mark: Mark) => squares.set(`${x},${y}`, { x, y, mark });
  for (const { room, x, y } of spots.values())
    put(2 * x, 2 * y, { kind: kindOf(room, here), room });

  // The nearest rooms are drawn last, so that theirs is the exit shown where two compete.
  for (const { room, x, y } of [...spots.values()].reverse()) {
    if (room.zone !== here.zone) continue;
    for (const exit of listedExits(room)) {
      const [east = 0, north = 0] = directionOf(exit.name)?.step ?? [];
      if (east === 0 && north === 0) continue;
      const square = (steps: number) => [2 * x + east * steps, 2 * y + north * steps] as const;
      const target = spots.get(exit.to);
      const far = target ? 2 * Math.max(Math.abs(target.x - x), Math.abs(target.y - y)) : 2;
      let steps = 2;
      while (steps < far && !at(...square(steps))?.room) steps += 2;
      const met = at(...square(steps))?.room;
      // An exit to a room that is off the map is a plain stub, unless it would seem to join another.
      if (met !== target?.room) {
        put(...square(1), { kind: "winding" });
        continue;
      }

      const line = lineOf(east, north);
      for (let step = 1; step < steps; step++) {
        const other = at(...square(step))?.kind;
        const crosses = other === "crossing" || (other !== line && other === lineOf(-east, north));
        put(...square(step), { kind: crosses ? "crossing" : line });
      }
      const arrow = ARROWS.find((name) => name === exit.name);
      if (arrow && met && !leadsBack(room, exit, met)) put(...square(1), { kind: arrow });
      if (isShut(room, exit)) put(...square(1), { kind: "door" });
    }
  }

  const all = [...squares.values()];
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)];
  // The first column is always one of exits, so that a view can tell the two kinds apart.
  const [west, top] = [2 * Math.floor((Math.min(...xs) + 1) / 2) - 1, Math.max(...ys)];
  return Array.from({ length: top - Math.min(...ys) + 1 }, (_, row) =>
    Array.from({ length: Math.max(...xs) - west + 1 }, (_, column) => at(west + column, top - row)),
  );
}

const lineOf = (east: number, north: number): LineMark =>
  north === 0 ? "across" : east === 0 ? "along" : east === north ? "rising" : "falling";

function kindOf(room: Room, here: Room): RoomMark {
  if (room.id === here.id) return "you";
  if (room.zone !== here.zone) return "beyond";
  const [up, down] = ["up", "down"].map((way) =>
    listedExits(room).some(({ name }) => name === way),
  );
  return up && down ? "stairs" : up ? "up" : down ? "down" : "room";
}
