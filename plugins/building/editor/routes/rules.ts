import { isDeepStrictEqual } from "node:util";
import {
  valueAt,
  describeFlaw,
  isRecord,
  readYamlFile,
  RunoError,
  validate,
  z,
  type Context,
} from "runo";
import { ZoneWriter, type KeyEdit } from "runo/builder";
import { SkillFile } from "runo/skills";
import { SocialFile } from "runo/socials";
import type { ZoneProblem } from "runo/world";
import { EditorSite } from "../site.ts";
import type { Data } from "../wire.ts";
import { edits, summary } from "./bodies.ts";
import { recorded } from "./saves.ts";
import { jsonSchemaOf } from "./zones.ts";

/** A file of the game's own, whose records add to those of others or replace them. */
type RuleFile = SocialFile & Partial<Pick<SkillFile, "usersOf">>;

const refuse = (problem: ZoneProblem) => new RunoError(problem);

/** A copy with one value changed, or with undefined removed. */
function withValue(data: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(valueAt(data, [key]), rest, value);
  if (Array.isArray(data))
    return data.toSpliced(Number(key), 1, ...(inner === undefined ? [] : [inner]));
  const entries = Object.entries({ ...(isRecord(data) ? data : {}), [key]: inner });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}

/** The records of some files. A later one replaces an earlier, and `false` removes it. */
function recordsIn(files: readonly (string | undefined)[], key: string): Data {
  const layers = files.map((file) => file && valueAt(readYamlFile(file).data, [key]));
  const latest = new Map(layers.filter(isRecord).flatMap((layer) => Object.entries(layer)));
  return Object.fromEntries([...latest].filter(([, record]) => record !== false));
}

/** The records that edits touch, as they are to be. */
function applied(key: string, records: Data, changes: readonly KeyEdit[]): Map<string, unknown> {
  const touched = new Map<string, unknown>();
  for (const { path, value, expected } of changes) {
    const [table, id, ...inner] = path;
    if (table !== key || id === undefined || path.includes("__proto__"))
      throw refuse({ code: "FILE_INVALID", path, cause: `"${path.join(".")}" cannot be a key.` });
    const record = touched.has(id) ? touched.get(id) : valueAt(records, [id]);
    if (![expected?.value, value].some((each) => isDeepStrictEqual(valueAt(record, inner), each)))
      throw refuse({
        code: "ZONE_CONFLICT",
        path,
        cause: `someone else has changed ${path.join(".")} meanwhile.`,
      });
    touched.set(id, withValue(record, inner, value));
  }
  return touched;
}

/** Reading the file would give only the lines of mistakes, and a form needs their paths. */
function problemsOf(key: string, file: RuleFile, id: string, record: unknown): ZoneProblem[] {
  if (record === undefined) {
    const users = file.usersOf?.(id) ?? [];
    const cause = `${id} is still used by ${users.join(", ")}.`;
    return users.length > 0 ? [{ code: "FILE_INVALID", path: [key, id], cause }] : [];
  }
  return (validate(file.schema, { [key]: { [id]: record } }).flaws ?? []).map((flaw) => ({
    code: "FILE_INVALID",
    path: flaw.path,
    cause: describeFlaw(flaw, "the file"),
    remedy: flaw.remedy,
  }));
}

function addRoutes(ctx: Context, key: string, file: RuleFile | undefined): void {
  if (!file) return;
  const site = ctx.create(EditorSite);
  const inForce = () => recordsIn([...file.bases, file.path], key);
  const reread = () => file.reread();

  const save = recorded(ctx, key, reread, async (_, changes) => {
    if (file.path === undefined)
      throw refuse({
        code: "ZONE_FORBIDDEN",
        cause: `this game has no file for ${key} of its own.`,
        remedy: `Its operator can name one with the setting ${key}.files.`,
      });
    const [before, inherited] = [inForce(), recordsIn(file.bases, key)];
    const written = readYamlFile(file.path).data;
    const touched = [...applied(key, before, changes)].filter(
      ([id, record]) => !isDeepStrictEqual(valueAt(before, [id]), record),
    );
    const problems = touched.flatMap(([id, record]) => problemsOf(key, file, id, record));
    if (problems.length > 0) throw new RunoError(problems);
    // The file holds only what differs from the shipped records, which can then improve with an upgrade.
    const ownEdits = touched.map(([id, record]) => ({
      path: [key, id],
      value: isDeepStrictEqual(record, valueAt(inherited, [id])) ? undefined : (record ?? false),
      expected: { value: valueAt(written, [key, id]) },
    }));
    await ctx.use(ZoneWriter).saveFile(file.path, ownEdits, reread);
    return touched.map(([id, value]) => ({
      path: [key, id],
      value: valueAt(before, [id]),
      expected: { value },
    }));
  });

  site.get(key, () => ({
    isEditable: file.path !== undefined,
    schema: jsonSchemaOf(file.schema),
    data: { [key]: inForce() },
  }));
  site.post(key, z.object({ summary, edits }), (body, author) =>
    save({ author, summary: body.summary }, body.edits),
  );
}

/** Adds the routes that read and change the skills and the socials of the whole game. */
export function addRuleRoutes(ctx: Context): void {
  addRoutes(ctx, "skills", ctx.maybe(SkillFile));
  addRoutes(ctx, "socials", ctx.maybe(SocialFile));
}
