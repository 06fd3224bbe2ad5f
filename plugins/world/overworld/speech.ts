import type { Context } from "runo";
import { Channels } from "runo/channels";
import { Characters } from "runo/characters";
import { Happened, Rooms } from "runo/rooms";
import { Views, type Output } from "runo/sessions";
import type { Grids } from "./grids.ts";
import { bearing, eachNear } from "./outlook.ts";
import { overworldViews } from "./views.ts";

/** Lets players hear what is said in cells near their own. */
export function carrySpeech(ctx: Context, grids: Grids): void {
  const rooms = ctx.use(Rooms);
  const characters = ctx.use(Characters);
  const channels = ctx.maybe(Channels);
  const views = ctx.use(Views).of(overworldViews);

  ctx.on(Happened, (happening) => {
    const { topic, room, actor, data } = happening;
    const place = topic === "say" ? grids.find(room) : undefined;
    const text = data?.text;
    if (!place || !actor || typeof text !== "string") return;
    const ignores = channels?.ignoring(actor.id);
    const outputs = new Map<string, Output>();
    eachNear(place, place.grid.written.earshot, (column, row, east, south) => {
      const listeners = rooms.occupants(place.grid.idAt(column, row));
      if (listeners.size === 0 || (east === 0 && south === 0)) return;
      const from = bearing(-east, -south);
      const key = `${from.steps} ${from.direction}`;
      const output = outputs.get(key) ?? { text: views.distantSpeech(actor, from, text) };
      outputs.set(key, output);
      for (const listener of listeners) {
        const heard = !ignores?.(listener) && rooms.perceived(listener, happening, output);
        if (heard) characters.send(listener, heard);
      }
    });
  });
}
