import { clamp, MOST, type Feature, type Item } from "../model.ts";
import { applyType, type Values } from "./object-types.ts";
import { noteLost, type ReadContext } from "./records.ts";

/** Runo's slot for each wear flag. Of several, the first here counts. */
const SLOTS = Object.entries({
  wield: "weapon",
  ...Object.fromEntries(
    "finger neck body head legs feet hands arms shield waist wrist ears face"
      .split(" ")
      .map((slot) => [slot, slot]),
  ),
  about: "cloak",
  back: "cloak",
  eyes: "face",
  ankle: "feet",
  missile: "weapon",
  hold: "held",
  float: "floating",
});
const HEEDED = ["take", "nosac", ...SLOTS.map(([flag]) => flag)];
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

/** What every dialect says of an object. */
export interface Figures extends Values {
  worn: ReadonlySet<string>;
  cost: number;
  level: number;
}

export function applyFigures(reading: ReadContext, item: Item, figures: Figures): void {
  const { type, worn, cost, level, isRom } = figures;
  const fixed = !worn.has("take");
  const traits: Item["traits"] = {
    fixed,
    slot: fixed ? undefined : SLOTS.find(([flag]) => worn.has(flag))?.[1],
    price: clamp(0, cost, MOST) || undefined,
    goods: fixed ? undefined : type,
  };
  item.traits = traits;
  applyType(reading, item, figures);
  if (level > 1 && (traits.slot ?? traits.use)) traits.level = level;
  const engine = reading.dialect.byLevel;
  if (engine && !isRom) item.byLevel = { engine, type, armour: traits.modifiers?.armour ?? 0 };
  const lost = [...worn].map((flag) => (HEEDED.includes(flag) ? flag : `worn by ${flag}`));
  noteLost(reading, "item", item, new Set(lost), HEEDED);
}

/** The old engines had no description of an item but a detail with the item's own keywords. */
export function addDetail(item: Item, feature: Feature): void {
  if (item.description || !feature.keywords.some((word) => item.keywords.includes(word))) {
    item.features.push(feature);
  } else {
    item.description = feature.description;
    item.keywords = [...new Set([...item.keywords, ...feature.keywords])];
  }
}

/** Adds an "apply": `place` says which number it changes. */
export function modify(
  { scanner, world }: ReadContext,
  { ref, traits }: Item,
  place: number,
  amount: number,
  at = scanner.at,
): void {
  if (place === 0 || amount === 0) return;
  const name = APPLIES[place];
  if (!name || !traits.slot) {
    const why = name ? `${name}, as it cannot be worn` : `number ${place} (such as a saving throw)`;
    return world.report.note("rule", at, `item ${ref}: its change to ${why}.`);
  }
  const modifiers = (traits.modifiers ??= {});
  // A lower armour class was the better one.
  const sum = (modifiers[name] ?? 0) + (name === "armour" ? -amount : amount);
  modifiers[name] = clamp(-MOST, sum, MOST);
}
