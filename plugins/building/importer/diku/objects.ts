import { clamp, MOST, type Item, type Link } from "../model.ts";
import { applyType } from "./object-types.ts";
import {
  BOUNDARY,
  flagsOf,
  readFeature,
  readHeading,
  readProse,
  skipNoting,
  skipStray,
} from "./records.ts";
import type { ReadContext } from "./records.ts";

const TAKE = 0;
/** By bit. Of several, a weapon's counts first, and then the lowest. */
const SLOTS =
  ",finger,neck,body,head,legs,feet,hands,arms,shield,cloak,waist,wrist,weapon,held,,floating".split(
    ",",
  );
const APPLIES: Record<number, string> = {
  1: "strength",
  2: "dexterity",
  3: "intelligence",
  4: "wisdom",
  5: "constitution",
  12: "mp",
  13: "hp",
  14: "sp",
  17: "armour",
  18: "accuracy",
  19: "power",
};
const PART = new RegExp(`^[AEF]$|${BOUNDARY.source}`);
/** The fields of a line that has tbaMUD's four words for each set of flags. */
const WIDE = 13;

export function readObject(reading: ReadContext, link: Link): void {
  const { ref, at } = link;
  const { scanner, dialect, world } = reading;
  const item = world.items.add({
    ...readHeading(reading, link, "item"),
    description: "",
    line: "",
    features: [],
    traits: {},
  });
  item.line = readProse(scanner);
  const fourth = readProse(scanner);

  const flags = scanner.fields(3);
  const [sort = ""] = flags;
  const type = /^[a-z]/i.test(sort)
    ? sort.toLowerCase()
    : (dialect.itemTypes[scanner.number(sort)] ?? "other");
  // Merc lets the figures go on in the same line.
  const values = flags.length >= 7 && flags.length <= 10 ? flags.splice(3) : scanner.fields(4);
  const last = values.length === 7 ? values.splice(4) : scanner.fields(3);
  // ROM's last line is level, weight, cost and a letter; the others' weight, cost, rent and level.
  const isRom = /^[a-z]$/i.test(last[3] ?? "");
  const level = scanner.number(isRom ? last[0] : (last[3] ?? "0"));
  const worn = flagsOf(flags[flags.length >= WIDE ? 5 : 2], dialect);
  const slots = SLOTS.filter((slot, bit) => slot && worn(bit));
  item.traits = {
    fixed: !worn(TAKE),
    slot: slots.includes("weapon") ? "weapon" : slots[0],
    price: clamp(0, scanner.number(last[isRom ? 2 : 1]), MOST) || undefined,
    goods: type,
  };
  applyType(reading, item, type, values);
  if (item.traits.fixed) item.traits.slot = item.traits.goods = undefined;
  if (level > 1 && (item.traits.slot ?? item.traits.use)) item.traits.level = level;

  // The fourth text is ROM's material. Elsewhere it is what a note says, or what using it shows.
  if (type === "note") item.description = fourth;
  else if (!isRom && fourth.includes(" "))
    world.report.note("rule", at, `item ${ref}: its message when it is used.`);
  if (flags.length >= WIDE && flags[9] !== "0")
    world.report.note("spell", at, `item ${ref}: lasting effects (${flags[9]}).`);
  while (!/^[#$]/.test(scanner.peek() ?? "$")) readPart(reading, item);
}

function readPart(reading: ReadContext, item: Item): void {
  const { scanner, world } = reading;
  const owner = `item ${item.ref}: `;
  if (scanner.take(/^E(?!\S)/)) {
    const feature = readFeature(reading);
    // The old engines had no description of an item but a detail with the item's own keywords.
    if (item.description || !feature.keywords.some((word) => item.keywords.includes(word))) {
      item.features.push(feature);
    } else {
      item.description = feature.description;
      item.keywords = [...new Set([...item.keywords, ...feature.keywords])];
    }
  } else if (scanner.take(/^A(?!\S)/)) {
    const [place, amount] = scanner.fields(2);
    modify(reading, item, scanner.number(place), scanner.number(amount));
  } else if (scanner.take(/^F(?!\S)/)) {
    const [, place, amount, effect] = scanner.fields(4);
    world.report.note("spell", scanner.at, `${owner}lasting effects (${effect}).`);
    modify(reading, item, scanner.number(place), scanner.number(amount));
  } else if (/^T \d/.test(scanner.peek() ?? "")) {
    skipNoting(reading, "script", `${owner}trigger ${scanner.peek()?.slice(2)}.`);
  } else skipStray(reading, PART, owner);
}

function modify(
  { scanner, world }: ReadContext,
  { ref, traits }: Item,
  place: number,
  amount: number,
) {
  if (place === 0 || amount === 0) return;
  const name = APPLIES[place];
  if (!name || !traits.slot) {
    const why = name ? `${name}, as it cannot be worn` : `number ${place} (such as a saving throw)`;
    return world.report.note("rule", scanner.at, `item ${ref}: its change to ${why}.`);
  }
  const modifiers = (traits.modifiers ??= {});
  // A lower armour class was the better one.
  const sum = (modifiers[name] ?? 0) + (name === "armour" ? -amount : amount);
  modifiers[name] = clamp(-MOST, sum, MOST);
}
