import { inject, isRecord, PluginContext, singleton, z, type Context } from "runo";
import { ZoneWriter, type KeyEdit } from "runo/builder";
import { MayArrive } from "runo/rooms";
import { originalOf, RenamedFrom, RenamedTo, World, zoneOf, ZoneSources } from "runo/world";
import type { Inspector } from "runo/world";

/** The table under which a zone notes its own former ids. */
export const ZONES = "zones";

const schema = z
  .record(z.string(), z.record(z.string(), z.string()))
  .describe("For each table, the ids that records once had, and what each became.");

/** Notes each renaming in the zone's file, so that an id which was stored before it still finds its record. */
@singleton()
export class OldIds {
  readonly #notesOf: (zone: string) => z.output<typeof schema> | undefined;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(World) private readonly world: World,
    @inject(ZoneSources) private readonly sources: ZoneSources,
    @inject(ZoneWriter) writer: ZoneWriter,
  ) {
    this.#notesOf = world.section("renamed", schema, (notes, inspector) =>
      this.#check(notes, inspector),
    );
    ctx.veto(RenamedTo, ({ table, id }) =>
      table === ZONES ? this.newZone(id) : this.#newId(table, id),
    );
    ctx.veto(RenamedFrom, ({ table, id }) =>
      table === ZONES ? this.#oldZones(id) : this.#oldIds(table, id),
    );
    ctx.veto(MayArrive, ({ to }) => this.#newId("rooms", to));
    writer.onRename((path, to, zone) => this.#editsFor(path, to, zone));
  }

  /** The zone that once had this id, unless one has it now. */
  newZone(old: string): string | undefined {
    if (this.world.zone(old)) return undefined;
    for (const { id } of this.world.zones())
      if (Object.hasOwn(this.#notes(id, ZONES), old)) return id;
    return undefined;
  }

  #oldZones(zone: string): string[] {
    return Object.keys(this.#notes(zone, ZONES)).filter((old) => !this.world.zone(old));
  }

  #newId(table: string, id: string): string | undefined {
    const [written, name] = [zoneOf(id), id.slice(id.indexOf(":") + 1)];
    const zone = this.newZone(written) ?? written;
    const now = this.#newName(zone, table, name) ?? name;
    return zone === written && now === name ? undefined : `${zone}:${now}`;
  }

  #oldIds(table: string, id: string): string[] {
    const [zone, name] = [zoneOf(id), id.slice(id.indexOf(":") + 1)];
    const names = Object.keys(this.#notes(zone, table)).filter(
      (old) => this.#newName(zone, table, old) === name,
    );
    return [zone, ...this.#oldZones(zone)]
      .flatMap((each) => [name, ...names].map((old) => `${each}:${old}`))
      .filter((each) => each !== id);
  }

  /** Follows the notes from an id to the record that it has become, if that still exists. */
  #newName(zone: string, table: string, old: string): string | undefined {
    const notes = this.#notes(zone, table);
    const tried = new Set<string>();
    for (let name = old; Object.hasOwn(notes, name) && !tried.has(name);) {
      tried.add(name);
      name = notes[name] ?? "";
      if (this.#exists(zone, table, name)) return name;
    }
    return undefined;
  }

  #notes(zone: string, table: string): Readonly<Record<string, string>> {
    return this.#notesOf(zone)?.[table] ?? {};
  }

  #exists(zone: string, table: string, name: string): boolean {
    const records = this.sources.get(originalOf(zone))?.data[table];
    return isRecord(records) && Object.hasOwn(records, name);
  }

  /** A record may take back an id of its own. The note of another's stays, so that `#check` refuses it. */
  #editsFor(path: readonly string[], to: string, zone: string): KeyEdit[] {
    if (path.length > 2) return [];
    const [table = "", from = ""] = path.length === 1 ? [ZONES, zone] : path;
    const owner = table === ZONES ? from : (this.#newName(zone, table, to) ?? from);
    const note = { path: ["renamed", table, from], value: to };
    return owner === from ? [note, { path: ["renamed", table, to] }] : [note];
  }

  /** If an old id were given to another record, stored players would have that one in place of their own. */
  #check(notes: z.output<typeof schema>, inspector: Inspector): void {
    const { zone } = inspector;
    for (const [table, names] of Object.entries(notes))
      for (const old of Object.keys(names)) {
        const now = this.#exists(zone, table, old) && this.#newName(zone, table, old);
        if (now && now !== old)
          inspector.problem(
            [table, old],
            `the id "${old}" became "${now}", and players may still have it stored.`,
            `Choose another id, or erase renamed.${table}.${old} if that no longer matters.`,
          );
      }
  }
}
