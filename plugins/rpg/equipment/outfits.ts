import { inject, PluginContext, Reloaded, singleton, z, type Context } from "runo";
import { Characters, type Character } from "runo/characters";
import { Items } from "runo/items";
import { NpcRedefined, Npcs, NpcSpawned } from "runo/npcs";
import { reference, resolveId, WaysAsked, World } from "runo/world";
import { EquipmentRules } from "./rules.ts";
import { WornItems } from "./worn-items.ts";

const fields = {
  wears: z
    .array(reference("items"))
    .max(100)
    .optional()
    .describe("Items that it is given and puts on."),
  wields: reference("items").optional(),
};

/** Dresses NPCs as their zone says. */
@singleton()
export class Outfits {
  readonly #issued;
  readonly #outfits;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(EquipmentRules) private readonly rules: EquipmentRules,
    @inject(WornItems) private readonly wornItems: WornItems,
    @inject(Characters) characters: Characters,
    @inject(Npcs) private readonly npcs: Npcs,
    @inject(Items) private readonly items: Items,
    @inject(World) world: World,
  ) {
    this.#issued = characters.part("outfit", () => ({ plan: "", items: new Array<string>() }));
    this.#outfits = world.table("npcs", fields, ({ wears = [], wields }, inspector) => {
      for (const [at, id] of wears.entries()) inspector.refer(["wears", at], "items", id);
      if (wields !== undefined) inspector.refer(["wields"], "items", wields);
    });

    ctx.on(WaysAsked, (ways) => {
      for (const { id, wears = [], wields = [] } of this.#outfits.inZone(ways.zone))
        for (const item of wears.concat(wields))
          ways.add({ gives: { near: item }, from: { defeat: id } });
    });
    for (const event of [NpcSpawned, NpcRedefined]) ctx.on(event, ({ npc }) => this.#dress(npc));
    ctx.on(Reloaded, ({ started }) => {
      if (!started.includes(ctx.name)) return;
      for (const character of characters.all())
        if (character.kind === "npc") this.#dress(character);
    });
  }

  #dress(character: Character): void {
    const {
      wields = [],
      wears = [],
      zone = "",
    } = this.#outfits.get(this.npcs.typeOf(character)?.id ?? "") ?? {};
    const types = [wields, wears].flat().map((id) => resolveId(id, zone));
    if (this.#issued.read(character).plan === types.join()) return;
    const outfit = this.#issued.edit(character);
    for (const item of this.items.in({ character }))
      if (outfit.items.includes(item.id)) this.items.destroy(item);
    outfit.plan = types.join();
    outfit.items = [];
    for (const type of types.filter((each) => this.items.type(each))) {
      const item = this.items.create(type, { character });
      const slot = this.rules.slotOf(item);
      outfit.items.push(item.id);
      if (slot && this.wornItems.inTheWay(character, item, slot).length === 0)
        this.wornItems.mark(character, item, slot);
    }
  }
}
