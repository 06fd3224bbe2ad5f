import type { Context } from "runo";
import { Perception } from "runo/characters";
import type { MapRoom, Region } from "runo/maps";
import { Rooms, type Exit } from "runo/rooms";
import { Sessions, Views } from "runo/sessions";
import { World } from "runo/world";
import type { Grid } from "./grid.ts";
import type { Grids } from "./grids.ts";
import { eachNear, outlook } from "./outlook.ts";
import { overworldViews } from "./views.ts";

const listed = (exits: readonly Exit[]) =>
  exits.filter(({ hidden }) => !hidden).map(({ name, to }) => ({ name, to }));

/** Presents each grid to the `maps` plugin. */
export function regionsOf(ctx: Context, grids: Grids): (zone: string) => Region | undefined {
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(overworldViews);
  const regions = new WeakMap<Grid, Region>();

  const regionOf = (grid: Grid): Region => ({
    size: grid.width * grid.height,

    *rooms() {
      for (let row = 0; row < grid.height; row++) {
        for (let column = 0; column < grid.width; column++) {
          const room = grid.roomAt(column, row);
          if (room) yield room;
        }
      }
    },

    locate({ id }) {
      const place = grids.find(id);
      const terrain = place && grid.terrainAt(place.column, place.row);
      return terrain && { coords: [place.column, 0 - place.row, 0], environment: terrain };
    },

    around(here) {
      const place = grids.find(here.id);
      const near: MapRoom[] = [];
      if (!place) return near;
      eachNear(place, grid.written.sight, (column, row, x, south) => {
        const face = grid.faceAt(column, row);
        if (!face) return;
        const { name, symbol, colour } = face;
        // Eight exits for every cell would make the message four times the size, and say nothing new.
        const exits = listed(x === 0 && south === 0 ? here.exits : grid.entrancesAt(column, row));
        near.push({ id: grid.idAt(column, row), name, x, y: 0 - south, exits, symbol, colour });
      });
      return near;
    },

    draw({ id }, viewer) {
      const place = grids.find(id);
      if (!place) return "";
      const { width, screenReader } = ctx.use(Sessions).get(viewer.session ?? "")?.client ?? {};
      const fits = Math.floor(((width || 80) - 4) / 4);
      const reach = Math.max(1, Math.min(2 * grid.written.sight, fits));
      const area = ctx.use(World).zone(grid.zone)?.name ?? grid.zone;
      return views.map(
        area,
        outlook(place, viewer, reach, rooms, ctx.use(Perception)),
        !screenReader,
      );
    },
  });

  return (zone) => {
    const grid = grids.of(zone);
    if (grid && !regions.has(grid)) regions.set(grid, regionOf(grid));
    return grid && regions.get(grid);
  };
}
