import type { z } from "zod";
import { RunoError } from "../kernel/errors.ts";
import { didYouMean, suggest } from "../text/suggest.ts";
import { closestOption, coerce, type SpellingOf } from "./coerce.ts";
import { isRecord, readYamlFile, type Path } from "./yaml-file.ts";

/** Something wrong with one value. */
export interface Flaw {
  kind: "unknown" | "missing" | "invalid";
  path: Path;
  /** What is wrong with an invalid value. It never quotes the value, which may be a secret. */
  message?: string;
  remedy?: string | undefined;
  /** The known key that an unknown one is nearest to, even if the data has that too. */
  meant?: string;
}

type Schema = z.core.$ZodType;

/** A coercion can uncover another, as when it settles which option of a union is meant. */
const MOST_COERCIONS = 3;
const QUOTE_IT = "If it is text, put it in quotes.";
const QUOTE_COMMA = "If it is the rest of a text that has a comma, put that text in quotes.";

/** zod writes and compiles a parser for each object's schema, which pays only once it has been used this often. */
const WORTH_COMPILING = 200;
const uses = new WeakMap<Schema, number>();

function parse<T>(schema: z.ZodType<T>, input: unknown) {
  const used = uses.get(schema) ?? 0;
  if (used < WORTH_COMPILING) uses.set(schema, used + 1);
  return schema.safeParse(input, used < WORTH_COMPILING ? { jitless: true } : undefined);
}

/**
 * Parses `input`. Unlike zod alone, it also reports every key that an object does not declare.
 * For data that a person wrote, pass its file's `spellingOf`: then `1.10` is taken where text is
 * wanted, `"60"` where a number is, `yes` for true, and `Locked` for the keyword `locked`.
 */
export function validate<T>(
  schema: z.ZodType<T>,
  input: unknown,
  spellingOf?: SpellingOf,
): { value: T; flaws?: undefined } | { flaws: Flaw[] } {
  let result = parse(schema, input);
  for (let round = 0; spellingOf && !result.success && round < MOST_COERCIONS; round++) {
    const coerced = coerce(input, result.error.issues, spellingOf);
    if (coerced === input) break;
    result = parse(schema, (input = coerced));
  }
  const flaws: Flaw[] = [];
  findUnknownKeys(schema, input, [], flaws);
  if (result.success) return flaws.length > 0 ? { flaws } : { value: result.data };
  return {
    flaws: [...flaws, ...result.error.issues.flatMap((issue) => flawsOf(issue, [], input))],
  };
}

/** A flaw as a sentence, such as `telnet has no setting "prot".` */
export function describeFlaw({ kind, path, message }: Flaw, subject: string, noun = "key"): string {
  const name = `"${path.map(String).join(".")}"`;
  if (kind === "unknown") return `${subject} has no ${noun} ${name}.`;
  if (kind === "missing") return `${subject} needs the ${noun} ${name}.`;
  const what = path.length > 0 ? `${subject} has a bad ${name}` : `${subject} is not valid`;
  return `${what}: ${message}${/[.?]$/.test(message ?? "") ? "" : "."}`;
}

/** Reads a YAML data file that must fit a schema. Throws a `RunoError` with every problem's line. */
export function readDataFile<T>(file: string, schema: z.ZodType<T>): T {
  const { data, lineOf, spellingOf } = readYamlFile(file);
  const result = validate(schema, isRecord(data) ? withoutScratch(data) : (data ?? {}), spellingOf);
  if (!result.flaws) return result.value;
  throw new RunoError(
    result.flaws.map((flaw) => ({
      code: "FILE_INVALID",
      file,
      line: lineOf(flaw.path),
      cause: describeFlaw(flaw, "the file"),
      remedy: flaw.remedy,
    })),
  );
}

/** Drops the top-level keys that start with `x-`, which are there to hold anchors. */
export const withoutScratch = (data: Record<string, unknown>) =>
  Object.fromEntries(Object.entries(data).filter(([key]) => !key.startsWith("x-")));

