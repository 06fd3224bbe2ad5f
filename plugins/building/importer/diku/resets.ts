import { clamp, type Link, type Outfit, type Placement, type Table } from "../model.ts";
import type { Item, Npc, World } from "../model.ts";
import { quoted, type Place } from "../report.ts";
import type { Dialect } from "./dialect.ts";
import { ItemLevels } from "./item-levels.ts";
import { SECTION, type ReadContext } from "./records.ts";
import { attachScript } from "./scripts.ts";

/** A line such as `M 0 3000 1 3033`. Its second field is `extra`, and the rest are `numbers`. */
export interface Reset {
  command: string;
  extra: number;
  numbers: number[];
  at: Place;
}

/** The resets of one area, in order. */
export interface ResetList {
  dialect: Dialect;
  resets: Reset[];
}

const FEWEST: Record<string, number> = { M: 3, O: 3, P: 3, G: 1, E: 3, D: 3, R: 2, T: 2 };
const UNPLAYED: Record<string, string> = {
  T: "sets a trap",
  H: "hides an item",
  B: "changes flags",
  V: "sets a trigger's variable",
};
const WIELDED = 16;
const DEEPEST = 10;
const MOST_COPIES = 100;

/** A damaged line becomes the command `?`: it still stands between an NPC and the belongings of the next. */
export function parseReset({ world }: ReadContext, line: string, at: Place): Reset {
  const [, command = "", fields = ""] = /^([A-Z])((?:\s+-?\d{1,15}\b){0,6})/.exec(line) ?? [];
  const [extra = 0, ...numbers] = fields.trim().split(/\s+/).map(Number);
  const isSound = numbers.length >= (FEWEST[command] ?? (command in UNPLAYED ? 1 : Infinity));
  if (!isSound) world.report.note("damaged", at, `the reset ${quoted(line)} is not understood.`);
  return { command: isSound ? command : "?", extra, numbers, at };
}

