import { isRecord, z, type Context } from "runo";
import { ZoneWriter } from "runo/builder";
import { MayArrive } from "runo/rooms";
import { RenamedTo, World, zoneOf, ZoneSources } from "runo/world";

const schema = z
  .record(z.string(), z.record(z.string(), z.string()))
  .describe("For each table, the ids that records once had, and what each became.");

/** Notes each renaming in the zone's file, so that an id which was stored before it still finds its record. */
export function followOldIds(ctx: Context): void {
  const renamedIn = ctx.use(World).section("renamed", schema);
  const sources = ctx.use(ZoneSources);

  function newId(table: string, id: string): string | undefined {
    const zone = zoneOf(id);
    const renamed = renamedIn(zone)?.[table];
    const records = renamed && sources.get(zone)?.data[table];
    if (!renamed || !isRecord(records)) return undefined;
    const tried = new Set<string>();
    let name = id.slice(zone.length + 1);
    while (!Object.hasOwn(records, name)) {
      if (tried.has(name) || !Object.hasOwn(renamed, name)) return undefined;
      tried.add(name);
      name = renamed[name] ?? "";
    }
    return tried.size > 0 ? `${zone}:${name}` : undefined;
  }

  ctx.veto(RenamedTo, ({ table, id }) => newId(table, id));
  ctx.veto(MayArrive, ({ to }) => newId("rooms", to));
  ctx
    .use(ZoneWriter)
    .onRename(([table = "", from = "", ...deeper], to) =>
      deeper.length > 0
        ? []
        : [{ path: ["renamed", table, from], value: to }, { path: ["renamed", table, to] }],
    );
}
