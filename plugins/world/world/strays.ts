import { isRecord, suggest, type Path, type Problem } from "runo";
import type { Reader } from "./readers.ts";
import { header, problemIn, type Sheet } from "./sheet.ts";

/** The keys that no enabled plugin reads. */
export interface Strays {
  /** Those that look like a slip for a key that is read. */
  slips: Problem[];
  /** The others, such as `shops` or `npcs.*.level`, each with the first place that has it. */
  ignored: Map<string, { sheet: Sheet; path: Path }>;
}

export function findStrays(sheets: Iterable<Sheet>, readers: readonly Reader[]): Strays {
  const strays: Strays = { slips: [], ignored: new Map() };
  const sections = new Set([...Object.keys(header), ...readers.map(({ key }) => key)]);
  const tables = new Map<string, Set<string>>();
  for (const { key, fields } of readers) {
    if (fields) tables.set(key, new Set([...(tables.get(key) ?? []), ...Object.keys(fields)]));
  }

  const inspect = (
    sheet: Sheet,
    record: Record<string, unknown>,
    known: ReadonlySet<string>,
    at: Path,
    label: string,
  ) => {
    for (const key in record) {
      if (known.has(key) || key.startsWith("x-") || strays.ignored.has(label + key)) continue;
      const meant = suggest(
        key,
        [...known].filter((each) => !(each in record)),
        key.length > 7 ? 2 : 1,
      );
      const path = [...at, key];
      if (meant)
        strays.slips.push(
          problemIn(
            sheet,
            path,
            "ZONE_UNKNOWN_KEY",
            `${at.join(".") || "the zone"} has no key "${key}".`,
            `Did you mean "${meant}"?`,
          ),
        );
      else strays.ignored.set(label + key, { sheet, path });
    }
  };
  for (const sheet of sheets) {
    inspect(sheet, sheet.data, sections, [], "");
    for (const [key, fields] of tables) {
      const records = sheet.data[key];
      for (const [name, record] of isRecord(records) ? Object.entries(records) : []) {
        if (isRecord(record)) inspect(sheet, record, fields, [key, name], `${key}.*.`);
      }
    }
  }
  return strays;
}
