import type { Item, Room, World } from "../model.ts";
import { stockSpell } from "../stock/spells.ts";
import { obtainableItems } from "../write/locks.ts";
import { ResetRunner, type ResetList } from "./resets.ts";
import { templeOf } from "./rooms.ts";

/** What Runo gives a new character. */
const USUAL_PURSE = 20;
/** The sword and the banner, a light, that Merc's line and SMAUG handed to each new character. */
const SCHOOL_GEAR = ["3702", "3716", "10313", "10311"];

const isWeapon = ({ traits }: Item) => traits.slot === "weapon" && traits.damage !== undefined;
const isLight = ({ traits }: Item) => traits.light === true;

/** Does what the old server did once it had read its files. */
export function boot(world: World, lists: readonly ResetList[], wares: "endless" | "counted"): void {
  const runner = new ResetRunner(world);
  for (const list of lists) runner.play(list);
  runner.openShops(wares);
  world.start = templeOf(world);
  const start = world.rooms.get(world.start ?? "");
  const gear = start && wares === "endless" ? schoolGear(world) : [];
  for (const { ref } of gear) runner.levels.isGivenToNewcomers(ref);
  runner.levels.apply(world);
  if (start) equipNewcomers(world, start, gear);
  openImpassableRooms(world);
}

const schoolGear = ({ items }: World) =>
  SCHOOL_GEAR.flatMap((ref) => items.get(ref) ?? []).filter(({ keywords }) =>
    keywords.some((word) => word === "sword" || word === "banner"),
  );

/** A newcomer can buy a weapon and a light in the first town, or else finds the school's at the start. */
function equipNewcomers(world: World, start: Room, gear: readonly Item[]): void {
  const { rooms, items, shops, report } = world;
  const keepers = [...rooms.values()]
    .filter(({ area, traits }) => area === start.area && !traits.role && !traits.needs)
    .flatMap(({ npcs }) => npcs.flatMap(({ ref }) => shops.get(ref) ?? []));
  const wares = keepers
    .flatMap(({ stock, markup }) =>
      stock.flatMap(({ ref }) => {
        const item = items.get(ref);
        const price = Math.ceil((item?.traits.price ?? 1) * markup);
        return item && (item.traits.level ?? 1) <= 1 ? { item, price } : [];
      }),
    )
    .sort((a, b) => a.price - b.price);

  const bought = [isWeapon, isLight].flatMap((fits) => {
    const ware = wares.find(({ item }) => fits(item));
    const gift = gear.find(fits);
    if (!ware && gift) {
      start.items.push({ ref: gift.ref, at: gift.at, count: 1, contents: [] });
      report.note("guess", gift.at, `item ${gift.ref} is put in the start room, for newcomers.`);
    }
    return ware ?? [];
  });
  const total = Math.min(bought.reduce((sum, { price }) => sum + price, 0), 1e12);
  if (total <= USUAL_PURSE) return;
  world.purse = total;
  const names = bought.map(({ item }) => item.name).join(" and ");
  report.note("guess", start.at, `a new character has ${total} coins, enough for ${names}.`);
}

/** The old engines' casters could fly unaided. Where no item does that, the room would be shut for good. */
function openImpassableRooms(world: World): void {
  const means = new Set(
    [...obtainableItems(world)].flatMap((ref) => {
      const { traits, casts } = world.items.get(ref) ?? {};
      return [traits?.grants, ...(casts?.spells ?? []).map((name) => stockSpell(name)?.keys.grants)];
    }),
  );
  for (const { ref, at, traits } of world.rooms.values()) {
    if (!traits.needs || means.has(traits.needs) || means.has("flight")) continue;
    const what = traits.needs === "boat" ? "a boat" : "flight";
    const text = `room ${ref} no longer needs ${what}: nothing that is placed in the world gives that.`;
    world.report.note("rule", at, text);
    traits.needs = undefined;
  }
}
