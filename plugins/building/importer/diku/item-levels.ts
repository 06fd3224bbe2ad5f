import { clamp, MOST, type Item, type Npc, type Ref, type World } from "../model.ts";

/** The middle of the range in which a shop's wares were made. Other types were of level 0. */
const WARE_LEVELS = new Map(
  Object.entries({ pill: 5, potion: 5, scroll: 10, armor: 10, weapon: 10, wand: 15, staff: 20 }),
);
/** An item cost this much times the square of its level. */
const COSTS = { Merc: 10, Envy: 4, ROM: undefined, SMAUG: undefined };

interface Making {
  /** Undefined for a ware, whose level comes of its type. */
  level?: number;
  how: string;
  /** It lay about, and took the level of whichever NPC had been reset before it. */
  isLoose?: boolean;
}

const below = (npc: Npc | undefined) => Math.max((npc?.traits.level ?? 0) - 2, 0);

/**
 * Merc and Envy ignore an item's written damage, armour and cost, and work them out from the level
 * at which a reset makes it. ROM does so for its old areas, and SMAUG for values that are 0.
 */
export class ItemLevels {
  readonly #makings = new Map<Ref, Making[]>();

  isBorneBy(ref: Ref, npc: Npc | undefined): void {
    this.#add(ref, { level: below(npc), how: `as NPC ${npc?.ref} has it` });
  }

  isSold(ref: Ref): void {
    this.#add(ref, { how: "as a shop sells it" });
  }

  isGivenToNewcomers(ref: Ref): void {
    this.#add(ref, { level: 0, how: "as newcomers get it" });
  }

  liesNear(ref: Ref, npc: Npc | undefined): void {
    this.#add(ref, { level: below(npc), how: "where it lies", isLoose: true });
  }

  /** Call once all resets have been played. An item has one set of values, so its lowest level counts. */
  apply({ items, report }: World): void {
    for (const item of items.values()) {
      if (!item.byLevel) continue;
      const { engine, type } = item.byLevel;
      const all = (this.#makings.get(item.ref) ?? []).map((making) => ({
        ...making,
        level: making.level ?? WARE_LEVELS.get(type) ?? 0,
      }));
      const [making] = all.toSorted(
        (a, b) => Number(a.isLoose ?? false) - Number(b.isLoose ?? false) || a.level - b.level,
      );
      const note = (text: string) => report.note("guess", item.at, `item ${item.ref}: ${text}.`);
      if (!making) {
        if (engine !== "SMAUG" && (type === "weapon" || type === "armor"))
          note("no reset gives it a level, so it has only the values in its file");
        continue;
      }
      const level = item.traits.level ?? making.level;
      const changed = scale(
        item,
        item.byLevel,
        level,
        engine === "SMAUG" || making.isLoose === true,
      );
      const others = all.some((each) => each.level !== level) ? ", though it had others too" : "";
      if (changed.length > 0)
        note(`${changed.join(", ")} from level ${level}, ${making.how}${others}`);
      else if (engine !== "SMAUG" && (type === "weapon" || type === "armor"))
        note("it only lies about, so it keeps the values in its file");
    }
  }

  #add(ref: Ref, making: Making): void {
    const makings = this.#makings.get(ref) ?? [];
    makings.push(making);
    this.#makings.set(ref, makings);
  }
}

/** Gives an item the values of a level, and says which. */
function scale(
  { traits }: Item,
  { engine, type, armour: written }: NonNullable<Item["byLevel"]>,
  level: number,
  keepsWritten: boolean,
): string[] {
  const changed: string[] = [];
  if (type === "weapon" && !(keepsWritten && traits.damage)) {
    const [least, most] = [Math.floor(level / 4) + 2, Math.floor((3 * level) / 4) + 6];
    traits.damage = `1d${most - least + 1}+${least - 1}`;
    changed.push("damage");
  }
  const isArmour = type === "armor" || (type === "clothing" && engine === "Envy");
  if (isArmour && traits.slot && !(keepsWritten && written !== 0)) {
    const armour = engine === "ROM" ? Math.floor(level / 5) + 3 : Math.floor(level / 4) + 2;
    const total = (traits.modifiers?.armour ?? 0) - written + armour;
    traits.modifiers = { ...traits.modifiers, armour: clamp(-MOST, total, MOST) };
    changed.push("armour");
  }
  const rate = COSTS[engine];
  const cost = rate && Math.min(rate * Math.max(level, 1) ** 2, MOST);
  if (type === "money" && engine !== "ROM") {
    traits.money = cost ?? traits.price ?? 1;
    if (cost) changed.push("worth");
  } else if (cost && !traits.fixed && !keepsWritten) {
    traits.price = cost;
    changed.push("price");
  }
  if (level > 1 && traits.slot && traits.level === undefined) {
    traits.level = level;
    changed.push("level");
  }
  return changed;
}
