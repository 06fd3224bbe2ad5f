import { inject, PluginContext, singleton, type Context } from "runo";
import { Perception, type Character } from "runo/characters";
import { Language } from "runo/commands";
import { Items, nameOfType, type Item } from "runo/items";
import { Rooms } from "runo/rooms";
import { Storage, type Collection } from "runo/storage";
import {
  currentId,
  isCopy,
  PlaceRemoved,
  RenamedFrom,
  resolveId,
  World,
  ZoneIsClosed,
  zoneOf,
  ZoneReleased,
} from "runo/world";
import { ShopCatalogue, type Shop } from "./catalogue.ts";

/** How a shop differs from what its zone file says. */
interface Ledger {
  /** Money in, less money out. */
  takings: number;
  /** For each type of item, how many have come in, less those that have gone out. */
  goods: Record<string, number>;
  restockAt: number;
}

/** A keeper at work. */
export interface Counter {
  keeper: Character;
  shop: Shop;
  /** It starts with the zone that the keeper stands in, so only one process ever writes a ledger. */
  key: string;
}

/** Something for sale, shaped like an item so that players' words can pick it. */
export interface Ware extends Item {
  price: number;
  /** Infinity if it never runs out. */
  left: number;
}

const UNTOUCHED: Readonly<Ledger> = { takings: 0, goods: {}, restockAt: 0 };

/** The stock and the till of each shop. */
@singleton()
export class Counters {
  readonly #stored: Collection<Ledger>;
  readonly #ledgers: Map<string, Ledger | undefined>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(ShopCatalogue) private readonly catalogue: ShopCatalogue,
    @inject(Items) private readonly items: Items,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Storage) storage: Storage,
    @inject(World) private readonly world: World,
    @inject(Perception) private readonly perception: Perception,
    @inject(Language) private readonly language: Language,
  ) {
    this.#stored = storage.collection("ledgers");
    // Not state: it is only what storage holds, and a zone may change hands while this plugin is off.
    this.#ledgers = new Map();
    const forget = (zone: string) => {
      for (const key of this.#ledgers.keys()) if (zoneOf(key) === zone) this.#ledgers.delete(key);
    };
    ctx.on(ZoneReleased, forget);
    ctx.on(PlaceRemoved, async ({ zone, room }) => {
      if (room !== undefined) return;
      forget(zone);
      if (isCopy(zone)) return;
      for (const { key } of await this.#stored.list({ prefix: `${zone}:` }))
        this.#stored.delete(key);
    });
  }

  /** One for each shop whose keeper is in a customer's room, and perceived. */
  near(customer: Character): Counter[] {
    const { room = "" } = customer;
    const counters: Counter[] = [];
    for (const keeper of this.rooms.npcsIn(room)) {
      const shop = this.catalogue.keptBy(keeper);
      if (!shop || !this.perception.seen(customer, "character", keeper)) continue;
      if (this.ctx.ask(ZoneIsClosed, { zone: shop.zone, viewer: customer })) continue;
      if (!counters.some((each) => each.shop === shop))
        counters.push({ keeper, shop, key: `${zoneOf(room)}:${shop.id}` });
    }
    return counters;
  }

  isOpen({ key }: Counter): boolean {
    return this.#ledgers.has(key);
  }

  /** Reads a ledger into memory, so that a trade needs no `await` in its middle. */
  async open(counter: Counter): Promise<void> {
    const { key } = counter;
    const former = this.#formerKeys(counter);
    const found = await Promise.all([key, ...former].map((each) => this.#stored.get(each)));
    if (!this.world.isLocal(zoneOf(key)) || this.#ledgers.has(key)) return;
    const ledger = found.find((each) => each !== undefined);
    this.#ledgers.set(key, ledger);
    for (const each of former) this.#ledgers.delete(each);
    if (!ledger || found[0]) return;
    this.#stored.put(key, ledger);
    for (const each of former) this.#stored.delete(each);
  }

  /** Where the ledger may be if the shop or its zone has been renamed. */
  #formerKeys({ key, shop }: Counter): string[] {
    const allIds = (table: string, id: string) => [
      id,
      ...(this.ctx.ask(RenamedFrom, { table, id }) ?? []),
    ];
    if (isCopy(key)) return [];
    return allIds("zones", zoneOf(key))
      .flatMap((zone) => allIds("shops", shop.id).map((id) => `${zone}:${id}`))
      .filter((each) => each !== key);
  }

  /** Those that a customer perceives, under the names that the customer knows. */
  wares(counter: Counter, customer: Character): Ware[] {
    const { shop } = counter;
    const { goods } = this.#ledger(counter);
    const written = shop.stock.map(({ item }) => resolveId(item, shop.zone));
    return [...new Set([...written, ...Object.keys(goods)])].flatMap((id) => {
      const type = this.items.type(id);
      const ware = this.catalogue.wareOf(shop, id);
      const left = Math.max((ware ? (ware.count ?? Infinity) : 0) + (goods[id] ?? 0), 0);
      if (!type || (!ware && left === 0)) return [];
      const name = nameOfType(type, this.language);
      const price = this.catalogue.asking(shop, id);
      return this.perception.seen(customer, "item", { id, type: id, name, left, price }) ?? [];
    });
  }

  till(counter: Counter): number {
    return (counter.shop.funds ?? Infinity) + this.#ledger(counter).takings;
  }

  /** Notes goods and money coming in; what goes out is negative. */
  enter(counter: Counter, type: string, count: number, money: number): void {
    const { takings, goods, restockAt } = this.#ledger(counter);
    const ledger = {
      takings: takings + money,
      goods: { ...goods, [type]: (goods[type] ?? 0) + count },
      restockAt: restockAt || this.ctx.now() + counter.shop.restock,
    };
    const before = this.#ledgers.get(counter.key);
    this.ctx.onRollback(() => this.#ledgers.set(counter.key, before));
    this.#ledgers.set(counter.key, ledger);
    if (!isCopy(counter.key)) this.#stored.put(counter.key, ledger);
  }

  #ledger({ key }: Counter): Readonly<Ledger> {
    const ledger = this.#ledgers.get(key);
    if (!ledger || ledger.restockAt <= this.ctx.now()) return UNTOUCHED;
    const goods = Object.entries(ledger.goods).map(
      ([type, count]) => [currentId(this.ctx, "items", type), count] as const,
    );
    return { ...ledger, goods: Object.fromEntries(goods) };
  }
}
