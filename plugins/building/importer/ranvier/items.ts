import type { Placement, Thing, Use, World } from "../model.ts";
import { readLid, readPlacements } from "./rooms.ts";
import type { Value } from "./value.ts";

const SECOND = 1000;
const DEEPEST = 10;
const MOST_PACKED = 1000;
const SLOTS = new Map([
  ..."shield held light head face ears neck body cloak arms wrist hands finger waist legs feet"
    .split(" ")
    .map((slot) => [slot, slot] as const),
  ...Object.entries({ wield: "weapon", chest: "body", back: "cloak", offhand: "shield" }),
]);
const STATS = new Map(
  Object.entries({
    strength: "strength",
    agility: "dexterity",
    intellect: "intelligence",
    stamina: "constitution",
    armor: "armour",
    health: "hp",
    mana: "mp",
    energy: "sp",
  }),
);

/** A roll between two values, as dice. */
export function between(low: Value, high: Value): string | number | undefined {
  const least = low.number(1, 0);
  const most = high.number(1, 0) ?? least;
  if (least === undefined || most === undefined || most <= least) return least;
  const bonus = least === 1 ? "" : least > 1 ? `+${least - 1}` : "-1";
  return `1d${Math.min(most - least + 1, 100_000)}${bonus}`;
}

export const readKeywords = (value: Value): string[] =>
  value
    .get("keywords")
    .list()
    .map((each) => each.text().toLowerCase())
    .filter(Boolean);

/** Gives what each item of this type starts with inside it. */
export function readItem(value: Value, thing: Thing, world: World): Placement[] {
  const area = thing.area.id;
  const metadata = value.get("metadata");
  const type = value.get("type").text().toLowerCase();
  const worn = metadata.get("slot").text();
  const slot = SLOTS.get(worn);
  if (worn && !slot) world.report.note("rule", thing.at, `item ${thing.ref}: the slot ${worn}.`);
  const modifiers = (slot ? metadata.get("stats").entries() : []).flatMap(([stat, amount]) => {
    const name = STATS.get(stat);
    return name ? [[name, amount.number() ?? 0] as const] : [];
  });
  const level = metadata.get("level").number() ?? 1;
  const lid = readLid(value, area);
  const capacity = value.get("maxItems").number(1, 1);
  const line = value.get("roomDesc").markup();
  for (const each of [
    value.get("quality"),
    metadata.get("quality"),
    metadata.get("itemLevel"),
    metadata.get("speed"),
    metadata.get("sellable", "currency"),
  ])
    each.skip();

  world.items.add({
    ...thing,
    keywords: readKeywords(value),
    description: value.get("description").markup(),
    // Ranvier lists a bare name as readily as a sentence. Runo's own list does the first better.
    line: /[.!?]["']?(?:<\/[^>]+>)*$/.test(line) ? line : "",
    features: [],
    container:
      type === "container"
        ? { capacity, lid: lid.state !== "open" || lid.key ? lid : undefined }
        : undefined,
    traits: {
      fixed: metadata.get("noPickup").flag(),
      lasts: value.get("behaviors", "decay", "duration").number(SECOND, 1),
      slot,
      level: level > 1 ? level : undefined,
      damage: between(metadata.get("minDamage"), metadata.get("maxDamage")),
      modifiers: Object.fromEntries(modifiers),
      use: readUse(metadata.get("usable"), thing, world),
      price: metadata.get("sellable", "value").number(1, 0),
    },
  });
  return readPlacements(value.get("items"), area);
}

/** The two sorts of potion that Ranvier ships. Any other spell or effect is code. */
function readUse(usable: Value, { ref }: Thing, { report }: World): Use | undefined {
  if (!usable.exists) return undefined;
  const magic = usable.get("spell").text() || usable.get("effect").text();
  const settings = usable.get(magic === "potion" ? "options" : "state");
  const stat = STATS.get(settings.get("stat").text() || "health");
  const amount = settings.get(magic === "potion" ? "restores" : "magnitude").number(1, 0);
  const lasts = usable.get("config", "duration").number(1, 1);
  const charges = usable.get("charges").number(1, 1) ?? "unlimited";
  const common = {
    charges: charges === 1 ? undefined : charges,
    cooldown: usable.get("cooldown").number(SECOND, 0),
  } as const;
  usable.skip();
  if (magic === "potion" && amount && stat && /^[hms]p$/.test(stat))
    return { restore: { [stat]: amount }, ...common };
  if (magic === "potion.buff" && amount && stat && lasts)
    return { modifiers: { [stat]: amount }, lasts, ...common };
  report.note("spell", usable.at, `item ${ref}: ${magic || "its use"}.`);
  return undefined;
}

/** Puts in each placed container what its type starts with. */
export function pack(
  placements: Placement[],
  contents: ReadonlyMap<string, Placement[]>,
  { report }: World,
): void {
  let packed = 0;
  const fill = (list: Placement[], outer: string[]) => {
    for (const placement of list) {
      const { ref, at } = placement;
      const inside = contents.get(ref) ?? [];
      if (inside.length === 0) continue;
      if (
        outer.includes(ref) ||
        outer.length >= DEEPEST ||
        (packed += inside.length) > MOST_PACKED
      ) {
        report.note("reset", at, `item ${ref} is left empty here: it holds itself, or too much.`);
        continue;
      }
      placement.contents = inside.map((each) => ({ ...each }));
      fill(placement.contents, [...outer, ref]);
    }
  };
  fill(placements, []);
}
