import { dirname, resolve } from "node:path";
import { z } from "zod";
import type { Place, Problem } from "../kernel/errors.ts";
import type { SpellingOf } from "./coerce.ts";
import { describeFlaw, validate, valueAt, type Flaw } from "./validate.ts";
import { isRecord, type Path } from "./yaml-file.ts";

/** Settings as written, merged from every file that has a say in them. */
export interface Settings {
  value: Record<string, unknown>;
  locate(path: Path): Place;
  spellingOf?: SpellingOf;
  /** The folder that default paths are relative to. */
  dir: string;
}

const VARIABLE = /\$(\$?)\{([A-Za-z_]\w*)(?::-([^}]*))?\}/g;
const CODES = {
  unknown: "CONFIG_UNKNOWN_SETTING",
  missing: "CONFIG_MISSING_SETTING",
  invalid: "CONFIG_BAD_SETTING",
};

/** Zod gives a transform no context, so the parse under way lends it this. */
let folderOf: ((written: string) => string) | undefined;

/** The schema of a setting that is a path. It comes out absolute, relative to the file that names it. */
export const filePath = () =>
  z
    .string()
    .min(1)
    .transform((written) => resolve(folderOf?.(written) ?? "", written));

/** Fills in environment variables, then checks settings against their schema. */
export function parseSettings<T>(
  schema: z.ZodType<T>,
  settings: Settings,
  subject: string,
): { value: T; problems?: undefined } | { problems: Problem[] } {
  const problems: Problem[] = [];
  const paths = new Map<string, Path>();
  const filled = mapStrings(settings.value, [], (written, path) => {
    const text = written.replace(
      VARIABLE,
      (whole, escaped: string, name: string, fallback: string | undefined) => {
        if (escaped) return whole.slice(1);
        const value = process.env[name];
        if (value === undefined && fallback === undefined) {
          const remedy = `Set it, or give a default as \${${name}:-default}.`;
          problems.push({
            code: "CONFIG_ENV_UNSET",
            ...settings.locate(path),
            cause: `the environment variable ${name} is not set.`,
            remedy,
          });
        }
        return value || (fallback ?? "");
      },
    );
    paths.set(text, path);
    return text;
  });
  if (problems.length > 0) return { problems };

  folderOf = (written) => {
    const path = paths.get(written);
    const file = path && settings.locate(path).file;
    return file ? dirname(file) : settings.dir;
  };
  try {
    let result = validate(schema, filled);
    if (result.flaws)
      result = validate(schema, retype(settings.value, filled, result.flaws), settings.spellingOf);
    if (!result.flaws) return { value: result.value };
    return {
      problems: result.flaws.map((flaw) => ({
        code: CODES[flaw.kind],
        setting: flaw.path,
        ...settings.locate(flaw.path),
        cause: describeFlaw(flaw, subject, "setting"),
        remedy: remedyOf(flaw, settings),
      })),
    };
  } finally {
    folderOf = undefined;
  }
}

/** A setting that another file gives is still free in this one. */
function remedyOf({ path, meant, remedy }: Flaw, settings: Settings): string | undefined {
  const isFree =
    meant && settings.locate([...path.slice(0, -1), meant]).file !== settings.locate(path).file;
  return isFree ? `Did you mean "${meant}"?` : remedy;
}

/** The environment holds only text. Where the schema refused that, read it as a number or a boolean. */
function retype(written: unknown, filled: unknown, flaws: readonly Flaw[]): unknown {
  return mapStrings(filled, [], (text, path) => {
    const refused = flaws.some((flaw) => flaw.path.every((step, at) => step === path[at]));
    if (!refused || valueAt(written, path) === text) return text;
    if (text === "true" || text === "false") return text === "true";
    return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
  });
}

function mapStrings(
  value: unknown,
  path: Path,
  change: (text: string, path: Path) => unknown,
): unknown {
  if (typeof value === "string") return change(value, path);
  if (Array.isArray(value)) return value.map((item, at) => mapStrings(item, [...path, at], change));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapStrings(item, [...path, key], change)]),
  );
}
