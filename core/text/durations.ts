const UNITS = [
  { word: "week", ms: 604_800_000 },
  { word: "day", ms: 86_400_000 },
  { word: "hour", ms: 3_600_000 },
  { word: "minute", ms: 60_000 },
  { word: "second", ms: 1000 },
];

/** Reads `30s`, `10m`, `2h`, `7d` or `1w`, or the same with the unit spelt out, as milliseconds. */
export function parseDuration(text: string): number | undefined {
  const [, count, unit] = /^([1-9]\d{0,4})\s*([a-z]+?)s?$/.exec(text.toLowerCase()) ?? [];
  const found = UNITS.find(({ word }) => unit && word.startsWith(unit) && !/ms$/i.test(text));
  return found && Number(count) * found.ms;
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
