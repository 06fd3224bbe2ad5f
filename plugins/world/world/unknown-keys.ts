import { isRecord, suggest, type Path, type Problem } from "runo";
import type { Reader } from "./readers.ts";
import { header, problemIn, type ZoneSource } from "./source.ts";

/** The keys that no enabled plugin reads. */
export interface UnknownKeys {
  /** Those that look like a typo for a key that is read. */
  typos: Problem[];
  /** The others, such as `shops` or `npcs.*.level`, each with the first place that has it. */
  ignored: Map<string, { source: ZoneSource; path: Path }>;
  /** Every place that has a key of either sort. */
  everywhere: Path[];
}

export function findUnknownKeys(
  sources: Iterable<ZoneSource>,
  readers: readonly Reader[],
): UnknownKeys {
  const unknown: UnknownKeys = { typos: [], ignored: new Map(), everywhere: [] };
  const sections = new Set([...Object.keys(header), ...readers.map(({ key }) => key)]);
  const tables = new Map<string, Set<string>>();
  for (const { key, fields } of readers) {
    if (fields) tables.set(key, new Set([...(tables.get(key) ?? []), ...Object.keys(fields)]));
  }

  const inspect = (
    source: ZoneSource,
    record: Record<string, unknown>,
    known: ReadonlySet<string>,
    at: Path,
    label: string,
  ) => {
    for (const key in record) {
      if (known.has(key) || key.startsWith("x-")) continue;
      const path = [...at, key];
      unknown.everywhere.push(path);
      if (unknown.ignored.has(label + key)) continue;
      const meant = suggest(
        key,
        [...known].filter((each) => !(each in record)),
        key.length > 7 ? 2 : 1,
      );
      if (meant)
        unknown.typos.push(
          problemIn(
            source,
            path,
            "ZONE_UNKNOWN_KEY",
            `${at.join(".") || "the zone"} has no key "${key}".`,
            `Did you mean "${meant}"?`,
          ),
        );
      else unknown.ignored.set(label + key, { source, path });
    }
  };
  for (const source of sources) {
    inspect(source, source.data, sections, [], "");
    for (const [key, fields] of tables) {
      const records = source.data[key];
      for (const [name, record] of isRecord(records) ? Object.entries(records) : []) {
        if (isRecord(record)) inspect(source, record, fields, [key, name], `${key}.*.`);
      }
    }
  }
  return unknown;
}
