import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Data } from "../../wire.ts";
import { IconButton } from "../icons.tsx";
import { recordOf, textOf } from "../values.ts";
import type { Grid, Spot } from "./grid.ts";

interface Props {
  grid: Grid;
  legend: Data;
  cells: Data;
  cursor: Spot;
  onCursor: (spot: Spot) => void;
  /** The tool is used at `to`. In a stroke, `from` is where it was last. */
  onUse: (from: Spot, to: Spot) => void;
}

const STEPS: Record<string, Spot> = {
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
};
export const PLAIN_COLOUR = "#b9b6a8";

/** The grid on a canvas. Only the part in sight is drawn, so its size does not matter. */
export function Painter({ grid, legend, cells, cursor, onCursor, onUse }: Props) {
  const [scroller, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const last = useRef<Spot | undefined>(undefined);
  const [size, setSize] = useState(28);
  const [, setFrame] = useState(0);
  const redraw = () => setFrame((count) => count + 1);
  const [width, height] = [grid[0]?.length ?? 0, grid.length];

  useEffect(() => {
    const observer = new ResizeObserver(redraw);
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    const { clientWidth = 0, clientHeight = 0 } = scroller.current ?? {};
    setSize(
      Math.floor(Math.min(Math.max(Math.min(clientWidth / width, clientHeight / height), 18), 40)),
    );
  }, []);
  useLayoutEffect(() => {
    const box = scroller.current;
    const within = (offset: number, at: number, length: number) =>
      Math.min(Math.max(offset, (at + 1) * size - length), at * size);
    box?.scrollTo(
      within(box.scrollLeft, cursor[0], box.clientWidth),
      within(box.scrollTop, cursor[1], box.clientHeight),
    );
  }, [cursor.join()]);

  useLayoutEffect(() => {
    const [box, pen] = [scroller.current, canvas.current?.getContext("2d")];
    if (!box || !pen) return;
    const [across, down] = [
      Math.min(box.clientWidth, width * size),
      Math.min(box.clientHeight, height * size),
    ];
    Object.assign(pen.canvas, {
      width: across * devicePixelRatio,
      height: down * devicePixelRatio,
    });
    Object.assign(pen.canvas.style, { width: `${across}px`, height: `${down}px` });
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(-box.scrollLeft, -box.scrollTop);
    Object.assign(pen, {
      font: `600 ${size * 0.55}px ui-monospace, monospace`,
      textAlign: "center",
      textBaseline: "middle",
      lineWidth: 2,
    });
    for (
      let y = Math.floor(box.scrollTop / size);
      y < Math.min((box.scrollTop + down) / size, height);
      y++
    ) {
      for (
        let x = Math.floor(box.scrollLeft / size);
        x < Math.min((box.scrollLeft + across) / size, width);
        x++
      ) {
        const symbol = grid[y]?.[x] ?? "";
        const cell = cells[`${x},${y}`];
        pen.fillStyle = textOf(recordOf(legend[symbol]).colour) || PLAIN_COLOUR;
        pen.globalAlpha = 0.32;
        pen.fillRect(x * size, y * size, size - 1, size - 1);
        pen.globalAlpha = 1;
        pen.fillStyle = textOf(recordOf(cell).colour) || pen.fillStyle;
        if (size >= 12)
          pen.fillText(
            textOf(recordOf(cell).symbol) || symbol,
            (x + 0.5) * size,
            (y + 0.52) * size,
          );
        pen.strokeStyle = recordOf(cell).exits ? "#5fd7d7" : "#e6bd6a";
        if (cell !== undefined) pen.strokeRect(x * size + 2, y * size + 2, size - 5, size - 5);
      }
    }
    pen.strokeStyle = "#ffffff";
    pen.strokeRect(cursor[0] * size, cursor[1] * size, size - 1, size - 1);
  });

  const inside = ([x, y]: Spot): Spot => [
    Math.min(Math.max(x, 0), width - 1),
    Math.min(Math.max(y, 0), height - 1),
  ];
  const stroke = ({ offsetX, offsetY }: PointerEvent) => {
    const { scrollLeft = 0, scrollTop = 0 } = scroller.current ?? {};
    const spot = inside([
      Math.floor((offsetX + scrollLeft) / size),
      Math.floor((offsetY + scrollTop) / size),
    ]);
    if (spot.join() === last.current?.join()) return;
    onCursor(spot);
    onUse(last.current ?? spot, spot);
    last.current = spot;
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = STEPS[event.key];
    if (!step && event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    const spot = step ? inside([cursor[0] + step[0], cursor[1] + step[1]]) : cursor;
    onCursor(spot);
    if (!step || event.shiftKey) onUse(spot, spot);
  };

  return (
    <div class="map-frame">
      <div
        ref={scroller}
        class="painter"
        role="application"
        tabIndex={0}
        aria-label="The grid. Arrows move, Space uses the tool, and Shift with an arrow does both."
        onScroll={redraw}
        onKeyDown={onKeyDown}
      >
        <div style={{ width: `${width * size}px`, height: `${height * size}px` }}>
          <canvas
            ref={canvas}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              stroke(event);
            }}
            onPointerMove={(event) => last.current && stroke(event)}
            onLostPointerCapture={() => (last.current = undefined)}
          />
        </div>
      </div>
      <div class="float zoom">
        <IconButton icon="add" label="Zoom in" onClick={() => setSize(Math.min(size + 4, 48))} />
        <IconButton icon="minus" label="Zoom out" onClick={() => setSize(Math.max(size - 4, 6))} />
      </div>
    </div>
  );
}
