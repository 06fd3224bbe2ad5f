import { clamp, type Item } from "../model.ts";
import type { Report } from "../report.ts";
import type { Data } from "../write/yaml.ts";

type Keys = Readonly<Record<string, Data>>;

export interface StockSpell {
  name: string;
  /** Its keys for the plugin `spells`. Amounts are on Runo's scale, not the old engine's. */
  keys: Keys;
  /** Runo lacks what the old spell worked on, so this does something in its spirit. */
  isStandIn: boolean;
}

const [BRIEF, LONG] = [30_000, 600_000];

const hurts = (level: number, damage: string, perLevel: number, damageType: string): Keys => ({
  target: "enemy",
  level,
  damage,
  perLevel,
  damageType,
});
const hurtsAll = (...args: Parameters<typeof hurts>): Keys => ({
  ...hurts(...args),
  target: "enemies",
});
const heals = (hp: string | number, perLevel?: number): Keys => ({ restore: { hp }, perLevel });
const aids = (modifiers: Keys, lasts = LONG): Keys => ({ modifiers, lasts });
const hinders = (level: number, modifiers: Keys, lasts = BRIEF): Keys => ({
  target: "enemy",
  level,
  modifiers,
  lasts,
});
const lingers = (level: number, lasts: number): Keys => ({
  ...hurts(level, "1d2", 0.15, "poison"),
  lasts,
  every: 5000,
});

/** By name. Further names that descendants gave a spell follow a `|`. */
const FAITHFUL: Record<string, Keys> = {
  "cure light": heals("1d8", 0.33),
  "cure serious": heals("2d8", 0.5),
  "cure critical|cure critic": heals("3d8", 1),
  "heal|group heal|mass healing": heals(100),
  refresh: { restore: { sp: "1d8" }, perLevel: 1 },
  "restore mana": { restore: { mp: "2d8" }, perLevel: 1 },
  "cure blindness|cure blind": { cures: ["blindness"] },
  "cure poison|remove poison": { cures: ["poison", "venom"] },
  "cure disease": { cures: ["plague"] },
  "remove curse": { cures: ["curse"] },
  cancellation: { dispels: true },
  "dispel magic": { target: "enemy", level: 16, dispels: true },

  "armor|armour|group armor": aids({ armour: 10 }),
  shield: aids({ armour: 10 }),
  "stone skin": aids({ armour: 20 }),
  sanctuary: aids({ armour: 100 }, 120_000),
  bless: aids({ accuracy: 3 }),
  "giant strength|strength|kindred strength": aids({ strength: 3 }),
  haste: aids({ dexterity: 4, power: 2 }, 120_000),
  frenzy: aids({ accuracy: 4, power: 4, armour: -10 }, 120_000),
  "fly|levitate|levitation": { grants: "flight", lasts: LONG * 2 },
  "waterwalk|float": { grants: "boat", lasts: LONG * 2 },
  "word of recall|group recall": { teleports: "home" },
  "create food": { creates: "mushroom" },
  "create spring": { creates: "spring" },
  "continual light": { creates: "ball-of-light" },

  "magic missile": hurts(1, "1d4", 0.5, "magic"),
  "cause light": hurts(1, "1d8", 0.33, "shadow"),
  "chill touch": hurts(3, "1d6", 0.6, "cold"),
  "burning hands": hurts(5, "1d8", 0.7, "fire"),
  "shocking grasp": hurts(7, "1d8", 0.8, "shock"),
  "cause serious": hurts(7, "2d8", 0.5, "shadow"),
  "lightning bolt": hurts(9, "2d6", 0.9, "shock"),
  "cause critical": hurts(9, "3d8", 0.6, "shadow"),
  "colour spray|color spray": hurts(11, "2d6", 1, "magic"),
  "energy drain": hurts(13, "1d8", 0.8, "shadow"),
  flamestrike: hurts(13, "3d8", 1, "fire"),
  fireball: hurts(15, "3d6", 1.2, "fire"),
  harm: hurts(15, "4d8", 1, "shadow"),
  "acid blast": hurts(20, "3d8", 1.3, "acid"),
  "general purpose": hurts(1, "2d8", 1, "pierce"),
  "high explosive": hurts(1, "3d8", 1.2, "pierce"),
  earthquake: hurtsAll(7, "2d8", 0.6, "blunt"),
  "call lightning": hurtsAll(12, "2d8", 0.9, "shock"),
  "chain lightning": hurtsAll(25, "3d8", 1.1, "shock"),
  "acid breath": hurts(1, "2d8", 1.3, "acid"),
  "fire breath": hurtsAll(1, "2d8", 1.2, "fire"),
  "frost breath": hurtsAll(1, "2d8", 1.2, "cold"),
  "gas breath": hurtsAll(1, "2d8", 1.1, "poison"),
  "lightning breath": hurts(1, "2d8", 1.3, "shock"),
  poison: lingers(1, BRIEF),
  plague: lingers(15, BRIEF * 2),
  blindness: { ...hinders(1, { accuracy: -8, evasion: -4 }), gives: "blind" },
  curse: hinders(1, { accuracy: -3 }, BRIEF * 4),
  weaken: hinders(7, { strength: -4 }, BRIEF * 2),
  slow: hinders(1, { dexterity: -4 }),
  "faerie fire": hinders(1, { armour: -10 }, BRIEF * 2),

  "invisibility|invis|invisible|mass invis": { gives: "invisible", lasts: LONG },
  "detect invis|detect invisibility|detect the invisible": { gives: "sees-invisible", lasts: LONG },
  "detect hidden|sense life": { gives: "sees-hidden", lasts: LONG },
  "faerie fog": { reveals: true },
  "detect evil": { senses: "evil", lasts: LONG },
  "detect good": { senses: "good", lasts: LONG },
  "detect magic": { senses: "magic", lasts: LONG },
  "protection|protection evil|protection from evil": { ...aids({ armour: 30 }), against: "evil" },
  "protection good": { ...aids({ armour: 30 }), against: "good" },
  "dispel evil": { ...hurts(10, "2d6", 0.8, "holy"), against: "evil" },
  "dispel good": { ...hurts(10, "2d6", 0.8, "shadow"), against: "good" },
  sleep: { target: "enemy", gives: "asleep", lasts: BRIEF * 2 },
  "charm person|charm": { target: "enemy", gives: "charmed", lasts: LONG },
  teleport: { teleports: "anywhere" },
};

