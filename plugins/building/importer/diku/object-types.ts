import { clamp, MOST, type Door, type Item } from "../model.ts";
import { damageTypeOf } from "./attacks.ts";
import { flagsOf, linkTo, type ReadContext } from "./records.ts";

const LID = { closes: 0, pickproof: 1, closed: 2, locked: 3 };
const TWO_HANDED = 5;
const SIP = 5;
const VERBS: Record<string, string> = {
  potion: "quaff",
  pill: "eat",
  scroll: "recite",
  wand: "zap",
  staff: "brandish",
};
/** The spells that Runo's effects can stand in for, by name and by the number that both lines use. */
const CURES = [
  { names: ["cure light", "16"], dice: "1d8+2" },
  { names: ["cure serious"], dice: "2d8+5" },
  { names: ["cure critical", "15"], dice: "3d8+8" },
  { names: ["heal", "28"], dice: 100 },
];

/** Gives an item what its type and its values mean. */
export function applyType(reading: ReadContext, item: Item, type: string, values: string[]): void {
  const { scanner, dialect, world } = reading;
  const { traits } = item;
  const value = (at: number) => clamp(-MOST, Number.parseInt(values[at] ?? "") || 0, MOST);
  const note = (text: string) => world.report.note("rule", item.at, `item ${item.ref}: ${text}.`);

  switch (type) {
    case "light":
      traits.slot = "light";
      break;
    case "weapon":
      if (value(1) > 0 && value(2) > 0)
        traits.damage = `${Math.min(value(1), 1000)}d${Math.min(value(2), 100_000)}`;
      traits.damageType = damageTypeOf(values[3], dialect.attacks);
      if (flagsOf(values[4], dialect)(TWO_HANDED)) traits.blocks = ["shield"];
      if (/[^0F]/.test(values[4] ?? ""))
        world.report.note("spell", item.at, `item ${item.ref}: a weapon's powers (${values[4]}).`);
      break;
    case "armor":
      if (traits.slot && !traits.fixed && value(0) !== 0) traits.modifiers = { armour: value(0) };
      break;
    case "container": {
      const has = flagsOf(values[1], dialect);
      const state = has(LID.locked) ? "locked" : has(LID.closed) ? "closed" : "open";
      const key = linkTo(scanner, value(2));
      const lid: Door = { keywords: [], state, key, pickproof: has(LID.pickproof) };
      item.container = { lid: has(LID.closes) || state !== "open" ? lid : undefined };
      break;
    }
    case "food":
      traits.use = { verb: "eat", restore: { sp: Math.max(value(0), 1) } };
      if (value(3) !== 0) note("its poison");
      break;
    case "drink":
    case "fountain": {
      const sips = Math.ceil(value(1) / SIP);
      if (traits.fixed || sips > 0)
        traits.use = {
          verb: "drink",
          restore: { sp: SIP },
          charges: !traits.fixed && sips > 1 ? sips : undefined,
        };
      if (value(3) !== 0) note("its poison");
      break;
    }
    case "potion":
    case "pill":
    case "scroll":
      applySpells(reading, item, type, values.slice(1), 1);
      break;
    case "wand":
    case "staff":
      applySpells(reading, item, type, values.slice(3, 4), value(2));
      break;
    case "portal":
      item.portal = linkTo(scanner, value(3));
      break;
    case "money":
      note("it is an item like any other, and adds nothing to a purse");
      break;
  }
}

function applySpells(
  { world }: ReadContext,
  item: Item,
  type: string,
  fields: string[],
  charges: number,
) {
  const spells = fields.filter((spell) => !/^(?:-1|0|reserved|)$/.test(spell));
  const cureOf = (spell: string) => CURES.find(({ names }) => names.includes(spell.toLowerCase()));
  const at = spells.findIndex(cureOf);
  const [cure] = at < 0 ? [] : spells.splice(at, 1).map(cureOf);
  if (cure)
    item.traits.use = {
      verb: VERBS[type],
      restore: { hp: cure.dice },
      charges: charges > 1 ? charges : undefined,
    };
  const names = spells.map((spell) => (/^\d/.test(spell) ? `spell ${spell}` : spell));
  if (names.length > 0)
    world.report.note("spell", item.at, `item ${item.ref}: ${names.join(", ")}.`);
}
