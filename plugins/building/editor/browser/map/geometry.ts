import type { Cell } from "./directions.ts";

export interface Point {
  x: number;
  y: number;
}

/** Its top left and bottom right corners, on the plane. */
export type Area = readonly [Point, Point];

/** Where the middle of the plane is on the screen, and its scale. */
export type View = Point & { zoom: number };

/** In pixels. The style sheet gives rooms the same size. */
export const PITCH = { x: 184, y: 116 };
export const ROOM = { x: 124, y: 56 };

export const centreOf = ([x, y]: Cell): Point => ({ x: x * PITCH.x, y: -y * PITCH.y });
export const cellAt = ({ x, y }: Point, floor: number): Cell => [
  Math.round(x / PITCH.x) + 0,
  -Math.round(y / PITCH.y) + 0,
  floor,
];
export const placeAt = ({ x, y }: Point) => ({ left: `${x}px`, top: `${y}px` });

/** The point `gap` pixels outside a room, on the way to another point. */
export function edgeOf(centre: Point, towards: Point, gap: number): Point {
  const [dx, dy] = [towards.x - centre.x, towards.y - centre.y];
  const part = Math.min((ROOM.x / 2 + gap) / Math.abs(dx), (ROOM.y / 2 + gap) / Math.abs(dy), 1);
  return { x: centre.x + dx * part, y: centre.y + dy * part };
}

/** Whether the box between two points touches an area. */
export const overlaps = ([low, high]: Area, a: Point, b: Point): boolean =>
  Math.max(a.x, b.x) >= low.x &&
  Math.min(a.x, b.x) <= high.x &&
  Math.max(a.y, b.y) >= low.y &&
  Math.min(a.y, b.y) <= high.y;

/** The view that shows all of these cells. If that would make them smaller than `least`, it shows the most around `focus`. */
export function fitting(cells: readonly Cell[], size: Point, least: number, focus?: Cell): View {
  const points = cells.length > 0 ? cells.map(centreOf) : [{ x: 0, y: 0 }];
  const range = (axis: "x" | "y") => ({
    low: points.reduce((low, point) => Math.min(low, point[axis]), Infinity) - PITCH[axis] * 0.8,
    high:
      points.reduce((high, point) => Math.max(high, point[axis]), -Infinity) + PITCH[axis] * 0.8,
  });
  const whole = (axis: "x" | "y") => size[axis] / (range(axis).high - range(axis).low);
  const zoom = Math.max(Math.min(whole("x"), whole("y"), 1), least);
  const along = (axis: "x" | "y") => {
    const [{ low, high }, half] = [range(axis), size[axis] / zoom / 2];
    const middle =
      focus && whole(axis) < zoom
        ? Math.min(Math.max(centreOf(focus)[axis], low + half), high - half)
        : (low + high) / 2;
    return (half - middle) * zoom;
  };
  return { x: along("x"), y: along("y"), zoom };
}
