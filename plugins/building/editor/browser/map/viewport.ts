import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Cell } from "./directions.ts";
import { centreOf, fitting, PITCH, type Area, type Point, type View } from "./geometry.ts";

export const LEAST_ZOOM = 0.08;
const MOST_ZOOM = 1.6;
/** Below this, names cannot be read. */
const LEAST_DETAILED_ZOOM = 0.45;

export type Viewport = ReturnType<typeof useViewport>;

/** The part of the plane that the element `frame` shows. */
export function useViewport() {
  const frame = useRef<HTMLDivElement>(null);
  const size = useRef({ x: 0, y: 0 });
  const [view, setView] = useState<View>({ x: 0, y: 0, zoom: 1 });
  const panBy = (dx: number, dy: number) =>
    setView((old) => ({ ...old, x: old.x + dx, y: old.y + dy }));

  useLayoutEffect(() => {
    const measure = () => ({
      x: frame.current?.clientWidth ?? 0,
      y: frame.current?.clientHeight ?? 0,
    });
    size.current = measure();
    // What is in the middle stays there when the window changes, or the play pane opens.
    const observer = new ResizeObserver(() => {
      const last = size.current;
      size.current = measure();
      panBy((size.current.x - last.x) / 2, (size.current.y - last.y) / 2);
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const onPlane = ({ x, y }: Point): Point => ({
    x: (x - view.x) / view.zoom,
    y: (y - view.y) / view.zoom,
  });

  return {
    frame,
    view,
    size: size.current,
    panBy,
    onPlane,
    inFrame({ clientX, clientY }: MouseEvent): Point {
      const { x = 0, y = 0 } = frame.current?.getBoundingClientRect() ?? {};
      return { x: clientX - x, y: clientY - y };
    },
    /** What is in sight, out to whole cells, so that it seldom changes. Undefined from too far out. */
    detailedArea(): Area | undefined {
      if (view.zoom < LEAST_DETAILED_ZOOM) return undefined;
      const snap = ({ x, y }: Point, round: (cells: number) => number) => ({
        x: round(x / PITCH.x) * PITCH.x,
        y: round(y / PITCH.y) * PITCH.y,
      });
      return [snap(onPlane({ x: 0, y: 0 }), Math.floor), snap(onPlane(size.current), Math.ceil)];
    },
    /** The point `around` stays where it is. */
    zoomBy(factor: number, around = { x: size.current.x / 2, y: size.current.y / 2 }): void {
      setView((old) => {
        const zoom = Math.min(Math.max(old.zoom * factor, LEAST_ZOOM), MOST_ZOOM);
        const along = (axis: "x" | "y") =>
          around[axis] - ((around[axis] - old[axis]) * zoom) / old.zoom;
        return { x: along("x"), y: along("y"), zoom };
      });
    },
    fit(cells: readonly Cell[], least: number, focus: Cell | undefined): void {
      setView(fitting(cells, size.current, least, focus));
    },
    /** Pans as little as it takes to show a cell, with its handles. */
    reveal(cell: Cell): void {
      setView((old) => {
        const along = (axis: "x" | "y", margin: number) => {
          const at = centreOf(cell)[axis] * old.zoom;
          const edge = margin * old.zoom;
          return Math.min(Math.max(old[axis], edge - at), size.current[axis] - edge - at);
        };
        return { ...old, x: along("x", 120), y: along("y", 110) };
      });
    },
  };
}
