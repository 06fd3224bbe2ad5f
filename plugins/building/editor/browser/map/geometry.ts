import type { Cell } from "./directions.ts";

export interface Point {
  x: number;
  y: number;
}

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

/** The view that shows all of these cells, unless that would make them smaller than `least`. */
export function fitting(
  cells: readonly Cell[],
  width: number,
  height: number,
  least: number,
  focus?: Cell,
): View {
  const points = cells.length > 0 ? cells.map(centreOf) : [{ x: 0, y: 0 }];
  const range = (axis: "x" | "y") =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])] as const,
      [Infinity, -Infinity] as readonly [number, number],
    );
  const [[left, right], [top, bottom]] = [range("x"), range("y")];
  const whole = Math.min(
    width / (right - left + PITCH.x * 1.4),
    height / (bottom - top + PITCH.y * 1.8),
    1,
  );
  const zoom = Math.max(whole, least);
  const middle =
    focus && zoom > whole ? centreOf(focus) : { x: (left + right) / 2, y: (top + bottom) / 2 };
  return { x: width / 2 - middle.x * zoom, y: height / 2 - middle.y * zoom, zoom };
}
