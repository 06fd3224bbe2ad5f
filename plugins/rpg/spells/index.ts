import { definePlugin } from "runo";
import { Barriers } from "runo/barriers";
import { Brains } from "runo/brains";
import { Characters, Perception } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions, Commands } from "runo/commands";
import { Equipment } from "runo/equipment";
import { Factions } from "runo/factions";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { WaysAsked, World } from "runo/world";
import { addConduct } from "./conduct.ts";
import { addMagicItems } from "./magic-items.ts";
import { addNodes } from "./nodes.ts";
import { addSight } from "./sight.ts";
import { Spellbook } from "./spellbook.ts";
import { addWards } from "./wards.ts";

export default definePlugin({
  name: "spells",
  description: "Spells in zone files, for potions, scrolls, wands and NPCs to cast.",
  requires: [World, Rooms, Characters, Perception, Commands, Actions, Views],
  optional: [Stats, Items, Equipment, Combat, Brains, Barriers, Npcs, Factions],

  init(ctx) {
    // A game with no vitals has nothing for a spell to work on.
    if (!ctx.maybe(Stats)) return;
    const book = ctx.create(Spellbook);
    addSight(ctx);
    addConduct(ctx);
    if (ctx.maybe(Combat) && ctx.maybe(Factions)) addWards(ctx);
    ctx.on(WaysAsked, (ways) => book.describe(ways, ctx.use(Rooms).start()?.id));
    if (ctx.maybe(Equipment)) addMagicItems(ctx);
    if (ctx.maybe(Brains)) addNodes(ctx);
  },
});
