import { isList, textOf } from "../values.ts";

/** Rows of symbols, from north to south. */
export type Grid = readonly (readonly string[])[];
export type Spot = readonly [column: number, row: number];

export const readGrid = (written: unknown): Grid =>
  (isList(written) ? written.map(textOf) : textOf(written).replace(/\n+$/, "").split("\n")).map(
    (row) => [...row],
  );

/** In the form that the file had it. */
export function writeGrid(grid: Grid, before: unknown): unknown {
  const rows = grid.map((row) => row.join(""));
  return isList(before) ? rows : `${rows.join("\n")}\n`;
}

/** Paints every cell on the line between two spots, so that a quick stroke has no gaps. */
export function painted(grid: Grid, [x0, y0]: Spot, [x1, y1]: Spot, symbol: string): Grid {
  const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1);
  const rows = [...grid];
  for (let step = 0; step <= steps; step++) {
    const [x, y] = [
      Math.round(x0 + ((x1 - x0) * step) / steps),
      Math.round(y0 + ((y1 - y0) * step) / steps),
    ];
    const row = rows[y];
    if (row?.[x] !== undefined) rows[y] = row.with(x, symbol);
  }
  return rows;
}

/** Paints all cells of one terrain that touch a spot. */
export function filled(grid: Grid, start: Spot, symbol: string): Grid {
  const rows = grid.map((row) => [...row]);
  const old = rows[start[1]]?.[start[0]];
  const queue = old === symbol || old === undefined ? [] : [start];
  for (const [x, y] of queue) {
    const row = rows[y];
    if (!row || row[x] !== old) continue;
    row[x] = symbol;
    queue.push([x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]);
  }
  return rows;
}

/** It grows and shrinks to the east and south, so that cells keep their ids. */
export const resized = (grid: Grid, width: number, height: number, symbol: string): Grid =>
  Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => grid[y]?.[x] ?? symbol),
  );
