import { definePlugin, Engine, filePath, isRecord, Registry, z } from "runo";
import { originalOf, Places, World, ZoneFiles, ZoneSources, zoneOf } from "./api.ts";
import { ZoneCopies } from "./copies.ts";
import { ZoneFolder } from "./folder.ts";
import { ZoneFileMonitor } from "./monitor.ts";
import { placesOf } from "./places.ts";
import { SectionReader, TableReader } from "./readers.ts";
import { RequiredRecords } from "./required-records.ts";
import { zoneJsonSchema } from "./schema.ts";
import { ZoneStore } from "./store.ts";
import { WrittenZones } from "./written-zones.ts";

export default definePlugin({
  name: "world",
  description: "Zones from YAML files, with keys that any plugin can add.",
  provides: [World, ZoneFiles, ZoneSources, Places],
  config: z.object({
    path: filePath().optional().describe("The folder of zone files, or one file."),
    checkEvery: z
      .int()
      .min(0)
      .default(30_000)
      .describe("Milliseconds between looks for broken zone files. 0 never looks."),
  }),
  timeout: 120_000,

  init(ctx) {
    const store = ctx.create(ZoneStore);
    const copies = ctx.create(ZoneCopies);
    const folder = ctx.create(ZoneFolder);
    const monitor = ctx.create(ZoneFileMonitor);
    const required = ctx.create(RequiredRecords);
    const limits = new Registry<(zone: string) => boolean>();

    ctx.provide(World, (user) => ({
      path: ctx.config.path,
      isLocal: (zone) => limits.all.every(({ value: allows }) => allows(originalOf(zone))),
      limitTo: (isLocal) => void limits.add(user, user.name, isLocal),
      zone: (id) => store.sources.get(id) ?? copies.get(id),
      zones: () => store.sources.values(),
      written(table, id) {
        const records = store.sources.get(zoneOf(id))?.data[table];
        const record = isRecord(records) && records[id.slice(id.indexOf(":") + 1)];
        return isRecord(record) ? structuredClone(record) : undefined;
      },
      table(key, fields, check) {
        const reader = new TableReader(key, fields, check);
        store.addReader(user, reader);
        return {
          get: (id) => reader.byId.get(id),
          inZone: (zone) => reader.byZone.get(zone) ?? [],
        };
      },
      section(key, schema, check) {
        const reader = new SectionReader(key, schema, check);
        store.addReader(user, reader);
        return (zone) => reader.byZone.get(zone);
      },
      put: (...zones) => store.put(user.name, zones),
      refresh: (...files) => folder.load(files),
    }));
    ctx.provide(ZoneSources, WrittenZones);
    ctx.provide(Places, (user) => placesOf(ctx, store, copies, user.name));
    ctx.provide(ZoneFiles, (user) => ({
      problems: () => monitor.check(),
      requireRecord: (table, id, setting) => required.add(user, table, id, setting),
    }));

    ctx.use(Engine).addVerb({
      usage: "zone-schema",
      help: "Print the JSON Schema of zone files.",
      run: () => JSON.stringify(zoneJsonSchema(store.readers), null, 2),
    });
  },
});
