import { setImmediate } from "node:timers/promises";
import { inject, singleton } from "runo";
import { ZoneWriter, type Author, type ZoneEdit } from "runo/builder";
import { World, zoneOf, ZoneSources, type Reference } from "runo/world";
import type { Renames } from "./api.ts";

const valueAt = (data: unknown, path: readonly string[]) =>
  path.reduce((value, key): unknown => Reflect.get(Object(value), key), data);

/** Finds a record's uses, and renames it with them. */
@singleton()
export class Renamer implements Renames {
  constructor(
    @inject(World) private readonly world: World,
    @inject(ZoneSources) private readonly sources: ZoneSources,
    @inject(ZoneWriter) private readonly writer: ZoneWriter,
  ) {}

  async uses(table: string, id: string): Promise<Reference[]> {
    const home = zoneOf(id);
    const found: Reference[] = [];
    for (const { id: zone } of [...this.world.zones()]) {
      // Another zone has to spell out this one's id, and most never do.
      if (zone !== home && this.sources.get(zone)?.text?.includes(home) === false) continue;
      await setImmediate();
      found.push(
        ...this.sources.references(zone).filter((each) => each.table === table && each.id === id),
      );
    }
    return found;
  }

  async rename(author: Author, table: string, id: string, to: string): Promise<void> {
    const home = zoneOf(id);
    const from = id.slice(home.length + 1);
    this.writer.read(home);
    const edits = (await this.uses(table, id)).map(({ zone, path }): ZoneEdit => {
      const written = valueAt(this.sources.get(zone)?.data, path);
      const value = written === id ? `${home}:${to}` : to;
      return { zone, path, value, expected: { value: written } };
    });
    await this.writer.save({ author, summary: `Renamed ${from} to ${to}` }, [
      ...edits,
      { zone: home, path: [table, from], renameTo: to },
    ]);
  }
}
