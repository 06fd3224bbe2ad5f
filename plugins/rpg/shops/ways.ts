import type { Context } from "runo";
import { resolveId, WaysAsked, World, type ZoneWays } from "runo/world";
import { ShopCatalogue, type Shop } from "./catalogue.ts";
import { PurseStore } from "./purses.ts";

/** The goal of having money. */
export const MONEY = { money: "shops:purse" };
/** A player can reach a shop that buys this sort of goods. `*` is a shop that buys anything. */
const market = (goods: string) => ({ market: `shops:${goods.replaceAll("$", "")}` });

/** Tells the proof what shops sell and charge, and what they pay for. */
export function describeShops(ctx: Context): void {
  const [catalogue, purses] = [ctx.create(ShopCatalogue), ctx.create(PurseStore)];

  function describeShop(ways: ZoneWays, shop: Shop): void {
    const keeper = resolveId(shop.keeper, ways.zone);
    const from = { npc: keeper };
    ways.restrict({ defeat: keeper }, `"${keeper}" keeps a shop, and so cannot be fought`);
    for (const goods of shop.buys === true ? ["*"] : shop.buys || [])
      ways.add({ gives: market(goods), from });
    for (const { item: written } of shop.stock) {
      const item = resolveId(written, ways.zone);
      const price = catalogue.asking(shop, item);
      const because = `"${item}" costs ${price}`;
      ways.add({ gives: { ware: item }, from, needs: [ways.atLeast(price, MONEY, { because })] });
      ways.add({ gives: { item }, needs: [{ ware: item }] });
      if (catalogue.bestOffer(item) > price) ways.add({ gives: MONEY, needs: [{ ware: item }] });
    }
  }

  ctx.on(WaysAsked, (ways) => {
    const [first] = ctx.use(World).zones();
    if (first?.id === ways.zone) ways.add({ gives: MONEY, count: purses.start });
    for (const shop of catalogue.inZone(ways.zone)) describeShop(ways, shop);
    for (const { id: item, goods = "" } of catalogue.pricedIn(ways.zone)) {
      // Selling what was bought earns nothing.
      const found = ways.atLeast(1, { item }, { because: "it must be found", except: "ware" });
      for (const buyer of [market("*"), market(goods)])
        ways.add({ gives: MONEY, needs: [buyer, { item }, found] });
    }
  });
}
