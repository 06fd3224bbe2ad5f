import { definePlugin, filePath, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { MayAttack } from "runo/combat";
import { Actions, Commands, Language, Names } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Storage } from "runo/storage";
import { World } from "runo/world";
import { Purses, Wares } from "./api.ts";
import { ShopCatalogue } from "./catalogue.ts";
import { addCommands } from "./commands.ts";
import { addMoney } from "./money.ts";
import { PurseStore } from "./purses.ts";
import { shopViews } from "./views.ts";
import { WareDisplay } from "./wares.ts";
import { describeShops } from "./ways.ts";

export default definePlugin({
  name: "shops",
  description: "Money, and NPCs who buy and sell.",
  requires: [
    World,
    Rooms,
    Characters,
    Actions,
    Commands,
    Views,
    Storage,
    Items,
    Npcs,
    Perception,
    Names,
    Language,
  ],
  optional: [Stats],
  provides: [Purses, Wares],
  config: z.object({
    rules: filePath().optional().describe("The game's own currency, in place of the shipped one."),
  }),
  timeout: 60_000,

  init(ctx) {
    const views = ctx.use(Views).of(shopViews);
    const purses = ctx.create(PurseStore);
    const catalogue = ctx.create(ShopCatalogue);
    addMoney(ctx);
    addCommands(ctx);
    describeShops(ctx);
    ctx.veto(MayAttack, ({ attacker, target }) => {
      const keeper = [target, attacker].find((each) => catalogue.keptBy(each));
      return keeper && views.keeperIsSafe(keeper);
    });

    ctx.provide(Purses, purses);
    ctx.provide(Wares, ctx.create(WareDisplay));
  },
});
