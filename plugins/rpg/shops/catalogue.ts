import { inject, PluginContext, singleton, z, type Context } from "runo";
import type { Character } from "runo/characters";
import { Npcs } from "runo/npcs";
import { reference, resolveId, World, ZonesChanged, type Entry, type Table } from "runo/world";

const DEAREST = 1e9;
const price = z.int().min(0).max(DEAREST);

const itemFields = {
  price: price.optional().describe("What it is worth. Without one, no shop buys it."),
  goods: z.string().optional().describe("Its sort, for the shops that buy only some."),
};

const ware = z.object({
  item: reference("items"),
  count: z.int().min(1).max(DEAREST).optional().describe("Without it, it never runs out."),
  price: price.min(1).optional().describe("In place of the item's, and with no markup."),
});
const shopFields = {
  keeper: reference("npcs").describe("The NPC who trades, wherever it stands."),
  stock: z
    .array(
      z.union([reference("items").transform((item): z.output<typeof ware> => ({ item })), ware]),
    )
    .default([]),
  markup: z
    .number()
    .positive()
    .max(100)
    .default(1)
    .describe("It charges an item's price times this."),
  offer: z.number().min(0).max(100).default(0.5).describe("It pays an item's price times this."),
  buys: z
    .union([z.boolean(), z.array(z.string())])
    .default(true)
    .describe("Whether it buys from players, or which sorts of goods."),
  funds: z.int().min(0).max(1e12).optional().describe("The money in its till."),
  restock: z
    .int()
    .min(1000)
    .default(3_600_000)
    .describe("Milliseconds until its stock and till are full again."),
};

type Priced = Entry<z.output<z.ZodObject<typeof itemFields>>>;
export type Shop = Entry<z.output<z.ZodObject<typeof shopFields>>>;

/** 100 times 1.1 is a hair above 110, and must not round up to 111. */
const times = (amount: number, rate: number) => Number((amount * rate).toPrecision(14));

/** The shops that zone files describe, and their prices. */
@singleton()
export class ShopCatalogue {
  readonly #itemKeys: Table<Priced>;
  readonly #shops: Table<Shop>;
  #byKeeper: Map<string, Shop> | undefined;
  #bestRate: number | undefined;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(World) private readonly world: World,
    @inject(Npcs) private readonly npcs: Npcs,
  ) {
    this.#itemKeys = world.table("items", itemFields);
    this.#shops = world.table("shops", shopFields, (shop, inspector) => {
      inspector.refer(["keeper"], "npcs", shop.keeper);
      const first = this.#all().find((other) => keeperOf(other) === keeperOf(shop));
      if (first && first !== shop)
        inspector.problem(["keeper"], `"${shop.keeper}" already keeps the shop "${first.id}".`);
      for (const [at, { item, price }] of shop.stock.entries()) {
        const type = resolveId(item, shop.zone);
        inspector.refer(["stock", at], "items", item);
        if (this.wareOf(shop, type) !== shop.stock[at])
          inspector.warn(["stock", at], `"${item}" is in stock twice; the first counts.`);
        if (price === undefined && this.#itemKeys.get(type)?.price === undefined)
          inspector.warn(["stock", at], `"${item}" has no "price", so it sells for 1.`);
      }
    });
    ctx.on(ZonesChanged, () => (this.#byKeeper = this.#bestRate = undefined));
  }

  get isEmpty(): boolean {
    return this.#keepers().size === 0;
  }

  inZone(zone: string): readonly Shop[] {
    return this.#shops.inZone(zone);
  }

  /** The items of a zone that a shop might pay for. */
  pricedIn(zone: string): Priced[] {
    return this.#itemKeys.inZone(zone).filter(({ price }) => price);
  }

  keptBy(character: Character): Shop | undefined {
    return character.kind === "npc"
      ? this.#keepers().get(this.npcs.typeOf(character)?.id ?? "")
      : undefined;
  }

  wareOf({ stock, zone }: Shop, type: string): Shop["stock"][number] | undefined {
    return stock.find(({ item }) => resolveId(item, zone) === type);
  }

  /** What a shop charges for one. */
  asking(shop: Shop, type: string): number {
    const { price = 0 } = this.#itemKeys.get(type) ?? {};
    return this.wareOf(shop, type)?.price ?? Math.max(Math.ceil(times(price, shop.markup)), 1);
  }

  /** What a shop pays for one: 0 if it is worthless, and undefined if it is not the shop's line. */
  offering(shop: Shop, type: string): number | undefined {
    const { price = 0, goods = "" } = this.#itemKeys.get(type) ?? {};
    const { buys } = shop;
    if (buys !== true && (buys === false || !buys.includes(goods))) return undefined;
    return Math.min(Math.floor(times(price, shop.offer)), this.asking(shop, type));
  }

  /** No shop pays more than this for one. */
  bestOffer(type: string): number {
    this.#bestRate ??= this.#all().reduce((best, { offer }) => Math.max(best, offer), 0);
    return Math.floor(times(this.#itemKeys.get(type)?.price ?? 0, this.#bestRate));
  }

  #all(): Shop[] {
    return [...this.world.zones()].flatMap(({ id }) => this.#shops.inZone(id));
  }

  #keepers(): Map<string, Shop> {
    return (this.#byKeeper ??= new Map(this.#all().map((shop) => [keeperOf(shop), shop])));
  }
}

const keeperOf = ({ keeper, zone }: Shop) => resolveId(keeper, zone);
