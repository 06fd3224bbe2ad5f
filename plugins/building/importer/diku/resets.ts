import { clamp, type Link, type Outfit, type Placement, type Table, type World } from "../model.ts";
import { quoted, type Place } from "../report.ts";
import { SECTION, skipNoting, type Dialect, type ReadContext } from "./records.ts";

/** A line such as `M 0 3000 1 3033`, without its second field. */
export interface Reset {
  command: string;
  numbers: number[];
  at: Place;
}

const FEWEST: Record<string, number> = { M: 3, O: 3, P: 3, G: 1, E: 3, D: 3, R: 2, T: 2, V: 0 };
const WIELDED = 16;
const DEEPEST = 10;
const MOST_COPIES = 100;

/** Reads one list of resets, up to its `S`. */
export function readResets(reading: ReadContext): Reset[] {
  const { scanner } = reading;
  const resets: Reset[] = [];
  for (let line = scanner.peek(); line && !SECTION.test(line); line = scanner.peek()) {
    if (scanner.take(/^S\b.*/) || /^#\d+$/.test(line)) break;
    const [, command = "", fields = ""] = /^([A-Z])((?:\s+-?\d{1,15}\b){0,6})/.exec(line) ?? [];
    const numbers = fields.trim().split(/\s+/).slice(1).map(Number);
    const isSound = numbers.length >= (FEWEST[command] ?? Infinity);
    // A damaged line still stands between an NPC and the belongings of the next.
    resets.push({ command: isSound ? command : "?", numbers, at: scanner.at });
    if (isSound) scanner.skipLine();
    else skipNoting(reading, "damaged", `the reset ${quoted(line)} is not understood.`);
  }
  return resets;
}

/** Plays lists of resets once, as a server does at boot, and so fills the rooms. */
export class ResetRunner {
  readonly #world: World;
  readonly #dialect: Dialect;
  readonly #isMerc: boolean;
  readonly #alive = new Map<string, number>();
  /** The latest of each item, which is the one that a `P` fills. */
  readonly #latest = new Map<string, { placement: Placement; depth: number }>();
  #outfit: Outfit | undefined;

  constructor(world: World, dialect: Dialect, family: "merc" | "circle") {
    this.#world = world;
    this.#dialect = dialect;
    this.#isMerc = family === "merc";
  }

  play(resets: readonly Reset[]): void {
    this.#outfit = undefined;
    for (const reset of resets) {
      const { command, numbers, at } = reset;
      if (command === "M") this.#placeNpc(reset);
      else if (command === "O") this.#placeItem(reset);
      else if (command === "P") this.#fill(reset);
      else if (command === "G" || command === "E") this.#give(reset);
      else if (command === "D") this.#setDoor(reset);
      else if (command === "?") this.#outfit = undefined;
      else if (command !== "R") this.#world.report.note("script", at, "a reset for a trigger.");
      // Circle's R clears away an item before it is put back, which Runo needs no telling.
      else if (this.#isMerc)
        this.#world.report.note("rule", at, `room ${numbers[0]}: its exits are not shuffled.`);
    }
  }

  #find<T extends Link>(table: Table<T>, vnum: number | undefined, at: Place): T | undefined {
    const found = table.get(String(vnum));
    if (!found) this.#note(at, `there is no ${table.noun} ${vnum}`);
    return found;
  }

  #note(at: Place, why: string): void {
    this.#world.report.note("reset", at, `a reset is left out: ${why}.`);
  }

  #placeNpc({ numbers: [vnum, limit = 0, where], at }: Reset): void {
    this.#outfit = undefined;
    const npc = this.#find(this.#world.npcs, vnum, at);
    const room = npc && this.#find(this.#world.rooms, where, at);
    if (!npc || !room) return;
    const alive = this.#alive.get(npc.ref) ?? 0;
    if (limit > 0 && alive >= limit)
      return this.#note(at, `NPC ${vnum} is at its limit of ${limit}`);
    this.#alive.set(npc.ref, alive + 1);
    this.#outfit = { wears: [], items: [] };
    room.npcs.push({ ref: npc.ref, at, count: 1, outfit: this.#outfit });
  }

  #make(vnum: number | undefined, at: Place, depth = 0): Placement | undefined {
    const item = this.#find(this.#world.items, vnum, at);
    if (!item) return undefined;
    const placement = { ref: item.ref, at, count: 1, contents: [] };
    this.#latest.set(item.ref, { placement, depth });
    return placement;
  }

  #placeItem({ numbers: [vnum, , where], at }: Reset): void {
    const room = this.#find(this.#world.rooms, where, at);
    const placement = room && this.#make(vnum, at);
    if (!room || !placement) return;
    room.items.push(placement);
    const { portal, keywords = [] } = this.#world.items.get(placement.ref) ?? {};
    const word = keywords.find((each) => /^\p{L}+$/u.test(each)) ?? "portal";
    if (portal) room.exits.set(`enter ${word}`, { to: portal });
  }

  #fill({ numbers: [vnum, , into, copies = 1], at }: Reset): void {
    const container = this.#find(this.#world.items, into, at);
    if (!container) return;
    const holder = this.#latest.get(container.ref);
    if (!holder) return this.#note(at, `no item ${into} has been placed to put item ${vnum} in`);
    if (holder.depth >= DEEPEST) return this.#note(at, `containers nest more than ${DEEPEST} deep`);
    const placement = this.#make(vnum, at, holder.depth + 1);
    if (!placement) return;
    if (this.#isMerc) placement.count = clamp(1, copies, MOST_COPIES);
    holder.placement.contents.push(placement);
  }

  #give({ command, numbers: [vnum, , place], at }: Reset): void {
    const outfit = this.#outfit;
    if (!outfit) return this.#note(at, `no NPC has been placed to take item ${vnum}`);
    const placement = this.#make(vnum, at);
    if (!placement) return;
    if (command === "G") outfit.items.push(placement);
    else if (place === WIELDED && !outfit.wields) outfit.wields = placement;
    else outfit.wears.push(placement);
  }

  #setDoor({ numbers: [vnum, number = -1, setting = -1], at }: Reset): void {
    const room = this.#find(this.#world.rooms, vnum, at);
    if (!room) return;
    const direction = this.#dialect.directions[number] ?? `in direction ${number}`;
    const exit = room.exits.get(direction);
    const state = (["open", "closed", "locked"] as const)[setting];
    if (!exit) return this.#note(at, `room ${vnum} has no exit ${direction}`);
    if (!state) return this.#note(at, `a door has no state ${setting}`);
    if (exit.door) exit.door.state = state;
    else if (state !== "open") this.#note(at, `room ${vnum} has no door ${direction}`);
  }

  /** Call last. What a keeper was given is its stock: for good in Merc, and in Circle until sold. */
  openShops(): void {
    const { rooms, npcs, shops } = this.#world;
    for (const { ref, outfit } of [...rooms.values()].flatMap((room) => room.npcs)) {
      const shop = shops.get(ref);
      const keeper = npcs.get(ref);
      if (!shop || !keeper || !outfit) continue;
      keeper.traits.wanders = keeper.traits.aggressive = false;
      for (const { ref, at, contents } of outfit.items.splice(0)) {
        const ware = shop.stock.find((each) => each.ref === ref);
        if (!ware) shop.stock.push({ ref, at, count: this.#isMerc ? undefined : 1 });
        else if (ware.count) ware.count++;
        for (const each of contents) this.#note(each.at, `shops sell item ${ref} empty`);
      }
    }
  }
}
