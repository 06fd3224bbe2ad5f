import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Actions, Commands, Names } from "runo/commands";
import { Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { addCommands } from "./commands.ts";
import { Piles } from "./piles.ts";

export default definePlugin({
  name: "coins",
  description: "Lets give, drop and get work on money.",
  requires: [Rooms, Characters, Commands, Actions, Names, Views],
  optional: [Items, Purses],

  init(ctx) {
    if (!ctx.maybe(Items) || !ctx.maybe(Purses)) return;
    ctx.create(Piles);
    addCommands(ctx);
  },
});
