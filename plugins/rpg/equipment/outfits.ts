import { Reloaded, z, type Context } from "runo";
import { Characters, type Character } from "runo/characters";
import { Items } from "runo/items";
import { NpcRedefined, Npcs, NpcSpawned } from "runo/npcs";
import { reference, resolveId, World } from "runo/world";
import type { Gear } from "./gear.ts";
import type { Wardrobe } from "./wardrobe.ts";

const fields = {
  wears: z.array(reference()).max(100).optional().describe("Items that it is given and puts on."),
  wields: reference().optional(),
};

/** Dresses NPCs as their zone says. */
export function dressNpcs(ctx: Context, npcs: Npcs, gear: Gear, wardrobe: Wardrobe): void {
  const characters = ctx.use(Characters);
  const items = ctx.use(Items);
  const issued = characters.part("outfit", () => ({ plan: "", items: new Array<string>() }));
  const outfits = ctx.use(World).table("npcs", fields, ({ wears = [], wields }, inspector) => {
    for (const [at, id] of wears.entries()) inspector.refer(["wears", at], "items", id);
    if (wields !== undefined) inspector.refer(["wields"], "items", wields);
  });

  function dress(character: Character): void {
    const {
      wields = [],
      wears = [],
      zone = "",
    } = outfits.get(npcs.typeOf(character)?.id ?? "") ?? {};
    const types = [wields, wears].flat().map((id) => resolveId(id, zone));
    if (issued.read(character).plan === types.join()) return;
    const outfit = issued.edit(character);
    for (const item of items.in({ character }))
      if (outfit.items.includes(item.id)) items.destroy(item);
    outfit.plan = types.join();
    outfit.items = [];
    for (const type of types.filter((each) => items.type(each))) {
      const item = items.create(type, { character });
      const slot = gear.slotOf(item);
      outfit.items.push(item.id);
      if (slot && wardrobe.inTheWay(character, item, slot).length === 0)
        wardrobe.mark(character, item, slot);
    }
  }

  for (const event of [NpcSpawned, NpcRedefined]) ctx.on(event, ({ npc }) => dress(npc));
  ctx.on(Reloaded, ({ started }) => {
    if (!started.includes(ctx.name)) return;
    for (const character of characters.all()) if (character.kind === "npc") dress(character);
  });
}
