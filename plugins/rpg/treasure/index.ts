import { definePlugin } from "runo";
import { Brains } from "runo/brains";
import { Characters, Perception } from "runo/characters";
import { Actions } from "runo/commands";
import { Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { World } from "runo/world";
import { addPiles } from "./piles.ts";
import { addScavengers } from "./scavengers.ts";
import { addThieves } from "./thieves.ts";

export default definePlugin({
  name: "treasure",
  description: "Money that lies about, and NPCs who steal and scavenge.",
  requires: [World, Rooms, Characters, Perception, Actions, Views],
  optional: [Items, Purses, Brains],

  init(ctx) {
    const [items, purses, brains] = [ctx.maybe(Items), ctx.maybe(Purses), ctx.maybe(Brains)];
    if (items && purses) addPiles(ctx);
    if (brains && purses) addThieves(ctx);
    if (brains && items) addScavengers(ctx);
  },
});
