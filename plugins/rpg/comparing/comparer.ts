import { inject, plain, singleton, type Text } from "runo";
import { Perception, type Character } from "runo/characters";
import { Combat } from "runo/combat";
import { Equipment } from "runo/equipment";
import { Items, itemViews, type Item } from "runo/items";
import { Views } from "runo/sessions";
import { Wares } from "runo/shops";
import { comparingViews, type Row } from "./views.ts";

/** Sets two items' figures side by side. */
@singleton()
export class Comparer {
  readonly #views;
  readonly #itemViews;

  constructor(
    @inject(Items) private readonly items: Items,
    @inject(Equipment) private readonly equipment: Equipment,
    @inject(Perception) private readonly perception: Perception,
    @inject(Combat) private readonly combat: Combat | undefined,
    @inject(Wares) private readonly wares: Wares | undefined,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(comparingViews);
    this.#itemViews = views.of(itemViews);
  }

  /** With no second name, the item is compared with each thing that is worn in its slot. */
  compare(viewer: Character, words: string, otherWords: string | undefined): Text {
    const worn = this.equipment.worn(viewer);
    const isWorn = (item: Item) => worn.some((each) => each.item === item);
    const carried = this.items.in({ character: viewer });
    const near = [
      ...carried.filter((item) => !isWorn(item)),
      ...this.items.in({ room: viewer.room ?? "" }),
      ...(this.wares?.near(viewer) ?? []),
      ...carried.filter(isWorn),
    ];
    const find = (typed: string, besides?: Item) =>
      this.items.pick(
        near.filter((each) => each !== besides),
        typed,
        viewer,
      )[0];

    const item = find(words);
    if (!item) return this.#itemViews.notHere(words);
    const other = otherWords === undefined ? undefined : find(otherWords, item);
    if (otherWords !== undefined && !other) return this.#itemViews.notHere(otherWords);
    for (const each of other ? [item, other] : [item]) {
      if (this.perception.seen(viewer, "item", each) !== each) return this.#views.unknown(each);
      if (!this.equipment.gearOf?.(each)) return this.#views.notGear(each);
    }
    if (!other && isWorn(item)) return this.#views.alreadyOn(item);

    const slot = this.equipment.gearOf?.(item)?.slot;
    const rivals = other ? [other] : worn.filter((it) => it.slot === slot).map((it) => it.item);
    return this.#views.comparisons(
      item,
      (rivals.length > 0 ? rivals : [undefined]).map((rival) => ({
        rival,
        rows: this.#rows(item, rival),
      })),
    );
  }

  #rows(item: Item, rival: Item | undefined): Row[] {
    const [own, theirs] = [this.#figures(item), rival ? this.#figures(rival) : {}];
    return Object.keys({ ...own, ...theirs }).map((name) => ({
      name,
      own: own[name] ?? 0,
      theirs: theirs[name] ?? 0,
    }));
  }

  #figures(item: Item): Record<string, number> {
    const { damage, resists = {} } = this.combat?.armsOf?.(item) ?? {};
    const labelled = Object.entries(resists).map(
      ([type, percent]) => [plain(this.#views.resistance(type)), percent] as const,
    );
    return {
      ...(damage && {
        [plain(this.#views.damage())]: (damage.count * (damage.sides + 1)) / 2 + damage.bonus,
      }),
      ...this.equipment.gearOf?.(item)?.modifiers,
      ...Object.fromEntries(labelled),
    };
  }
}
