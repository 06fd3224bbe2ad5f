import type { Context } from "runo";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { zoneOf } from "runo/world";
import type { Sky } from "./api.ts";
import { skyViews } from "./views.ts";

export function addCommands(ctx: Context, sky: Sky): void {
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(skyViews);

  commands.add({
    pattern: "time",
    category: "looking",
    help: "See what time of day it is in the game.",
    run: (conn) => conn.print(views.time(sky.time())),
  });
  commands.add({
    pattern: "weather",
    category: "looking",
    help: "Look at the sky, if you are out of doors.",
    run(conn) {
      const { room = "" } = conn.character;
      if (sky.isIndoors(room)) return conn.print(views.noSky());
      conn.print(views.weather(sky.weather(zoneOf(room)), sky.time().period));
    },
  });
}
