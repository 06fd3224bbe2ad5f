import { inject, lines, plain, PluginContext, singleton, type Context, type Text } from "runo";
import { Perception, type Character } from "runo/characters";
import { Language, Names, WHOLE_NAME, type Named } from "runo/commands";
import { Items, nameOfType, type Item } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { readAmount, splitAmount } from "./amounts.ts";
import { Traded } from "./api.ts";
import { ShopCatalogue } from "./catalogue.ts";
import { Counters, type Counter, type Ware } from "./counters.ts";
import { PurseStore } from "./purses.ts";
import { shopViews } from "./views.ts";

const MOST_AT_ONCE = 100;

const hasWord = (thing: Named | undefined, word: string) =>
  thing?.name
    .toLowerCase()
    .split(/[\s-]+/)
    .includes(word) ?? false;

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
    @inject(Perception) private readonly perception: Perception,
    @inject(Names) private readonly names: Names,
    @inject(Language) private readonly language: Language,
  ) {
    this.#views = views.of(shopViews);
  }

  buy(character: Character, counters: readonly Counter[], words: string): Text | undefined {
    const [views, purses] = [this.#views, this.purses];
    const wares = this.#waresAt(character, counters);
    const { typed = "1", name } = this.#split(wares, words);
    const count = readAmount(typed, MOST_AT_ONCE);
    const { found } = this.names.match(wares, name);
    // Only a word for "all" makes the matcher give one thing twice over.
    const isAll = this.names.match([...wares, ...wares], name).found.length > 1;
    if (count === undefined || isAll) return views.badAmount(MOST_AT_ONCE);
    // With its count, "2 knives" means a knife before it means a set of knives.
    const [counted] = count > 1 ? this.names.match(wares, `${count} ${name}`).found : [];
    const ware = counted && !hasWord(counted, String(count)) ? counted : found[0];
    if (!ware) return views.notSold(name);

    const { counter, type, left, shown } = ware;
    const total = ware.price * count;
    const space = this.items.space({ character });
    if (left < count) return views.tooFewLeft(counter.keeper, shown, left);
    if (space < count) return views.noRoom(space);
    if (!purses.change(character, -total))
      return views.tooDear(purses.describe(total), purses.describe(purses.balance(character)));
    this.counters.enter(counter, type, -count, total);
    for (let made = 0; made < count; made++) this.items.create(type, { character });
    this.#tell("buy", character, counter, this.#asWritten(shown), count, total);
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

  /** Gives the words that single a ware out. Of two with one name, the second is `2.name`. */
  wordsFor(character: Character, counters: readonly Counter[]) {
    const wares = this.#waresAt(character, counters);
    return (counter: Counter, { type, name }: Ware): string => {
      const { found } = this.names.match(wares, `all ${name}`);
      const at = found.findIndex((each) => each.counter === counter && each.type === type);
      return at > 0 ? `${at + 1}.${name}` : name;
    };
  }

  #waresAt(character: Character, counters: readonly Counter[]) {
    return counters.flatMap((counter) =>
      this.counters.wares(counter, character).map((ware) => {
        // A ware that is known by another name has an empty list of keywords already.
        const keywords = "keywords" in ware ? [] : this.items.type(ware.type)?.keywords;
        return { ...ware, keywords, counter, shown: ware };
      }),
    );
  }

  /** A ware under its real name again, so that each onlooker is given their own name for it. */
  #asWritten({ id, type, name }: Item): Item {
    const written = this.items.type(type);
    return { id, type, name: written ? nameOfType(written, this.language) : name };
  }

  /** A name may itself start with a number, as "a 10 foot pole" does. "10 10 foot poles" is ten of them. */
  #split(among: readonly Named[], words: string): ReturnType<typeof splitAmount> {
    const split = splitAmount(words);
    const { typed, name } = split;
    if (typed === undefined || splitAmount(name).typed !== undefined) return split;
    const numbered = among.filter((each) => hasWord(each, typed));
    const isName = this.names.match(numbered, words).fit > 0;
    const isCount = this.names.match(among, name).fit === WHOLE_NAME;
    const isWhole = numbered.some((each) => each.name.toLowerCase().endsWith(words.toLowerCase()));
    return isWhole || (isName && !isCount) ? { typed: undefined, name: words } : split;
  }

  /** The carried items that a player's words mean. A spare one comes before one that is worn. */
  #offered(character: Character, words: string): { items: Item[] } | { refusal: Text } {
    const carried = this.perception.filter(character, "item", this.items.in({ character }));
    const known = carried.flatMap((item) => this.perception.seen(character, "item", item) ?? []);
    const { typed, name } = this.#split(known, words);
    const count = readAmount(typed ?? "1", MOST_AT_ONCE);
    if (count === undefined) return { refusal: this.#views.badAmount(MOST_AT_ONCE) };
    const isHeld = (item: Item) => Number(this.items.refusal(character, item) !== undefined);
    const spareFirst = carried.toSorted((a, b) => isHeld(a) - isHeld(b));
    const items = this.items.pick(/^\d+\./.test(name) ? carried : spareFirst, name, character);
    const [counted] = count > 1 ? this.items.pick(spareFirst, `${count} ${name}`, character) : [];
    const first = counted ?? items[0];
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
