import { inject, isRecord, singleton, type Path, type YamlFile } from "runo";
import { resolveId, type Reference, type ZoneProblem, type ZoneSources } from "./api.ts";
import { ZoneFolder } from "./folder.ts";
import { RequiredRecords } from "./required-records.ts";
import { zoneJsonSchema } from "./schema.ts";
import { ZoneStore } from "./store.ts";

/**
 * The path of an id in a zone's data. Plugins give paths in the long form of a value, or to the map
 * that holds the id, so steps that the file lacks are passed over and a map is looked into.
 */
function locate(data: unknown, path: Path, written: string): string[] {
  const found: string[] = [];
  let value = data;
  for (const step of path.map(String)) {
    if (typeof value !== "object" || !value || !Object.hasOwn(value, step)) continue;
    found.push(step);
    value = Reflect.get(value, step);
  }
  const [inner] = Object.entries(isRecord(value) ? value : {}).filter(
    ([, each]) => (typeof each === "number" ? String(each) : each) === written,
  );
  return inner ? [...found, inner[0]] : found;
}

/** Zones as they are written. */
@singleton()
export class WrittenZones implements ZoneSources {
  constructor(
    @inject(ZoneStore) private readonly store: ZoneStore,
    @inject(ZoneFolder) private readonly folder: ZoneFolder,
    @inject(RequiredRecords) private readonly required: RequiredRecords,
  ) {}

  get(zone: string): ReturnType<ZoneSources["get"]> {
    return this.store.sources.get(zone);
  }

  schema(): unknown {
    return zoneJsonSchema(this.store.readers);
  }

  tables(): string[] {
    return [...new Set(this.store.readers.flatMap(({ key, fields }) => (fields ? key : [])))];
  }

  keys(): ReturnType<ZoneSources["keys"]> {
    return this.store.ownedReaders.map(({ owner, value: { key, fields } }) => ({
      plugin: owner.name,
      key,
      fields: fields && Object.keys(fields),
    }));
  }

  references(zone: string): Reference[] {
    const data = this.get(zone)?.data;
    const found = new Map<string, Reference>();
    for (const reader of this.store.readers)
      reader.check(zone, (at) => ({
        zone,
        problem() {},
        warn() {},
        refer(inner, table, written) {
          const path = locate(data, [...at, ...inner], written);
          found.set(path.join("\n"), { zone, path, table, id: resolveId(written, zone) });
        },
      }));
    return [...found.values()];
  }

  tryOut(files: readonly YamlFile[]): ZoneProblem[] {
    const change = this.folder.read(new Map(files.map(({ file }) => [file, "unsaved"])), files);
    return this.store.tryOut(change, () => this.required.problems());
  }

  adopt(files: readonly YamlFile[]): void {
    this.folder.load(
      files.map(({ file }) => file),
      files,
    );
  }
}
