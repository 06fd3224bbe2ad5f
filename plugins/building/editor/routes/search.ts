import { setImmediate } from "node:timers/promises";
import { valueAt, isRecord, z, type Context } from "runo";
import { Renames } from "runo/renames";
import { World, ZoneSources, type Reference } from "runo/world";
import { EditorSite } from "../site.ts";
import type { Edit, Hit, Path } from "../wire.ts";
import { record } from "./bodies.ts";

const MOST_HITS = 100;
const AROUND = 50;

/** The first text inside a value that has these words, cut down to the part around them. */
function excerptOf(value: unknown, words: string): string | undefined {
  if (typeof value === "string") {
    const at = value.toLowerCase().indexOf(words);
    if (at < 0) return undefined;
    const [from, to] = [Math.max(at - AROUND, 0), at + words.length + AROUND];
    return `${from > 0 ? "…" : ""}${value.slice(from, to)}${to < value.length ? "…" : ""}`;
  }
  for (const entry of typeof value === "object" && value ? Object.values(value) : []) {
    const excerpt = excerptOf(entry, words);
    if (excerpt) return excerpt;
  }
  return undefined;
}

/** An exit, or an entry of a list, can simply go with what it names. Anything else needs a builder's choice. */
function removableAt({ path, table }: Reference): Path | undefined {
  const exits = path.lastIndexOf("exits");
  if (table === "rooms" && exits > 1) return path.slice(0, exits + 2);
  const entry = `${path.at(-1)}s` === table ? path.slice(0, -1) : path;
  return /^\d+$/.test(entry.at(-1) ?? "") && !path.includes("brain") ? entry : undefined;
}

/** Adds the routes that find records and their uses, and that rename them. */
export function addSearchRoutes(ctx: Context): void {
  const site = ctx.create(EditorSite);
  const [world, sources, renames] = [ctx.use(World), ctx.use(ZoneSources), ctx.use(Renames)];

  const hitAt = (zone: string, path: Path): Hit => {
    const name = valueAt(sources.get(zone)?.data, [...path.slice(0, 2), "name"]);
    return { zone, path, name: typeof name === "string" ? name : (path[1] ?? path[0] ?? "") };
  };

  // With a table, it serves a picker, and looks only at ids and names.
  site.get("search", async (param): Promise<Hit[]> => {
    const [words, only] = [param("words").trim().toLowerCase(), param("table")];
    const [named, mentioning]: [Hit[], Hit[]] = [[], []];
    for (const { id: zone } of [...world.zones()]) {
      await setImmediate();
      for (const table of only ? [only] : [...sources.tables(), "socials", "trees"]) {
        const records = sources.get(zone)?.data[table];
        for (const [id, fields] of Object.entries(isRecord(records) ? records : {})) {
          const hit = hitAt(zone, [table, id]);
          const isNamed = `${zone}:${id}\n${hit.name}`.toLowerCase().includes(words);
          const excerpt =
            isNamed || only || mentioning.length >= MOST_HITS
              ? undefined
              : excerptOf(fields, words);
          if (isNamed) named.push(hit);
          else if (excerpt) mentioning.push({ ...hit, excerpt });
        }
      }
      if (named.length >= MOST_HITS) break;
    }
    return [...named, ...mentioning].slice(0, MOST_HITS);
  });

  site.get("uses", async (param): Promise<Hit[]> =>
    (await renames.uses(param("table"), param("id"))).map((use) => {
      const { zone } = use;
      const path = removableAt(use);
      const removal: Edit | undefined = path && {
        zone,
        path,
        expected: { value: valueAt(sources.get(zone)?.data, path) },
      };
      return { ...hitAt(zone, use.path), removal };
    }),
  );

  site.post(
    "rename",
    record.extend({ to: z.string().trim().min(1).max(200) }),
    ({ table, id, to }, author) => renames.rename(author, table, id, to),
  );
}
