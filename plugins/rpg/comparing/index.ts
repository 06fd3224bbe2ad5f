import { definePlugin } from "runo";
import { Perception } from "runo/characters";
import { Combat } from "runo/combat";
import { Commands } from "runo/commands";
import { Equipment } from "runo/equipment";
import { Items } from "runo/items";
import { Views } from "runo/sessions";
import { Wares } from "runo/shops";
import { Comparer } from "./comparer.ts";

export default definePlugin({
  name: "comparing",
  description: "Compares an item or a ware with what a player has on.",
  requires: [Commands, Views, Perception],
  optional: [Items, Equipment, Combat, Wares],

  init(ctx) {
    if (!ctx.maybe(Items) || !ctx.maybe(Equipment)) return;
    const comparer = ctx.create(Comparer);
    ctx.use(Commands).add({
      pattern: "compare <item> [with|to|and <other:text>]",
      help: "Compare something that you carry, find or could buy with what you have on, or with another thing.",
      category: "items",
      run: (conn, { item, other }) => conn.print(comparer.compare(conn.character, item, other)),
    });
  },
});
