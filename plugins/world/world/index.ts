import { existsSync } from "node:fs";
import { definePlugin, Engine, filePath, Registry, Reloaded, RunoError, shortPath, z } from "runo";
import { World } from "./api.ts";
import { Atlas, type Accepted } from "./atlas.ts";
import { retryRefused, syncFiles, type Stamps } from "./files.ts";
import { SectionReader, TableReader } from "./readers.ts";
import { zoneJsonSchema } from "./schema.ts";
import { toSheet } from "./sheet.ts";

export default definePlugin({
  name: "world",
  description: "Zones from YAML files, with keys that any plugin can add.",
  provides: [World],
  config: z.object({
    path: filePath().optional().describe("The folder of zone files, or one file."),
  }),
  timeout: 120_000,

  init(ctx) {
    const { path } = ctx.config;
    const engine = ctx.use(Engine);
    const accepted = ctx.keep(`zones:${path}`, (): Accepted => ({
      sheets: new Map(),
      live: false,
      said: new Set(),
    }));
    const stamps = ctx.keep(`stamps:${path}`, (): Stamps => ({
      accepted: new Map(),
      refused: new Set(),
    }));
    const atlas = new Atlas(ctx, accepted);
    const limits = new Registry<(zone: string) => boolean>();

    if (path && !accepted.live) {
      if (!existsSync(path))
        throw new RunoError({
          code: "FILE_UNREADABLE",
          setting: ["path"],
          cause: `there is no folder ${shortPath(path)}.`,
          remedy: "The path is relative to this file.",
        });
      syncFiles(atlas, stamps, [path]);
    }
    // Two zones that lead to each other are valid only together, so a refused one waits for the other.
    if (path)
      engine.watch(
        path,
        (files) => retryRefused(atlas, stamps, files) || syncFiles(atlas, stamps, files),
      );

    ctx.on(Reloaded, ({ stopped }) => {
      const orphans = [...atlas.sheets.values()].filter(
        ({ supplier }) => supplier && stopped.includes(supplier),
      );
      if (orphans.length > 0) atlas.replace(orphans, []);
      // New code may accept a file that the old code refused.
      retryRefused(atlas, stamps);
    });

    ctx.provide(World, (user) => ({
      path,
      isLocal: (zone) => limits.all.every(({ value: allows }) => allows(zone)),
      limitTo: (isLocal) => void limits.add(user, user.name, isLocal),
      zone: (id) => atlas.sheets.get(id),
      zones: () => atlas.sheets.values(),
      table(key, fields, check) {
        const reader = new TableReader(key, fields, check);
        atlas.addReader(user, reader);
        return {
          get: (id) => reader.byId.get(id),
          inZone: (zone) => reader.byZone.get(zone) ?? [],
        };
      },
      section(key, schema, check) {
        const reader = new SectionReader(key, schema, check);
        atlas.addReader(user, reader);
        return (zone) => reader.byZone.get(zone);
      },
      put(...zones) {
        const added = zones.map((zone) => toSheet({ lineOf: () => 1, ...zone }, user.name));
        const own = added
          .flatMap(({ id }) => atlas.sheets.get(id) ?? [])
          .filter(({ supplier }) => supplier === user.name);
        atlas.replace(own, added);
      },
      refresh: (...files) => syncFiles(atlas, stamps, files),
    }));

    engine.addVerb({
      usage: "zone-schema",
      help: "Print the JSON Schema of zone files.",
      run: () => JSON.stringify(zoneJsonSchema(atlas.readers), null, 2),
    });
  },
});
