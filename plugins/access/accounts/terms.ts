import { parseDuration, RunoError } from "runo";
import type { Terms } from "./types.ts";

/** Reads the words `[duration] [reason...]`. Throws a `RunoError` for a duration that makes no sense. */
export function readTerms(words: readonly string[], by: string): Terms {
  const [first = "", second = ""] = words;
  const taken = parseDuration(first) ? 1 : /^\d+$/.test(first) ? 2 : 0;
  const duration = parseDuration(taken === 2 ? first + second : first);
  // A slip in the length must not turn a short ban into one with no end.
  if (duration === undefined && /^[-+.]?\d/.test(first)) {
    throw new RunoError({
      code: "DURATION_INVALID",
      cause: `"${first}" is not a length of time.`,
      remedy: "Write it like 30s, 10m, 2h, 7d or 1w.",
    });
  }
  return { by, duration, reason: words.slice(taken).join(" ") };
}
