import type { Context } from "runo";
import { Items, resolvePlacements } from "runo/items";
import { Npcs, resolveNpcPlacements } from "runo/npcs";
import type { Grids } from "./grids.ts";

/** Tells `items` and `npcs`, if they are on, what the cells list. */
export function populate(ctx: Context, grids: Grids): void {
  ctx.maybe(Items)?.addPlacements((room) => {
    const place = grids.find(room);
    const written = place?.grid.cellAt(place.column, place.row)?.items;
    return place && written ? resolvePlacements(written, place.grid.zone) : undefined;
  });
  ctx
    .maybe(Npcs)
    ?.addPlacements((zone) =>
      Object.entries(grids.of(zone)?.written.cells ?? {}).flatMap(([name, { npcs }]) =>
        resolveNpcPlacements(npcs ?? [], `${zone}:${name}`, zone),
      ),
    );
}
