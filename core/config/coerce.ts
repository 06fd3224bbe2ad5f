import type { z } from "zod";
import { resolvePlain } from "./yaml-data.ts";
import type { Path } from "./yaml-file.ts";

/** How the number at a path is written in its file: `1.10` for 1.1. */
export type SpellingOf = (path: Path) => string | undefined;

type Issue = z.core.$ZodIssue;

const BOOLEANS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

/** A keyword without its letter case, full-width letters, outer spaces or full stop. */
const bare = (word: string) => word.normalize("NFKC").trim().replace(/\.$/, "").toLowerCase();

/** The boolean that a word such as `yes` or `off` stands for, if any. */
export const booleanOf = (word: string): boolean | undefined => BOOLEANS.get(bare(word));

/** Whether an issue says that a whole value is of the wrong type, rather than wrong in some detail. */
const isWrongType = ({ path, code }: Issue): boolean =>
  path.length === 0 && (code === "invalid_type" || code === "invalid_value");

/** The issues of the option of a union that a value comes nearest to, if it has the type of any. */
export const closestOption = (options: readonly Issue[][]): Issue[] | undefined =>
  options.filter((issues) => !issues.some(isWrongType)).sort((a, b) => a.length - b.length)[0];

/**
 * A copy of `value` in which what a schema refused is put in the type that it wants, where that can
 * mean only one thing. `true` is never made text: `greets: true` is a mistake, not a greeting.
 */
export function coerce(
  value: unknown,
  issues: readonly Issue[],
  spellingOf: SpellingOf,
  base: Path = [],
): unknown {
  return issues.reduce(
    (whole, issue) =>
      changeAt(whole, issue.path, (part) =>
        coerceOne(part, issue, spellingOf, [...base, ...issue.path]),
      ),
    value,
  );
}

function coerceOne(value: unknown, issue: Issue, spellingOf: SpellingOf, path: Path): unknown {
  if (issue.code === "invalid_union") {
    const closest = closestOption(issue.errors);
    const options = closest ? [closest] : issue.errors;
    const readings = options.map((issues) => coerce(value, issues, spellingOf, path));
    return readings.find((reading) => reading !== value) ?? value;
  }
  if (issue.code === "invalid_value" && typeof value === "string") {
    const word = bare(value);
    const [only, another] = issue.values.filter(
      (each) => String(each).toLowerCase() === word || each === booleanOf(word),
    );
    return another === undefined ? (only ?? value) : value;
  }
  if (issue.code !== "invalid_type") return value;
  if (typeof value === "number" && issue.expected === "string") return spellingOf(path) ?? value;
  if (typeof value !== "string") return value;
  if (issue.expected === "boolean") return booleanOf(value) ?? value;
  const number = issue.expected === "number" && resolvePlain(value.normalize("NFKC").trim());
  return typeof number === "number" ? number : value;
}

/** Copies only what leads to a change, since aliases share the rest. */
function changeAt(
  value: unknown,
  [key, ...rest]: Path,
  change: (part: unknown) => unknown,
): unknown {
  if (key === undefined) return change(value);
  if (typeof value !== "object" || value === null) return value;
  const before: unknown = Reflect.get(value, key);
  const after = changeAt(before, rest, change);
  if (Object.is(after, before)) return value;
  return Array.isArray(value) ? value.with(Number(key), after) : { ...value, [key]: after };
}
