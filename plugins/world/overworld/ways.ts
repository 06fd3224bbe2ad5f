import type { Context } from "runo";
import { describePlacements, Items, resolvePlacements } from "runo/items";
import { WaysAsked } from "runo/world";
import { parseCell } from "./cell-name.ts";
import { COMPASS, type Grid, type Point } from "./grid.ts";
import type { Grids } from "./grids.ts";

/** Tells the proof of each grid. Each stretch of open country counts as one room, however large. */
export function describeGrids(ctx: Context, grids: Grids): void {
  const items = ctx.maybe(Items);
  ctx.on(WaysAsked, (ways) => {
    const grid = grids.of(ways.zone);
    if (!grid) return;
    const stretchAt = stretchesOf(grid);
    ways.merge((room) => {
      const place = grids.find(room);
      return place && stretchAt(place);
    });
    for (const [room, cell] of Object.entries(grid.written.cells)) {
      const placed = resolvePlacements(cell.items ?? [], ways.zone);
      if (items) describePlacements(ways, (id) => items.type(id), placed, { room });
      const point = parseCell(room);
      if (!point || isOpenCountry(grid, point) || !grid.roomAt(point.column, point.row)) continue;
      for (const stretch of around(point).map(stretchAt))
        if (stretch) ways.add({ gives: { room }, from: { room: stretch } });
    }
  });
}

const around = ({ column, row }: Point): Point[] =>
  COMPASS.map(({ step: [east, north] }) => ({ column: column + east, row: row - north }));

/** A cell with exits of its own may not lead to all its neighbours. */
function isOpenCountry(grid: Grid, { column, row }: Point): boolean {
  const terrain = grid.terrainAt(column, row);
  return terrain !== undefined && !terrain.impassable && !grid.cellAt(column, row)?.exits;
}

/** Gives the id of one cell for all the open country that joins a cell. */
function stretchesOf(grid: Grid): (point: Point) => string | undefined {
  const ids: string[] = [];
  const numbers = new Int32Array(grid.width * grid.height).fill(-1);
  const indexOf = ({ column, row }: Point) => row * grid.width + column;
  return (point) => {
    if (!isOpenCountry(grid, point)) return undefined;
    const known = ids[numbers[indexOf(point)] ?? -1];
    if (known) return known;
    const number = ids.push(grid.idAt(point.column, point.row)) - 1;
    numbers[indexOf(point)] = number;
    const edge = [point];
    for (let cell = edge.pop(); cell; cell = edge.pop())
      for (const next of around(cell)) {
        if (numbers[indexOf(next)] !== -1 || !isOpenCountry(grid, next)) continue;
        numbers[indexOf(next)] = number;
        edge.push(next);
      }
    return ids[number];
  };
}
