import { isRecord, suggest } from "runo";
import { resolveId, zoneOf } from "./api.ts";
import type { ZoneSource } from "./source.ts";

const namesIn = (source: ZoneSource | undefined, table: string) => {
  const records = source?.data[table];
  return isRecord(records) ? records : {};
};

/** Why a reference in the zone `from` names no record of a table. Undefined if it names one. */
export function whyMissing(
  sources: ReadonlyMap<string, ZoneSource>,
  table: string,
  reference: string,
  from: string,
): { cause: string; remedy: string | undefined } | undefined {
  const id = resolveId(reference, from);
  const zone = zoneOf(id);
  const name = id.slice(zone.length + 1);
  if (Object.hasOwn(namesIn(sources.get(zone), table), name)) return undefined;

  // What is suggested replaces the whole reference, so both of its halves must be right.
  const meantZone = sources.has(zone)
    ? zone
    : ([...sources.values()].find(({ idAsWritten }) => idAsWritten === zone)?.id ??
      suggest(zone, sources.keys()));
  const names = Object.keys(namesIn(sources.get(meantZone ?? ""), table));
  const meantName = names.includes(name) ? name : suggest(name, names);
  const meant = meantName && (reference.includes(":") ? `${meantZone}:${meantName}` : meantName);
  return {
    cause: sources.has(zone)
      ? `which is not among the ${table} of "${zone}".`
      : `but there is no zone "${zone}".`,
    remedy: meant ? `Did you mean "${meant}"?` : undefined,
  };
}

/** Whether a zone has lost a record that another may refer to. */
export function hasLostRecords(old: ZoneSource, next: ZoneSource | undefined): boolean {
  return Object.keys(old.data).some((table) => {
    const now = namesIn(next, table);
    return Object.keys(namesIn(old, table)).some((name) => !Object.hasOwn(now, name));
  });
}
