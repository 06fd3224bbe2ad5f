import { inject, lines, plain, PluginContext, singleton, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { Items, type Item } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { readAmount, splitAmount } from "./amounts.ts";
import { Traded } from "./api.ts";
import { ShopCatalogue } from "./catalogue.ts";
import { Counters, type Counter } from "./counters.ts";
import { PurseStore } from "./purses.ts";
import { shopViews } from "./views.ts";

const MOST_AT_ONCE = 100;

type Bid = { counter: Counter; price: number; refusal?: undefined } | { refusal: Text };

/**
 * Buying and selling. Each method returns what to tell the player, if the room has not been told.
 * Each runs in a transaction, so purse, items and ledger change together or not at all.
 */
@singleton()
export class Trade {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(ShopCatalogue) private readonly catalogue: ShopCatalogue,
    @inject(Counters) private readonly counters: Counters,
    @inject(PurseStore) private readonly purses: PurseStore,
    @inject(Items) private readonly items: Items,
    @inject(Views) views: Views,
    @inject(Rooms) private readonly rooms: Rooms,
  ) {
    this.#views = views.of(shopViews);
  }

  buy(character: Character, counters: readonly Counter[], words: string): Text | undefined {
    const [views, purses] = [this.#views, this.purses];
    const wares = counters.flatMap((counter) =>
      this.counters.wares(counter).map((ware) => ({ ...ware, counter })),
    );
    const { typed = "1", name } = this.#split(wares, words);
    const count = readAmount(typed, MOST_AT_ONCE);
    if (count === undefined || /^all\b/i.test(name)) return views.badAmount(MOST_AT_ONCE);
    const [named] = this.items.pick(wares, name);
    const [plural] = count > 1 ? this.items.pick(wares, `all ${name}`) : [];
    const ware = wares.find((each) => each === (named ?? plural));
    if (!ware) return views.notSold(name);

    const { counter, type, left } = ware;
    const total = ware.price * count;
    const space = this.items.space({ character });
    if (left < count) return views.tooFewLeft(counter.keeper, ware, left);
    if (space < count) return views.noRoom(space);
    if (!purses.change(character, -total))
      return views.tooDear(purses.describe(total), purses.describe(purses.balance(character)));
    this.counters.enter(counter, type, -count, total);
    for (let made = 0; made < count; made++) this.items.create(type, { character });
    this.#tell("buy", character, counter, ware, count, total);
    return undefined;
  }

  sell(character: Character, counters: readonly Counter[], words: string): Text | undefined {
    const found = this.#offered(character, words);
    if ("refusal" in found) return found.refusal;
    const refusals = new Map<string, Text>();
    const sales = new Map<string, { counter: Counter; item: Item; count: number; total: number }>();
    for (const item of found.items) {
      const bid = this.#bid(character, counters, item);
      if (bid.refusal !== undefined) {
        refusals.set(plain(bid.refusal), bid.refusal);
        continue;
      }
      const { counter, price } = bid;
      if (!this.purses.change(character, price)) {
        refusals.set("", this.#views.purseFull(character));
        continue;
      }
      this.counters.enter(counter, item.type, 1, -price);
      this.items.destroy(item);
      const key = `${counter.key} ${item.type}`;
      const { count = 0, total = 0 } = sales.get(key) ?? {};
      sales.set(key, { counter, item, count: count + 1, total: total + price });
    }
    for (const { counter, item, count, total } of sales.values())
      this.#tell("sell", character, counter, item, count, total);
    return refusals.size > 0 ? lines(...refusals.values()) : undefined;
  }

  value(character: Character, counters: readonly Counter[], words: string): Text {
    const found = this.#offered(character, words);
    if ("refusal" in found) return found.refusal;
    const quotes = found.items.map((item) => {
      const bid = this.#bid(character, counters, item, true);
      return (
        bid.refusal ?? this.#views.quote(bid.counter.keeper, item, this.purses.describe(bid.price))
      );
    });
    return lines(...new Map(quotes.map((quote) => [plain(quote), quote])).values());
  }

  /** A name may itself start with a number, as "10 foot pole" does. */
  #split(among: readonly Item[], words: string): ReturnType<typeof splitAmount> {
    const isName = among.some(({ name }) => name.toLowerCase() === words.toLowerCase());
    return isName ? { typed: undefined, name: words } : splitAmount(words);
  }

  /** The carried items that a player's words mean. A spare one comes before one that is worn. */
  #offered(character: Character, words: string): { items: Item[] } | { refusal: Text } {
    const carried = this.items.in({ character });
    const { typed, name } = this.#split(carried, words);
    const count = readAmount(typed ?? "1", MOST_AT_ONCE);
    if (count === undefined) return { refusal: this.#views.badAmount(MOST_AT_ONCE) };
    const isHeld = (item: Item) => Number(this.items.refusal(character, item) !== undefined);
    const spareFirst = carried.toSorted((a, b) => isHeld(a) - isHeld(b));
    const items = this.items.pick(/^\d+\./.test(name) ? carried : spareFirst, name);
    const [first] = items.length > 0 ? items : this.items.pick(spareFirst, `all ${name}`);
    if (!first) return { refusal: this.#views.notCarried(name) };
    if (typed === undefined && items.length > 0) return { items };
    // "3 swords" must not mean two rusty ones and an heirloom.
    const alike = spareFirst.filter(({ type }) => type === first.type);
    return alike.length < count
      ? { refusal: this.#views.tooFewCarried(first, alike.length) }
      : { items: alike.slice(0, count) };
  }

  /** The best price that a keeper here will pay. */
  #bid(character: Character, counters: readonly Counter[], item: Item, inquiry = false): Bid {
    const views = this.#views;
    const bids = counters
      .flatMap((counter) => {
        const price = this.catalogue.offering(counter.shop, item.type);
        return price === undefined ? [] : { counter, price };
      })
      .sort((a, b) => b.price - a.price);
    const [best] = bids;
    if (!best) return { refusal: views.notWanted(item) };
    if (best.price === 0) return { refusal: views.worthless(best.counter.keeper, item) };
    if (inquiry) return best;
    if (this.items.in({ container: item }).length > 0) return { refusal: views.emptyFirst(item) };
    const refusal = this.items.refusal(character, item);
    if (refusal !== undefined) return { refusal };
    return (
      bids.find(({ counter, price }) => price > 0 && price <= this.counters.till(counter)) ?? {
        refusal: views.tillEmpty(best.counter.keeper, item),
      }
    );
  }

  #tell(
    verb: "buy" | "sell",
    actor: Character,
    { keeper, shop }: Counter,
    item: Item,
    count: number,
    total: number,
  ): void {
    const deal = { verb, keeper, item, count };
    const data = { item: item.type, count, total };
    this.rooms.announce(
      { room: actor.room ?? "", topic: verb, actor, target: keeper, data },
      {
        actor: { text: this.#views.youTrade(deal, this.purses.describe(total)) },
        others: { text: this.#views.trades(actor, deal) },
      },
    );
    this.ctx.emit(Traded, { character: actor, shop: shop.id, verb, ...data });
  }
}
