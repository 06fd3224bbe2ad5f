import { valueAt, isRecord, parseYaml, RunoError } from "runo";
import { originalOf, resolveId, zoneOf, type ZoneSources } from "runo/world";

/** A zone, or one record of it. */
export interface Target {
  zone: string;
  path: string[];
  /** The keys that it can have. */
  keys: string[];
}

const HEADER = ["zone", "name", "credits"];

/** What `edit` takes as a kind: `room` for the table `rooms`. */
export const kindsOf = (sources: ZoneSources): string[] => [
  "zone",
  ...sources.tables().map((table) => table.replace(/s$/, "")),
];

/** What a kind and an id mean to a builder in `room`. Undefined if there is no such kind. */
export function targetOf(
  sources: ZoneSources,
  room: string,
  kind: string,
  typed: string,
): Target | undefined {
  const here = originalOf(room);
  const read = sources.keys();
  if (kind === "zone")
    return {
      zone: typed === "here" ? zoneOf(here) : typed,
      path: [],
      keys: [...new Set([...HEADER, ...read.map(({ key }) => key)])],
    };
  const table = sources.tables().find((each) => each === kind || each === `${kind}s`);
  if (!table) return undefined;
  const id = typed === "here" && table === "rooms" ? here : resolveId(typed, zoneOf(here));
  const zone = zoneOf(id);
  return {
    zone,
    path: [table, id.slice(zone.length + 1)],
    keys: [...new Set(read.flatMap(({ key, fields = [] }) => (key === table ? fields : [])))],
  };
}

/** Lists, maps, numbers, `true`, `false` and quoted text are YAML. Anything else is text just as it was typed. */
export function valueOf(typed: string): unknown {
  if (!/^([[{"].*|true|false|-?(0|[1-9]\d*)(\.\d+)?)$/s.test(typed)) return typed;
  const { data } = parseYaml("the value", typed);
  // A few aliases of aliases stand for more values than the game could write without stopping.
  const seen = new Set<unknown>([data]);
  for (const value of seen)
    for (const inner of typeof value === "object" && value ? Object.values(value) : []) {
      if (typeof inner !== "object" || !inner) continue;
      if (seen.has(inner))
        throw new RunoError({
          code: "YAML_INVALID",
          cause: "a typed value cannot repeat a list or a map by an alias.",
          remedy: "Write it out.",
        });
      seen.add(inner);
    }
  return data;
}

/** The edit that sets `path`. An exit that is just an id becomes a map, so that it can have a door. */
export function editFor(
  data: unknown,
  path: readonly string[],
  value: unknown,
): { path: readonly string[]; value: unknown } {
  const exit = path[2] === "exits" && path.length > 4 ? valueAt(data, path.slice(0, 4)) : undefined;
  if (exit === undefined || isRecord(exit)) return { path, value };
  const inner = path.slice(5).reduceRight((within, key) => ({ [key]: within }), value);
  return { path: path.slice(0, 4), value: { to: exit, [path[4] ?? ""]: inner } };
}