/** The value at a path, if there is one. */
export const valueAt = (data: unknown, path: Path): unknown =>
  path.reduce<unknown>(
    (value, key) =>
      typeof value === "object" && value && Object.hasOwn(value, key)
        ? Reflect.get(value, key)
        : undefined,
    data,
  );

function flawsOf(issue: z.core.$ZodIssue, base: Path, input: unknown): Flaw[] {
  const path = [...base, ...issue.path];
  if (issue.code === "unrecognized_keys") return [];
  if (issue.code === "invalid_key")
    return issue.issues.map(({ message }) => ({ kind: "invalid", path, message }));
  const value = valueAt(input, path);
  if (value === undefined && issue.code !== "custom") return [{ kind: "missing", path }];
  if (issue.code === "invalid_union" && issue.errors.length > 0) {
    const closest = closestOption(issue.errors);
    const flaws = closest?.flatMap((each) => flawsOf(each, path, input)) ?? [];
    if (flaws.length > 0) return flaws;
    const sorts = issue.errors
      .flat()
      .flatMap((each) => /expected ([^,]+)/.exec(each.message)?.[1] ?? []);
    return [
      {
        kind: "invalid",
        path,
        message:
          sorts.length > 0
            ? `expected ${[...new Set(sorts)].join(" or ")}`
            : "it has none of the allowed forms",
        remedy: sorts.includes("string") ? QUOTE_IT : undefined,
      },
    ];
  }
  const message = issue.message.replace(/^Invalid (?:input|option): /, "").replace(/^Too /, "too ");
  if (issue.code !== "invalid_type" || issue.expected !== "string")
    return [{ kind: "invalid", path, message, remedy: undefined }];
  const remedy = typeof value === "object" ? QUOTE_IT : "Put it in quotes.";
  return [{ kind: "invalid", path, message, remedy }];
}

/** Looks through optionals, defaults, transforms and the like. */
function unwrap(schema: Schema): z.core.$ZodTypes["_zod"]["def"] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ("innerType" in def) return unwrap(def.innerType);
  if (def.type === "pipe") return unwrap(def.in);
  return def.type === "lazy" ? unwrap(def.getter()) : def;
}

function findUnknownKeys(schema: Schema, value: unknown, path: Path, flaws: Flaw[]): void {
  if (typeof value !== "object" || value === null) return;
  const def = unwrap(schema);
  if (def.type === "union") {
    const sorts = Array.isArray(value) ? ["array", "union"] : ["object", "record", "union"];
    const options = def.options.filter((option) => sorts.includes(unwrap(option).type));
    const fitting =
      options.length > 1
        ? options.filter((option) => (option as z.ZodType).safeParse(value).success)
        : options;
    const verdicts = fitting.map((option) => {
      const found: Flaw[] = [];
      findUnknownKeys(option, value, path, found);
      return found;
    });
    flaws.push(...(verdicts.sort((a, b) => a.length - b.length)[0] ?? []));
  } else if (def.type === "array" && Array.isArray(value)) {
    value.forEach((item, index) => findUnknownKeys(def.element, item, [...path, index], flaws));
  } else if (def.type === "record" && isRecord(value)) {
    for (const key in value) findUnknownKeys(def.valueType, value[key], [...path, key], flaws);
  } else if (def.type === "object" && isRecord(value)) {
    for (const key in value) {
      const field = Object.hasOwn(def.shape, key) ? def.shape[key] : def.catchall;
      if (field && field._zod.def.type !== "never") {
        findUnknownKeys(field, value[key], [...path, key], flaws);
        continue;
      }
      const known = Object.keys(def.shape);
      const meant = suggest(key, known);
      const remedy =
        // To suggest a key that is there already would only get it refused as given twice.
        didYouMean(
          key,
          known.filter((each) => value[each] === undefined),
        ) ??
        (value[key] === null ? QUOTE_COMMA : undefined) ??
        (known.length > 0 ? `It has: ${known.join(", ")}.` : "It has none.");
      flaws.push({ kind: "unknown", path: [...path, key], remedy, ...(meant && { meant }) });
    }
  }
}
