import { clamp, MOST, type Door, type Item } from "../model.ts";
import { quoted } from "../report.ts";
import { enchant, stockSpell } from "../stock/spells.ts";
import { damageTypeOf } from "./attacks.ts";
import { namesOf, valueOf } from "./dialect.ts";
import { linkTo, type ReadContext } from "./records.ts";

const LID_FLAGS = ["closes", "pickproof", "closed", "locked"];
const WEAPON_FLAGS = "flaming frost vampiric sharp vorpal two-handed shocking poison".split(" ");
const SIP = 5;
const SILVER_IN_GOLD = 100;
/** For each type of magic item: its verb, whom it works on, and which values are its spells. */
const MAGIC = {
  potion: { verb: "quaff", on: "self", from: 1, to: 5 },
  pill: { verb: "eat", on: "self", from: 1, to: 5 },
  salve: { verb: "apply", on: "self", from: 4, to: 6 },
  scroll: { verb: "recite", on: "one", from: 1, to: 5 },
  wand: { verb: "zap", on: "one", from: 3, to: 4 },
  staff: { verb: "brandish", on: "all", from: 3, to: 4 },
} as const;
/** Types that did nothing but be worn, sold or looked at, or that other code sees to. */
const PLAIN =
  `treasure clothing worn other trash key gem jewelry note furniture map corpse npc_corpse
  pc_corpse corpse_pc scraps bloodstain none`.split(/\s+/);

/** An object's type, and the values that the type gives a meaning. */
export interface Values {
  type: string;
  values: string[];
  /** SMAUG's names of spells, which stand in place of their values. */
  spells?: string[] | undefined;
  /** It is in ROM's own layout. */
  isRom: boolean;
}

/** Gives an item what its type and its values mean. */
export function applyType(reading: ReadContext, item: Item, written: Values): void {
  const { scanner, dialect, world } = reading;
  const { type, values, isRom } = written;
  const { traits } = item;
  const note = (text: string) => world.report.note("rule", item.at, `item ${item.ref}: ${text}.`);
  const value = (at: number) => {
    const field = values[at] ?? "";
    const number = valueOf(field || "0", dialect);
    if (Number.isNaN(number)) note(`its value ${quoted(field)} is no number, and counts as 0`);
    return clamp(-MOST, number || 0, MOST);
  };
  const poisonIfMarked = () => {
    if (value(3) !== 0 && traits.use) item.magic = { spells: ["poison"], level: 1, on: "self" };
  };

  switch (type) {
    case "light":
      if (!traits.fixed) traits.slot = "light";
      traits.light = value(2) !== 0;
      if (!traits.light) note("it was burnt out, so it gives no light");
      break;
    case "weapon": {
      if (value(1) > 0 && value(2) > 0)
        traits.damage = `${Math.min(value(1), 1000)}d${Math.min(value(2), 100_000)}`;
      traits.damageType = damageTypeOf(dialect.attacks[valueOf(values[3], dialect)] ?? values[3]);
      // Only ROM keeps a weapon's flags in the fifth value.
      const powers = namesOf(isRom ? values[4] : "", WEAPON_FLAGS, dialect);
      if (powers.delete("two-handed")) traits.blocks = ["shield"];
      const text = `item ${item.ref}: a weapon's powers (${[...powers].join(", ")}).`;
      if (powers.size > 0) world.report.note("spell", item.at, text);
      break;
    }
    case "armor":
      if (traits.slot && value(0) !== 0) traits.modifiers = { armour: value(0) };
      break;
    case "container":
    case "quiver":
    case "keyring": {
      const flags = namesOf(values[1], LID_FLAGS, dialect);
      const state = flags.has("locked") ? "locked" : flags.has("closed") ? "closed" : "open";
      const key = linkTo(scanner, value(2));
      const lid: Door = { keywords: [], state, key, pickproof: flags.has("pickproof") };
      item.container = { lid: flags.has("closes") || state !== "open" ? lid : undefined };
      break;
    }
    case "food":
    case "cook":
      traits.use = { verb: "eat", restore: { sp: Math.max(value(0), 1) } };
      poisonIfMarked();
      break;
    case "drink":
    case "fountain": {
      const sips = Math.ceil(value(1) / SIP);
      const isEndless = type === "fountain" && !traits.fixed && sips <= 0;
      const charges = isEndless ? "unlimited" : !traits.fixed && sips > 1 ? sips : undefined;
      if (traits.fixed || charges || sips > 0)
        traits.use = { verb: "drink", restore: { sp: SIP }, charges };
      else note("it is empty, and cannot be filled");
      poisonIfMarked();
      break;
    }
    case "potion":
    case "pill":
    case "salve":
    case "scroll":
    case "wand":
    case "staff": {
      const { verb, on, from, to } = MAGIC[type];
      // Merc's line filled a wand when it made one, so there its capacity counts.
      const isFilled = type === "salve" || (dialect.family !== "circle" && !isRom);
      const charges = from === 1 ? 1 : value(isFilled ? 1 : 2);
      const fields = written.spells ?? values.slice(from, dialect.family === "circle" ? 4 : to);
      const spells = fields.flatMap((field) => spellNamed(reading, field) ?? []);
      enchant(world.report, item, { verb, on, charges, level: value(0), spells });
      break;
    }
    case "portal":
      item.portal = linkTo(scanner, value(dialect.name === "Envy" ? 4 : 3));
      if (!item.portal) note("it is a portal with no fixed destination");
      break;
    case "boat":
      traits.grants = "boat";
      break;
    case "money":
      traits.money = clamp(1, value(0) + (isRom ? value(1) * SILVER_IN_GOLD : 0), MOST);
      break;
    default:
      if (!PLAIN.includes(type)) note(`what it did as ${quoted(type)}`);
  }
}

/** A field is a spell's name, or its number in digits or in flag letters. */
function spellNamed({ dialect }: ReadContext, field: string): string | undefined {
  if (/^(?:none|reserved|)$/i.test(field)) return undefined;
  const number = stockSpell(field) ? NaN : valueOf(field, dialect);
  if (Number.isNaN(number)) return field.toLowerCase();
  return number > 0 ? (dialect.spells[number] ?? `spell ${number}`) : undefined;
}