/** Reads one list of resets, up to its `S`. */
export function readResets(reading: ReadContext): ResetList {
  const { scanner, dialect } = reading;
  const resets: Reset[] = [];
  for (let line = scanner.peek(); line && !SECTION.test(line); line = scanner.peek()) {
    if (scanner.take(/^S\b.*/) || /^#\d+$/.test(line)) break;
    resets.push(parseReset(reading, line, scanner.at));
    scanner.skipLine();
  }
  return { dialect, resets };
}

/** Plays lists of resets once, as a server does at boot, and so fills the rooms. */
export class ResetRunner {
  readonly levels = new ItemLevels();
  readonly #world: World;
  readonly #alive = new Map<string, number>();
  /** The latest of each item, which is the one that a `P` fills. */
  readonly #latest = new Map<string, { placement: Placement; depth: number }>();
  #outfit: Outfit | undefined;
  #lastNpc: Npc | undefined;
  #lastItem: Item | undefined;
  /** The latest item that is in no container. */
  #outermost: Placement | undefined;

  constructor(world: World) {
    this.#world = world;
  }

  play({ dialect, resets }: ResetList): void {
    const { report } = this.#world;
    const isCircle = dialect.family === "circle";
    this.#outfit = this.#lastNpc = this.#lastItem = this.#outermost = undefined;
    for (const reset of resets) {
      const { command, numbers, at } = reset;
      if (command === "M") this.#placeNpc(reset);
      else if (command === "O") this.#placeItem(reset);
      else if (command === "P") this.#fill(reset, dialect);
      else if (command === "G" || command === "E") this.#give(reset);
      else if (command === "D") this.#setDoor(reset, dialect);
      else if (command === "?") this.#outfit = undefined;
      else if (command === "T" && isCircle) this.#attachTrigger(reset);
      else if (command !== "R") report.note("rule", at, `a reset that ${UNPLAYED[command]}.`);
      // Circle's R clears away an item before it is put back, which Runo needs no telling.
      else if (!isCircle)
        report.note("rule", at, `room ${numbers[0]}: its exits are not shuffled.`);
    }
  }

  #attachTrigger({ numbers: [sort = -1, trigger, room], at }: Reset): void {
    const owner = [this.#lastNpc, this.#lastItem, this.#world.rooms.get(String(room))][sort];
    const script = { title: `trigger ${trigger}`, program: String(trigger) };
    if (owner) attachScript(owner, { ...script, at });
    else this.#note(at, `there is nothing to take trigger ${trigger}`);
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
    this.#lastNpc = npc;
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
    this.#lastItem = item;
    if (depth === 0) this.#outermost = placement;
    return placement;
  }

  #placeItem({ numbers: [vnum, , where], at }: Reset): void {
    const room = this.#find(this.#world.rooms, where, at);
    const placement = room && this.#make(vnum, at);
    if (!room || !placement) return;
    room.items.push(placement);
    this.levels.liesNear(placement.ref, this.#lastNpc);
    const { portal, keywords = [] } = this.#world.items.get(placement.ref) ?? {};
    const word = keywords.find((each) => /^\p{L}+$/u.test(each)) ?? "portal";
    if (portal) room.exits.set(`enter ${word}`, { to: portal });
  }

  /** SMAUG's way to name a container: the latest one, and how deep in it to go. */
  #nested(depth: number) {
    let placement = this.#outermost;
    for (let step = 0; placement && step < depth; step++) placement = placement.contents.at(-1);
    return placement && { placement, depth };
  }

  #fill({ extra, numbers: [vnum, , into = 0, copies = 1], at }: Reset, { family }: Dialect): void {
    const isNested = family === "smaug" && into <= 0;
    if (!isNested && !this.#find(this.#world.items, into, at)) return;
    const holder = isNested ? this.#nested(extra) : this.#latest.get(String(into));
    if (!holder) return this.#note(at, `no item ${into} has been placed to put item ${vnum} in`);
    if (holder.depth >= DEEPEST) return this.#note(at, `containers nest more than ${DEEPEST} deep`);
    const placement = this.#make(vnum, at, holder.depth + 1);
    if (!placement) return;
    // Only ROM has a count here. In Merc a number would be the start of a comment.
    if (family === "merc" && this.#lastItem?.byLevel?.engine !== "Merc")
      placement.count = clamp(1, copies, MOST_COPIES);
    this.levels.liesNear(placement.ref, this.#lastNpc);
    holder.placement.contents.push(placement);
  }

  #give({ command, numbers: [vnum, , place], at }: Reset): void {
    const outfit = this.#outfit;
    if (!outfit) return this.#note(at, `no NPC has been placed to take item ${vnum}`);
    const placement = this.#make(vnum, at);
    if (!placement) return;
    if (this.#world.shops.has(this.#lastNpc?.ref ?? "")) this.levels.isSold(placement.ref);
    else this.levels.isBorneBy(placement.ref, this.#lastNpc);
    if (command === "G") outfit.items.push(placement);
    else if (place === WIELDED && !outfit.wields) outfit.wields = placement;
    else outfit.wears.push(placement);
  }

  #setDoor({ numbers: [vnum, number = -1, setting = -1], at }: Reset, dialect: Dialect): void {
    const room = this.#find(this.#world.rooms, vnum, at);
    if (!room) return;
    const direction = dialect.directions[number] ?? `in direction ${number}`;
    const exit = room.exits.get(direction);
    const state = (["open", "closed", "locked"] as const)[setting];
    if (!exit) return this.#note(at, `room ${vnum} has no exit ${direction}`);
    if (!state) return this.#note(at, `a door has no state ${setting}`);
    if (exit.door) exit.door.state = state;
    else if (state !== "open") this.#note(at, `room ${vnum} has no door ${direction}`);
  }

  /** Call last. What a keeper was given is its stock: for good in Merc, and in Circle until sold. */
  openShops(wares: "endless" | "counted"): void {
    const { rooms, npcs, shops } = this.#world;
    for (const { ref, outfit } of [...rooms.values()].flatMap((room) => room.npcs)) {
      const shop = shops.get(ref);
      const keeper = npcs.get(ref);
      if (!shop || !keeper || !outfit) continue;
      keeper.traits.wanders = keeper.traits.aggressive = false;
      for (const { ref, at, contents } of outfit.items.splice(0)) {
        const ware = shop.stock.find((each) => each.ref === ref);
        if (!ware) shop.stock.push({ ref, at, count: wares === "endless" ? undefined : 1 });
        else if (ware.count) ware.count++;
        for (const each of contents) this.#note(each.at, `shops sell item ${ref} empty`);
      }
    }
  }
}
