import type { Area, Link, Table, Thing, World } from "../model.ts";
import type { Kind } from "../report.ts";
import { slug } from "../text/names.ts";

/** Windows takes these for devices, whatever the extension. */
const DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;
const KEEPABLE = /^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,63}$/u;

/** Hands out names of which no two differ only in case. */
export class Names {
  /** With the last number that was put after each. */
  readonly #taken = new Map<string, number>();

  claim(wish: string): string {
    // The engine ignores keys that start with `x-`.
    const stem = wish.replace(/^x-/, "x_");
    let name = stem;
    let number = this.#taken.get(stem.toLowerCase()) ?? 1;
    while (this.#taken.has(name.toLowerCase())) name = `${stem}-${++number}`;
    this.#taken.set(name.toLowerCase(), 1).set(stem.toLowerCase(), number);
    return name;
  }

  /** A name that is also safe for a file on any disk. */
  claimFile(wish: string, otherwise: string): string {
    const name = (/^[a-z0-9][a-z0-9_-]{0,63}$/.test(wish) ? wish : slug(wish)) || otherwise;
    return this.claim(DEVICE.test(name) ? `${name}-${otherwise}` : name);
  }
}

/** The ids of zones and records, and references between them. */
export class Ids {
  /** The areas that have anything to write, in the order of their first rooms. */
  readonly zones = new Map<Area, string>();
  /** The zone of the spells and trees that all others share. */
  readonly stock: string;
  readonly #world: World;
  readonly #records = new Map<Thing, string>();
  readonly #names = new Map<string, Names>();

  constructor(world: World) {
    this.#world = world;
    const files = new Names();
    const { rooms, npcs, items, quests, socials } = world;
    for (const { area } of [rooms, npcs, items, quests, socials].flatMap((table) => [
      ...table.values(),
    ]))
      if (!this.zones.has(area)) this.zones.set(area, files.claimFile(area.id, "zone"));
    this.stock = files.claimFile("stock", "zone");
    for (const table of [rooms, npcs, items, quests])
      for (const thing of table.values())
        this.#records.set(thing, this.claim(table, thing.area, thing.id));
  }

  /** A new id in a zone's table. */
  claim({ noun }: { noun: string }, area: Area, wish: string): string {
    const key = `${this.zones.get(area)} ${noun}`;
    const names = this.#names.get(key) ?? new Names();
    this.#names.set(key, names);
    return names.claim(KEEPABLE.test(wish) ? wish : slug(wish) || noun.toLowerCase());
  }

  of(thing: Thing): string {
    return this.#records.get(thing) ?? "";
  }

  /** How the zone of `from` names a record, or a variant of it called `id`. */
  seenFrom(from: Area | undefined, thing: Thing, id = this.of(thing)): string {
    return thing.area === from ? id : `${this.zones.get(thing.area)}:${id}`;
  }

  /** The record that a link names. If there is none, that is noted as the loss of `what`. */
  follow<T extends Thing>(
    table: Table<T>,
    link: Link,
    what: string,
    kind: Kind = "reset",
  ): T | undefined {
    const found = table.get(link.ref);
    if (!found)
      this.#world.report.note(
        kind,
        link.at,
        `${what} is left out: there is no ${table.noun} ${link.ref}.`,
      );
    return found;
  }
}
