import { definePlugin } from "runo";
import { Brains } from "runo/brains";
import { Characters, Perception } from "runo/characters";
import { Commands } from "runo/commands";
import { Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { Sky, skyViews } from "./api.ts";
import { GameClock } from "./clock.ts";
import { addCommands } from "./commands.ts";
import { addDarkness } from "./darkness.ts";
import { HourAnnouncer } from "./hours.ts";
import { Lighting } from "./lighting.ts";
import { addNodes } from "./nodes.ts";
import { settings } from "./settings.ts";
import { weatherAt } from "./weather.ts";
import { ZoneKeys } from "./zone-keys.ts";

export default definePlugin({
  name: "sky",
  description: "Game time, day and night, weather, dark rooms and lights.",
  requires: [World, Rooms, Characters, Perception, Commands, Views],
  optional: [Items, Brains],
  provides: [Sky],
  config: settings,

  init(ctx) {
    const clock = ctx.create(GameClock);
    const keys = ctx.create(ZoneKeys);
    const lighting = ctx.create(Lighting);
    const sky: Sky = {
      time: () => clock.time(),
      weather: (zone) => weatherAt(keys.climate(zone), clock.hours()),
      isIndoors: (room) => keys.isIndoors(room),
      isDark: (room) => lighting.isDark(room),
    };
    ctx.provide(Sky, sky);
    ctx.create(HourAnnouncer);
    addDarkness(ctx);
    addCommands(ctx, sky);

    const views = ctx.use(Views).of(skyViews);
    ctx.maybe(Items)?.addAppearance(({ type }) => (keys.isLight(type) ? views.glows() : undefined));
    const brains = ctx.maybe(Brains);
    if (brains) addNodes(brains, sky);
  },
});