const STAND_INS: Record<string, Keys> = {
  "create water": { creates: "spring" },
  "fireshield|shockshield|iceshield": aids({ armour: 15 }, 120_000),
  "pass door": aids({ evasion: 4 }),
  "infravision|farsight": aids({ accuracy: 1 }),
  "true sight": { gives: "sees-invisible", lasts: LONG },
  "know alignment": { senses: "evil", lasts: LONG },
  "detect poison": aids({ intelligence: 1 }),
  "enchant weapon": aids({ accuracy: 2, power: 2 }, LONG * 6),
  "enchant armor": aids({ armour: 5 }, LONG * 6),
  "heat metal": hurts(15, "2d6", 0.8, "fire"),
};

/** The items that spells make. */
export const STOCK_ITEMS: Record<string, Keys> = {
  mushroom: { name: "a magic mushroom", use: { verb: "eat", restore: { sp: 10 } }, lasts: LONG },
  spring: {
    name: "a magic spring",
    fixed: true,
    use: { verb: "drink", restore: { sp: 5 } },
    lasts: LONG,
  },
  "ball-of-light": { name: "a ball of light", slot: "light", light: true, lasts: LONG },
};

export const STOCK_SPELLS = new Map(
  [FAITHFUL, STAND_INS].flatMap((table) =>
    Object.entries(table).flatMap(([names, keys]) => {
      const all = names.split("|");
      const spell: StockSpell = { name: all[0] ?? "", keys, isStandIn: table === STAND_INS };
      return all.map((name) => [name, spell] as const);
    }),
  ),
);

export const stockSpell = (name: string): StockSpell | undefined =>
  STOCK_SPELLS.get(name.toLowerCase());

/** What a potion, a scroll or a wand did. */
interface Magic extends Required<Pick<NonNullable<Item["magic"]>, "spells" | "on">> {
  verb: string;
  level: number;
  charges: number;
}

/** Makes an item cast those of its spells that Runo has, and notes the rest. */
export function enchant(report: Report, item: Item, magic: Magic): void {
  const { verb, on, level, charges, spells: names } = magic;
  const note = (text: string) => report.note("spell", item.at, `item ${item.ref}: ${text}.`);
  if (names.length === 0) return;
  if (charges <= 0) return note("it had no charges, so it does nothing");

  const spells = names.flatMap((name) => stockSpell(name) ?? []);
  const lost = names.filter((name) => !stockSpell(name));
  const standIns = spells.filter(({ isStandIn }) => isStandIn).map(({ name }) => name);
  if (lost.length > 0) note(lost.join(", "));
  if (standIns.length > 0) note(`a stand-in for ${standIns.join(", ")}`);
  const isWhole = lost.length + standIns.length === 0;
  report.share(
    "Magic items",
    isWhole ? "working" : spells.length > 0 ? "partial or stood in for" : "left out",
  );
  if (spells.length === 0) return;
  item.traits.use = { verb, charges: charges > 1 ? charges : undefined };
  item.magic = { spells: spells.map(({ name }) => name), level: clamp(1, level, 10_000), on };
}
