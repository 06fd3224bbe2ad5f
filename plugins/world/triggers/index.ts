import { definePlugin } from "runo";
import { Brains, Thinkers } from "runo/brains";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { askBrains } from "./attempts.ts";
import { addCommands } from "./commands.ts";
import { routeEvents } from "./events.ts";
import { ItemBrains } from "./item-brains.ts";
import { RoomBrains } from "./room-brains.ts";
import { addVoices } from "./voices.ts";

export default definePlugin({
  name: "triggers",
  description: "Brains for rooms and items: levers, traps and passwords, with no code.",
  requires: [World, Rooms, Characters, Commands, Views, Brains, Thinkers],
  optional: [Items],
  timeout: 60_000,

  init(ctx) {
    const rooms = ctx.create(RoomBrains);
    const items = ctx.maybe(Items) && ctx.create(ItemBrains);
    routeEvents(ctx, rooms, items);
    askBrains(ctx, rooms, items);
    addVoices(ctx);
    addCommands(ctx, rooms, items);
  },
});
