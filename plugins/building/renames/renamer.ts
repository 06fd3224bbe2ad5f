import { setImmediate } from "node:timers/promises";
import { valueAt, inject, RunoError, singleton } from "runo";
import { ZoneWriter, type Author, type ZoneEdit } from "runo/builder";
import { resolveId, World, zoneOf, ZoneSources, type Reference } from "runo/world";
import type { Renames } from "./api.ts";
import { OldIds, ZONES } from "./old-ids.ts";

/** The name of a mark looks like a whole id, and is none. */
const MARK_KEYS = ["mark", "marked", "unmark", "key"];

/** Every text inside a value, with its path. */
function* textsIn(value: unknown, path: readonly string[]): Generator<[string, readonly string[]]> {
  if (typeof value === "string") yield [value, path];
  else if (typeof value === "object" && value)
    for (const [key, inner] of Object.entries(value)) yield* textsIn(inner, [...path, key]);
}

/** Finds the uses of a record or a zone, and renames it with them. */
@singleton()
export class Renamer implements Renames {
  constructor(
    @inject(World) private readonly world: World,
    @inject(ZoneSources) private readonly sources: ZoneSources,
    @inject(ZoneWriter) private readonly writer: ZoneWriter,
    @inject(OldIds) private readonly oldIds: OldIds,
  ) {}

  async uses(table: string, id: string): Promise<Reference[]> {
    const found: Reference[] = [];
    for await (const zone of this.#zonesThatMayName(table === ZONES ? id : zoneOf(id)))
      found.push(...(table === ZONES ? this.#wholeIdsOf(id, zone) : this.#usesIn(zone, table, id)));
    return found;
  }

  async rename(author: Author, table: string, id: string, to: string): Promise<void> {
    if (table === ZONES) return this.#renameZone(author, id, to);
    const home = zoneOf(id);
    const from = id.slice(home.length + 1);
    this.writer.read(home);
    await this.#refuseUnreadUses(id);
    const edits = (await this.uses(table, id)).map((use) =>
      this.#editOf(use, (written) => (written === id ? `${home}:${to}` : to)),
    );
    await this.writer.save({ author, summary: `Renamed ${from} to ${to}` }, [
      ...edits,
      { zone: home, path: [table, from], renameTo: to },
    ]);
  }

  async #renameZone(author: Author, from: string, to: string): Promise<void> {
    this.writer.read(from);
    const owner = this.oldIds.newZone(to) ?? from;
    if (owner !== from)
      throw new RunoError({
        code: "ZONE_INVALID",
        cause: `the id "${to}" became "${owner}", and players may still have it stored.`,
        remedy: "Choose another id.",
      });
    const edits = (await this.uses(ZONES, from)).map((use) =>
      this.#editOf(use, () => to + use.id.slice(from.length)),
    );
    await this.writer.save({ author, summary: `Renamed the zone ${from} to ${to}` }, [
      ...edits,
      { zone: from, path: ["zone"], renameTo: to },
    ]);
  }

  #editOf({ zone, path }: Reference, change: (written: unknown) => string): ZoneEdit {
    const written = valueAt(this.sources.get(zone)?.data, path);
    return { zone, path, value: change(written), expected: { value: written } };
  }

  /** Another zone has to spell out this one's id, and most never do. Players get their turns in between. */
  async *#zonesThatMayName(home: string): AsyncGenerator<string> {
    for (const { id: zone } of [...this.world.zones()]) {
      if (zone !== home && this.sources.get(zone)?.text?.includes(home) === false) continue;
      await setImmediate();
      yield zone;
    }
  }

  /** A brain may compare an event's data with a whole id, which no plugin checks. */
  #usesIn(zone: string, table: string, id: string): Reference[] {
    const checked = this.sources.references(zone);
    const [home, name] = [zoneOf(id), id.slice(id.indexOf(":") + 1)];
    const isAmbiguous = this.sources
      .tables()
      .some((other) => other !== table && valueAt(this.sources.get(home)?.data, [other, name]));
    const spelt = this.sources.get(zone)?.text?.includes(id) ? this.#wholeIdsOf(home, zone) : [];
    const places = new Set(spelt.length > 0 ? checked.map(({ path }) => path.join("\n")) : []);
    const unchecked = spelt.filter(({ id: text, path }) => {
      const key = path.at(-1) ?? "";
      if (text !== id || places.has(path.join("\n")) || MARK_KEYS.includes(key)) return false;
      return !isAmbiguous || `${key}s` === table;
    });
    return [
      ...checked.filter((each) => each.table === table && each.id === id),
      ...unchecked.map((each) => ({ ...each, table })),
    ];
  }

  /** A whole id shows for what it is, so this also finds cells, marks and the keys of plugins that are off. */
  #wholeIdsOf(home: string, zone: string): Reference[] {
    return [...textsIn(this.sources.get(zone)?.data, [])]
      .filter(([text]) => text.startsWith(`${home}:`) && !/\s/.test(text))
      .map(([id, path]) => ({ zone, path, table: ZONES, id }));
  }

  /** Only a key's own plugin can tell a reference from a word that is spelt the same. */
  async #refuseUnreadUses(id: string): Promise<void> {
    for await (const zone of this.#zonesThatMayName(zoneOf(id))) {
      const data = this.sources.get(zone)?.data;
      for (const key of this.sources.unread(zone).map((path) => path.map(String)))
        for (const [text, path] of textsIn(valueAt(data, key), key))
          if (resolveId(text, zone) === id)
            throw new RunoError({
              code: "ZONE_NOT_EDITABLE",
              file: this.world.zone(zone)?.file,
              line: this.sources.get(zone)?.lineOf(path),
              cause: `${path.join(".")} may refer to "${id}", but the plugin that reads it is off.`,
              remedy: "Switch that plugin on, or remove the key, and try again.",
            });
    }
  }
}
