import { clamp, type Npc, type Shop } from "../model.ts";
import type { WriteContext } from "./records.ts";
import type { Data } from "./yaml.ts";

const USUAL = { markup: 1, offer: 0.5 };

export function writeShop({ world, ids }: WriteContext, shop: Shop, keeper: Npc): Data {
  const stock = new Map<string, Data>();
  for (const ware of shop.stock) {
    const found = ids.follow(world.items, ware, `a ware of NPC ${keeper.ref}`);
    if (!found) continue;
    const item = ids.seenFrom(keeper.area, found);
    // The old engines gave away what had no cost; Runo's shops charge at least 1.
    const price = ware.price ?? (found.traits.price === undefined ? 1 : undefined);
    stock.set(item, ware.count || price ? { item, count: ware.count, price } : item);
  }
  const markup = clamp(0.01, shop.markup, 100);
  const offer = clamp(0, shop.offer, 100);
  const buys = shop.buys === true ? undefined : [...new Set(shop.buys)];
  return new Map<string, Data>([
    ["keeper", ids.of(keeper)],
    ["stock", [...stock.values()]],
    ["markup", markup === USUAL.markup ? undefined : markup],
    ["offer", offer === USUAL.offer || buys?.length === 0 ? undefined : offer],
    ["buys", buys?.length === 0 ? false : buys],
  ]);
}
