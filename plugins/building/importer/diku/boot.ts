import type { Item, Room, World } from "../model.ts";
import { stockSpell } from "../stock/spells.ts";
import { obtainableItems } from "../write/locks.ts";
import { ResetRunner, type ResetList } from "./resets.ts";
import { templeOf } from "./rooms.ts";

/** What Runo gives a new character. */
const USUAL_PURSE = 20;
const GEAR_PRICE = 10;
/** The sword and the banner, a light, that Merc's line and SMAUG handed to each new character. */
const SCHOOL_GEAR = ["3702", "3716", "10313", "10311"];

const isWeapon = ({ traits }: Item) => traits.slot === "weapon" && traits.damage !== undefined;
const isLight = ({ traits }: Item) => traits.light === true;

/** Does what the old server did once it had read its files. */
export function boot(
  world: World,
  lists: readonly ResetList[],
  wares: "endless" | "counted",
): void {
  const runner = new ResetRunner(world);
  for (const list of lists) runner.play(list);
  runner.openShops(wares);
  world.hasSky = true;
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

/** A newcomer can buy a weapon and a light in the first town, if need be the school's. */
function equipNewcomers(world: World, start: Room, gear: readonly Item[]): void {
  const { rooms, items, shops, report } = world;
  const keepers = [...rooms.values()]
    .filter(({ area, traits }) => area === start.area && !traits.role && !traits.needs)
    .flatMap(({ npcs }) => npcs.flatMap(({ ref }) => shops.get(ref) ?? []));
  const wares = keepers
    .flatMap((shop) =>
      shop.stock.flatMap(({ ref }) => {
        const item = items.get(ref);
        const price = Math.ceil((item?.traits.price ?? 1) * shop.markup);
        return item ? { item, price, shop } : [];
      }),
    )
    .sort((a, b) => a.price - b.price);

  const bought = [isWeapon, isLight].flatMap((fits) => {
    const ware = wares.find(({ item }) => fits(item) && (item.traits.level ?? 1) <= 1);
    const gift = gear.find(fits);
    if (ware || !gift) return ware ?? [];
    // One lies at the start. Those who find it taken can buy another where such things are sold.
    const { ref, at } = gift;
    start.items.push({ ref, at, count: 1, contents: [] });
    const shop = wares.find(({ item }) => fits(item))?.shop;
    shop?.stock.push({ ref, at, price: GEAR_PRICE });
    const where = shop ? `in the start room and the shop of NPC ${shop.ref}` : "in the start room";
    report.note("guess", at, `item ${ref} is put ${where}, for newcomers.`);
    return shop ? { item: gift, price: GEAR_PRICE } : [];
  });
  const total = Math.min(
    bought.reduce((sum, { price }) => sum + price, 0),
    1e12,
  );
  if (total <= USUAL_PURSE) return;
  world.purse = total;
  const names = bought.map(({ item }) => item.name).join(" and ");
  report.note("guess", start.at, `a new character has ${total} coins, enough for ${names}.`);
}

/** The old engines' casters could fly unaided. Where no item does that, the room would be shut for good. */
function openImpassableRooms(world: World): void {
  const means = new Set(
    [...obtainableItems(world)].flatMap((ref) => {
      const { traits, magic } = world.items.get(ref) ?? {};
      return [
        traits?.grants,
        ...(magic?.spells ?? []).map((name) => stockSpell(name)?.keys.grants),
      ];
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
