import { definePlugin, filePath, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { Actions, Commands, Language } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { World } from "runo/world";
import { Equipment } from "./api.ts";
import { addCommands } from "./commands.ts";
import { Outfits } from "./outfits.ts";
import { EquipmentRules } from "./rules.ts";
import { UsableItems } from "./using.ts";
import { WornItems } from "./worn-items.ts";

export default definePlugin({
  name: "equipment",
  description: "Items to wear, wield and use.",
  requires: [
    World,
    Rooms,
    Characters,
    Commands,
    Actions,
    Views,
    Items,
    Stats,
    Perception,
    Language,
  ],
  optional: [Npcs],
  provides: [Equipment],
  config: z.object({
    rules: filePath().optional().describe("The game's own slots, in place of the shipped ones."),
  }),
  timeout: 60_000,

  init(ctx) {
    const rules = ctx.create(EquipmentRules);
    const wornItems = ctx.create(WornItems);
    if (ctx.maybe(Npcs)) ctx.create(Outfits);
    addCommands(ctx);
    ctx.create(UsableItems);

    ctx.provide(Equipment, {
      worn: (character) => wornItems.worn(character),
      gearOf(item) {
        const slot = rules.slotOf(item)?.id;
        return slot === undefined ? undefined : { slot, modifiers: rules.of(item).modifiers ?? {} };
      },
    });
  },
});
