import { isRecord, type Context } from "runo";
import { MayAct } from "runo/commands";
import { directionOf, Rooms, Walk } from "runo/rooms";
import { Views } from "runo/sessions";
import type { Grids } from "./grids.ts";
import { overworldViews } from "./views.ts";

/** Impassable terrain has no exit into it. This gives the walker the reason in place of "no way". */
export function explainObstacles(ctx: Context, grids: Grids): void {
  const rooms = ctx.use(Rooms);
  const views = ctx.use(Views).of(overworldViews);

  ctx.veto(MayAct, ({ actor, action, args }) => {
    const place = action === Walk ? grids.find(actor.room) : undefined;
    const direction = place && isRecord(args) ? directionOf(String(args.exit)) : undefined;
    if (!place || !direction) return undefined;
    if (rooms.get(actor.room)?.exits.some(({ name }) => name === direction.name)) return undefined;
    const [east, north] = direction.step;
    const terrain = place.grid.terrainAt(place.column + east, place.row - north);
    if (!terrain?.impassable) return undefined;
    return terrain.impassable === true ? views.impassable(terrain.name) : terrain.impassable;
  });
}
