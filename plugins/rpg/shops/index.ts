import { definePlugin, filePath, z } from "runo";
import { Characters } from "runo/characters";
import { MayAttack } from "runo/combat";
import { Commands } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Storage } from "runo/storage";
import { World } from "runo/world";
import { Purses } from "./api.ts";
import { addCommands } from "./commands.ts";
import { Counters } from "./counters.ts";
import { Directory } from "./directory.ts";
import { addMoney, openPurses } from "./purses.ts";
import { Trade } from "./trade.ts";
import { shopViews } from "./views.ts";

export default definePlugin({
  name: "shops",
  description: "Money, and NPCs who buy and sell.",
  requires: [World, Rooms, Characters, Commands, Views, Storage, Items, Npcs],
  optional: [Stats],
  provides: [Purses],
  config: z.object({
    rules: filePath().optional().describe("The game's own currency, in place of the shipped one."),
  }),
  timeout: 60_000,

  init(ctx) {
    const views = ctx.use(Views).of(shopViews);
    const purses = openPurses(ctx);
    const directory = new Directory(ctx);
    const counters = new Counters(ctx, directory);
    addMoney(ctx, purses);
    addCommands(ctx, directory, counters, purses, new Trade(ctx, directory, counters, purses));
    ctx.veto(MayAttack, ({ attacker, target }) => {
      const keeper = [target, attacker].find((each) => directory.keptBy(each));
      return keeper && views.keeperIsSafe(keeper);
    });

    ctx.provide(Purses, purses);
  },
});
