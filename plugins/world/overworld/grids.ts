import { inject, PluginContext, singleton, type Context } from "runo";
import { exitNameCheck, Rooms } from "runo/rooms";
import { World, zoneOf } from "runo/world";
import { parseCell } from "./cell-name.ts";
import { checkGrid } from "./check.ts";
import { Grid, type Point } from "./grid.ts";
import { section, type Section } from "./section.ts";

/** A cell of some zone's grid. */
export interface Place extends Point {
  grid: Grid;
}

/** The grid of every zone that has one. */
@singleton()
export class Grids {
  readonly #sectionOf: (zone: string) => Section | undefined;
  readonly #grids = new WeakMap<Section, Grid>();

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Rooms) rooms: Rooms,
    @inject(World) world: World,
  ) {
    const checkExitName = exitNameCheck(ctx);
    this.#sectionOf = world.section("overworld", section, (_, inspector) => {
      const grid = this.of(inspector.zone);
      if (grid) checkGrid(grid, rooms, checkExitName, inspector);
    });
    rooms.addSource((id) => {
      const place = this.find(id);
      return place?.grid.roomAt(place.column, place.row);
    });
  }

  of(zone: string): Grid | undefined {
    const written = this.#sectionOf(zone);
    if (!written) return undefined;
    let grid = this.#grids.get(written);
    if (!grid) this.#grids.set(written, (grid = new Grid(zone, written)));
    return grid;
  }

  /** The cell that a room's id names, if it names one. */
  find(id: string | undefined): Place | undefined {
    if (!id?.includes(",")) return undefined;
    const grid = this.of(zoneOf(id));
    const point = grid && parseCell(id.slice(grid.zone.length + 1));
    return point && { grid, ...point };
  }
}
