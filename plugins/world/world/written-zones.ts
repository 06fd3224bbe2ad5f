import { inject, singleton, type Path, type YamlFile } from "runo";
import { resolveId, type Reference, type ZoneProblem, type ZoneSources } from "./api.ts";
import { ZoneFolder } from "./folder.ts";
import { RequiredRecords } from "./required-records.ts";
import { zoneJsonSchema } from "./schema.ts";
import { ZoneStore } from "./store.ts";
import { findUnknownKeys } from "./unknown-keys.ts";

/**
 * The path of an id in a zone's data. Plugins give paths in the long form of a value, or to the map
 * or list that holds the id, so steps that the file lacks are passed over and those are looked into.
 */
function locate(data: unknown, path: Path, table: string, written: string): string[][] {
  const found: string[] = [];
  let value = data;
  for (const step of path.map(String)) {
    if (typeof value !== "object" || !value || !Object.hasOwn(value, step)) continue;
    found.push(step);
    value = Reflect.get(value, step);
  }
  const keys = Object.entries(typeof value === "object" && value ? value : {})
    .filter(([, each]) => (typeof each === "number" ? String(each) : each) === written)
    .map(([key]) => key);
  if (keys.length === 0) return [found];
  // In `{ exit: cellar, room: cellar }`, it is the second that names a room.
  const likely = keys.filter((key) => key === "to" || `${key}s` === table);
  const meant = Array.isArray(value) ? keys : likely.length > 0 ? likely : keys.slice(0, 1);
  return meant.map((key) => [...found, key]);
}

/** Zones as they are written. */
@singleton()
export class WrittenZones implements ZoneSources {
  /** It is slow to make, and the editor asks for it after every save. */
  #schema: { from: unknown; json: unknown } | undefined;

  constructor(
    @inject(ZoneStore) private readonly store: ZoneStore,
    @inject(ZoneFolder) private readonly folder: ZoneFolder,
    @inject(RequiredRecords) private readonly required: RequiredRecords,
  ) {}

  get(zone: string): ReturnType<ZoneSources["get"]> {
    return this.store.sources.get(zone);
  }

  schema(): unknown {
    const from = this.store.ownedReaders;
    if (this.#schema?.from !== from)
      this.#schema = { from, json: zoneJsonSchema(this.store.readers) };
    return this.#schema.json;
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
          for (const path of locate(data, [...at, ...inner], table, written))
            found.set(path.join("\n"), { zone, path, table, id: resolveId(written, zone) });
        },
      }));
    return [...found.values()];
  }

  unread(zone: string): Path[] {
    const source = this.store.sources.get(zone);
    return source ? findUnknownKeys([source], this.store.readers).everywhere : [];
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
