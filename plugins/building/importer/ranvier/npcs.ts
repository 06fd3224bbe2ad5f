import { clamp, type Link, type Npc, type Thing, type World } from "../model.ts";
import { between, readKeywords } from "./items.ts";
import { readPlacements } from "./rooms.ts";
import type { Value } from "./value.ts";

const USUAL_WANDER_MS = 20_000;

/** Lists of drops by `area:name`. An entry is `item: percent`, or another list's name. */
export type Pools = ReadonlyMap<string, { area: string; entries: Value }>;

/** Gives the quests that it offers. */
export function readNpc(value: Value, thing: Thing, world: World, pools: Pools): Link[] {
  const area = thing.area.id;
  const behaviours = value.get("behaviors");
  const wander = behaviours.get("ranvier-wander");
  const aggro = behaviours.get("ranvier-aggro");
  const gold = behaviours.get("lootable", "currencies").entries()[0]?.[1];
  const aggressive = aggro.flag() && aggro.get("towards", "players").flag(true);
  for (const each of [aggro.get("delay"), wander.get("areaRestricted"), value.get("attributes")])
    each.skip();
  const equipment = value
    .get("equipment")
    .entries()
    .flatMap(([, item]) => ({
      ...(item.isMap ? item.get("entityRef") : item).link(area),
      count: 1,
      contents: [],
    }));

  world.npcs.add({
    ...thing,
    keywords: readKeywords(value),
    description: value.get("description").markup(),
    outfit: { wears: equipment, items: readPlacements(value.get("items"), area) },
    loot: readLoot(behaviours.get("lootable", "pools"), area, pools, world, new Set()),
    traits: {
      level: clamp(1, value.get("level").number() ?? 1, 10_000),
      wanders: wander.flag() && (wander.get("interval").number(1000, 1000) ?? USUAL_WANDER_MS),
      aggressive,
      // Ranvier lets no one attack an NPC that lacks this behaviour.
      peaceful: !behaviours.get("combat").flag() && !aggressive,
      coins: gold && between(gold.get("min"), gold.get("max")),
    },
  });

  const vendor = value.get("metadata", "vendor");
  const stock = vendor
    .get("items")
    .entries()
    .map(([item, terms]) => {
      terms.get("currency").skip();
      return { ...terms.link(area, item), price: terms.get("cost").number(1, 1) };
    });
  if (vendor.exists)
    world.shops.add({ ref: thing.ref, at: vendor.at, stock, markup: 1, offer: 1, buys: true });
  return value
    .get("quests")
    .list()
    .map((quest) => quest.link(area));
}

function readLoot(
  list: Value,
  area: string,
  pools: Pools,
  world: World,
  seen: Set<string>,
): NonNullable<Npc["loot"]> {
  return list.list().flatMap((entry) => {
    if (entry.isMap)
      return entry.entries().map(([item, percent]) => ({
        ...percent.link(area, item),
        chance: clamp(0, (percent.number(100) ?? 0) / 10_000, 1),
      }));
    const { ref, at } = entry.link(area);
    const pool = pools.get(ref);
    if (!pool) world.report.note("reset", at, `there is no loot pool ${ref}.`);
    return pool && !seen.has(ref)
      ? readLoot(pool.entries, pool.area, pools, world, seen.add(ref))
      : [];
  });
}
