import { inject, plain, PluginContext, singleton, type Context, type Text } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Actions, defineAction } from "runo/commands";
import { ItemMoved, Items, itemViews, type ItemData } from "runo/items";
import { Happened, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses, shopViews } from "runo/shops";
import { coinViews } from "./views.ts";

const PILE = "coins:pile";

export const DropMoney = defineAction<{ amount: number }>("coins/drop");

/** Money as an item: it leaves a purse when it is dropped, and joins one when it is picked up. */
@singleton()
export class Piles {
  readonly #amounts: ItemData<number>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Items) private readonly items: Items,
    @inject(Purses) private readonly purses: Purses,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) private readonly allViews: Views,
    @inject(Actions) actions: Actions,
  ) {
    this.#amounts = items.data("amount");
    this.#views = allViews.of(coinViews);
    items.addType({ id: PILE, name: "pile of money", keywords: ["money", "coins", "gold"] });
    actions.add(DropMoney, { run: (actor, { amount }) => this.#drop(actor, amount) });

    // Not at once: whoever is moving the pile has yet to tell of it.
    const takers = new Set<Character>();
    const pocketAll = () => {
      for (const taker of takers) if (takers.delete(taker)) this.#pocket(taker);
    };
    const pocketSoon = ctx.batch("pocket", pocketAll);
    ctx.on(Happened, ({ topic, data }) => topic === "get" && data?.item === PILE && pocketAll());
    ctx.on(ItemMoved, ({ item, to }) => {
      if (item.type !== PILE || to?.character?.kind !== "player") return;
      takers.add(to.character);
      pocketSoon();
    });
    ctx.on(Attached, ({ character }) => this.#pocket(character));
  }

  /** It joins any pile that lies there, so that small change cannot fill a room. */
  #drop(actor: Character, amount: number): Text | undefined {
    const { items, purses } = this;
    const { room } = actor;
    const old =
      room === undefined ? undefined : items.in({ room }).find(({ type }) => type === PILE);
    if (room === undefined || (!old && items.space({ room }) < 1))
      return this.allViews.of(itemViews).roomFull();
    const total = amount + ((old && this.#amounts.read(old)) ?? 0);
    const name = plain(this.#views.pile(purses.describe(total), total));
    const isPaid = this.ctx.transaction(() => {
      if (!purses.change(actor, -amount)) return false;
      if (old) items.destroy(old);
      this.#amounts.write(items.create(PILE, { room }, { name }), total);
      return true;
    });
    if (!isPaid)
      return this.allViews.of(shopViews).onlyHave(purses.describe(purses.balance(actor)));
    const money = purses.describe(amount);
    this.rooms.announce(
      { room, topic: "drop", actor, data: { item: PILE, name, amount } },
      {
        actor: { text: this.#views.youDrop(money) },
        others: { text: this.#views.drops(actor, money) },
      },
    );
    return undefined;
  }

  /** A pile that the purse has no room for stays an item. */
  #pocket(character: Character): void {
    const { items, purses } = this;
    if (this.characters.get(character.id) !== character) return;
    for (const pile of items.in({ character }).filter(({ type }) => type === PILE)) {
      this.ctx.transaction(() => {
        if (!purses.change(character, this.#amounts.read(pile) ?? 0)) return;
        items.destroy(pile);
        const balance = purses.describe(purses.balance(character));
        this.characters.print(character, this.#views.pocketed(balance));
      });
    }
  }
}
