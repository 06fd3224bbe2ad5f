import { describeFlaw, isRecord, validate, z, type Flaw, type Path, type Problem } from "runo";
import { isCopy, type Entry, type Inspector } from "./api.ts";
import { ID, ID_RULE, problemIn, ROOMS, type ZoneSource } from "./source.ts";

/** One plugin's reading of one key of every zone. */
export interface Reader {
  readonly key: string;
  /** The fields it claims, if the key is a table. */
  readonly fields: z.ZodRawShape | undefined;
  readonly schema: z.ZodType;
  /** Reads a zone in place of what it had; without a source, forgets it. */
  read(zone: string, source: ZoneSource | undefined): Problem[];
  /** Gives a function that puts back what it now has of a zone. */
  save(zone: string): () => void;
  check(zone: string, inspectorAt: (path: Path) => Inspector): void;
}

const problemsOf = (source: ZoneSource, at: Path, flaws: readonly Flaw[]) =>
  flaws.map((flaw) =>
    problemIn(
      source,
      [...at, ...flaw.path],
      "ZONE_INVALID",
      describeFlaw(flaw, at.join(".")),
      flaw.remedy,
    ),
  );

/** A new entry, without what plugins have cached on the old one. */
function copyOf<T extends object>(entry: Entry<T>, fields: readonly string[]): Entry<T> {
  const copy: Record<string, unknown> = {};
  for (const field of fields) if (field in entry) copy[field] = Reflect.get(entry, field);
  return Object.assign(copy as T, { id: entry.id, zone: entry.zone });
}

export class TableReader<T extends object> implements Reader {
  readonly key: string;
  readonly fields: z.ZodRawShape;
  readonly schema: z.ZodType<T>;
  readonly byId = new Map<string, Entry<T>>();
  readonly byZone = new Map<string, Entry<T>[]>();
  readonly #check: ((entry: Entry<T>, inspector: Inspector) => void) | undefined;
  /** Whether a record may have none of the fields. */
  readonly #sparse: boolean;
  /** For each zone from a file, the records as they were written when its entries were read. */
  readonly #written = new Map<string, Record<string, unknown> | undefined>();

  constructor(
    key: string,
    fields: z.ZodRawShape,
    check?: (entry: Entry<T>, inspector: Inspector) => void,
  ) {
    this.key = key;
    this.fields = fields;
    this.schema = z.object(fields) as z.ZodType as z.ZodType<T>;
    this.#check = check;
    this.#sparse = this.schema.safeParse({}).success;
  }

  read(zone: string, source: ZoneSource | undefined): Problem[] {
    const records = this.key !== ROOMS && isCopy(zone) ? undefined : source?.data[this.key];
    if (!source || !isRecord(records)) {
      this.#set(zone, []);
      if (!source || records === undefined || records === null) return [];
      return [
        problemIn(
          source,
          [this.key],
          "ZONE_INVALID",
          `"${this.key}" must be a map from ids to records.`,
        ),
      ];
    }

    const problems: Problem[] = [];
    const entries: Entry<T>[] = [];
    const names = Object.keys(this.fields);
    const [before, hadEntries] = [this.#written.get(zone), this.byZone.has(zone)];
    for (const name of Object.keys(records)) {
      const record = records[name];
      // A builder's save leaves the other records the same objects, so they are valid still.
      if (before && before[name] === record) {
        const entry = hadEntries && this.byId.get(`${zone}:${name}`);
        if (entry) entries.push(copyOf(entry, names));
        continue;
      }
      const at = [this.key, name];
      if (!ID.test(name) || !isRecord(record)) {
        problems.push(
          problemIn(
            source,
            at,
            "ZONE_INVALID",
            ID.test(name) ? `${at.join(".")} must be a map.` : `"${name}" is no id: ${ID_RULE}.`,
          ),
        );
        continue;
      }
      const own: Record<string, unknown> = {};
      let claimed = false;
      for (const field of names) {
        // A key with nothing after it is as good as absent.
        if (record[field] === undefined || record[field] === null) continue;
        own[field] = record[field];
        claimed = true;
      }
      if (!claimed && this.#sparse) continue;
      const result = validate(this.schema, own, (path) => source.spellingOf([...at, ...path]));
      if (result.flaws) problems.push(...problemsOf(source, at, result.flaws));
      else entries.push(Object.assign(result.value, { id: `${zone}:${name}`, zone }));
    }
    // A plugin may change its own data in place, and supply it again.
    const isSettled = problems.length === 0 && source.supplier === undefined;
    this.#set(zone, entries, isSettled ? records : undefined);
    return problems;
  }

  save(zone: string): () => void {
    const entries = this.byZone.get(zone) ?? [];
    const written = this.#written.get(zone);
    return () => this.#set(zone, entries, written);
  }

  #set(zone: string, entries: Entry<T>[], written?: Record<string, unknown>): void {
    if (written) this.#written.set(zone, written);
    else this.#written.delete(zone);
    for (const { id } of this.byZone.get(zone) ?? []) this.byId.delete(id);
    for (const entry of entries) this.byId.set(entry.id, entry);
    if (entries.length > 0) this.byZone.set(zone, entries);
    else this.byZone.delete(zone);
  }

  check(zone: string, inspectorAt: (path: Path) => Inspector): void {
    if (!this.#check) return;
    for (const entry of this.byZone.get(zone) ?? [])
      this.#check(entry, inspectorAt([this.key, entry.id.slice(zone.length + 1)]));
  }
}

export class SectionReader<T> implements Reader {
  readonly key: string;
  readonly fields = undefined;
  readonly schema: z.ZodType<T>;
  readonly byZone = new Map<string, T>();
  readonly #check: ((value: T, inspector: Inspector) => void) | undefined;

  constructor(key: string, schema: z.ZodType<T>, check?: (value: T, inspector: Inspector) => void) {
    this.key = key;
    this.schema = schema;
    this.#check = check;
  }

  read(zone: string, source: ZoneSource | undefined): Problem[] {
    this.byZone.delete(zone);
    const written = source?.data[this.key];
    if (!source || written === undefined || written === null) return [];
    const result = validate(this.schema, written, (path) => source.spellingOf([this.key, ...path]));
    if (result.flaws) return problemsOf(source, [this.key], result.flaws);
    this.byZone.set(zone, result.value);
    return [];
  }

  save(zone: string): () => void {
    const value = this.byZone.get(zone);
    return () => (value === undefined ? this.byZone.delete(zone) : this.byZone.set(zone, value));
  }

  check(zone: string, inspectorAt: (path: Path) => Inspector): void {
    const value = this.byZone.get(zone);
    if (value !== undefined) this.#check?.(value, inspectorAt([this.key]));
  }
}
