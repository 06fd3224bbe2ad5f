import { RunoError } from "runo";
import type { Terms } from "./api.ts";

const UNITS = [
  { word: "week", ms: 604_800_000 },
  { word: "day", ms: 86_400_000 },
  { word: "hour", ms: 3_600_000 },
  { word: "minute", ms: 60_000 },
  { word: "second", ms: 1000 },
];

/** Reads `30s`, `10m`, `2h`, `7d` or `1w`, or the same with the unit spelt out, as milliseconds. */
function parseDuration(text: string): number | undefined {
  const [, count, unit] = /^([1-9]\d{0,4})\s*([a-z]+?)s?$/.exec(text.toLowerCase()) ?? [];
  const found = UNITS.find(({ word }) => unit && word.startsWith(unit) && !/ms$/i.test(text));
  return found && Number(count) * found.ms;
}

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

/** Milliseconds in words, rounded up: `90 seconds`, `7 days`. */
export function describeDuration(ms: number): string {
  const units = UNITS.slice(1, -1);
  const unit = units.find((each) => ms % each.ms === 0) ?? units.find((each) => ms >= 2 * each.ms);
  const count = Math.max(1, Math.ceil(ms / (unit?.ms ?? 1000)));
  return `${count} ${unit?.word ?? "second"}${count === 1 ? "" : "s"}`;
}

/** A moment to the minute, in UTC. */
export const describeTime = (at: number): string =>
  `${new Date(at).toISOString().slice(0, -8).replace("T", " ")} UTC`;
