import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { Actions } from "runo/commands";
import { ItemMoved, Items, MayMove, type Item, type ItemData } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Remove, Wear, type Worn } from "./api.ts";
import { EquipmentRules, itemCalled } from "./rules.ts";
import type { Slot } from "./slots.ts";
import { equipmentViews } from "./views.ts";

/** Who wears what. The mark is on the item, so it is saved with it and cannot outlive it. */
@singleton()
export class WornItems {
  readonly #views;
  readonly #marks: ItemData<{ by: string; slot: string }>;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(EquipmentRules) private readonly rules: EquipmentRules,
    @inject(Items) private readonly items: Items,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Stats) private readonly stats: Stats,
    @inject(Views) views: Views,
    @inject(Actions) private readonly actions: Actions,
  ) {
    this.#views = views.of(equipmentViews);
    this.#marks = items.data("worn");

    actions.add(Wear, { run: (actor, { item }) => this.#wear(actor, item) });
    actions.add(Remove, { run: (actor, { item }) => this.#remove(actor, item) });
    stats.addModifiers((character) =>
      this.worn(character).map(({ item }) => rules.of(item).modifiers ?? {}),
    );
    ctx.veto(MayMove, ({ item }) =>
      this.slotWornIn(item) ? this.#views.removeFirst(item) : undefined,
    );
    ctx.on(ItemMoved, ({ item, from, to }) => {
      if (!this.#marks.read(item)) return;
      if (to && items.placeOf(item)) this.#marks.write(item, undefined);
      if (from?.character) stats.refresh(from.character);
    });
  }

  /** A mark is void if the item has changed hands or slots while this plugin was not looking. */
  slotWornIn(item: Item): Slot | undefined {
    const mark = this.#marks.read(item);
    if (!mark || this.items.placeOf(item)?.character?.id !== mark.by) return undefined;
    const slot = this.rules.slotOf(item);
    return slot?.id === mark.slot ? slot : undefined;
  }

  worn(character: Character): Worn[] {
    const { slots } = this.rules;
    return this.items
      .in({ character })
      .flatMap((item) => {
        const slot = this.slotWornIn(item);
        return slot ? { item, slot } : [];
      })
      .sort((a, b) => slots.indexOf(a.slot) - slots.indexOf(b.slot))
      .map(({ item, slot }) => ({ item, slot: slot.id }));
  }

  /** What would have to come off for an item to go on. */
  inTheWay(character: Character, item: Item, slot: Slot): Item[] {
    const worn = this.worn(character);
    const rivals = worn.filter((each) => each.slot === slot.id);
    const ousted = rivals.slice(0, Math.max(rivals.length - slot.count + 1, 0));
    return worn
      .filter(
        (each) =>
          ousted.includes(each) ||
          this.rules.of(item).blocks?.includes(each.slot) ||
          this.rules.of(each.item).blocks?.includes(slot.id),
      )
      .map((each) => each.item);
  }

  /** Puts an item on, or with no slot takes it off, and tells nobody. */
  mark(character: Character, item: Item, slot: Slot | undefined): void {
    this.#marks.write(item, slot && { by: character.id, slot: slot.id });
    this.stats.refresh(character);
  }

  #wear(actor: Character, name: string): Text | undefined {
    const carried = this.items.in({ character: actor });
    const spare = carried.filter((each) => !this.slotWornIn(each));
    const item = itemCalled([...spare, ...carried], name);
    if (!item) return this.#views.notCarried();
    if (!spare.includes(item)) return this.#views.alreadyWorn(item);
    const slot = this.rules.slotOf(item);
    if (!slot) return this.#views.unwearable(item);
    const refusal = this.rules.tooHard(actor, item);
    if (refusal) return refusal;
    // By the action, so that what may not be taken off is not ousted either. It has told them why.
    for (const { id } of this.inTheWay(actor, item, slot))
      if (!this.actions.perform(actor, Remove, { item: id })) return "";
    this.mark(actor, item, slot);
    const { modifiers = {} } = this.rules.of(item);
    const views = this.#views;
    this.#tell(
      "wear",
      actor,
      item,
      views.youWear(item, slot, modifiers),
      views.wears(actor, item, slot),
    );
    return undefined;
  }

  #remove(actor: Character, name: string): Text | undefined {
    const worn = this.worn(actor).map(({ item }) => item);
    const item = itemCalled(worn, name);
    if (!item) return this.#views.notWorn();
    this.mark(actor, item, undefined);
    this.#tell(
      "remove",
      actor,
      item,
      this.#views.youRemove(item),
      this.#views.removes(actor, item),
    );
    return undefined;
  }

  #tell(topic: string, actor: Character, item: Item, own: Text, others: Text): void {
    this.rooms.announce(
      {
        room: actor.room ?? "",
        topic,
        actor,
        data: { id: item.id, item: item.type, name: item.name },
      },
      { actor: { text: own }, others: { text: others } },
    );
  }
}
