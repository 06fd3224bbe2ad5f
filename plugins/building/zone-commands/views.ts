import { defineViews, isRecord, lines, markup, span, type Text } from "runo";

/** One line for each value, under the key that `edit` takes. */
const flat = (value: unknown, keys: readonly string[]): string[] =>
  isRecord(value) || (Array.isArray(value) && value.some(isRecord))
    ? Object.entries(value).flatMap(([key, each]) => flat(each, [...keys, key]))
    : [`${keys.join(".")}: ${typeof value === "string" ? value.trimEnd() : JSON.stringify(value)}`];

export const zoneCommandViews = defineViews("zone-commands", {
  created: (zone: string): Text =>
    markup`The zone ${zone} is made. Type ${span("command", `goto ${zone}`, { command: `goto ${zone}` })} to start building.`,
  values: (value: unknown, keys: readonly string[]): Text => lines(...flat(value, keys)),
  keys: (keys: readonly string[]): Text => `Other keys: ${keys.join(", ")}.`,
  unset: (what: string): Text => `There is no ${what} yet.`,
  saved: (what: string): Text => span("success", `Saved ${what}.`),
  erased: (what: string): Text => span("success", `Erased ${what}.`),
  renamed: (from: string, to: string): Text => span("success", `${from} is now ${to}.`),
  noKind: (kind: string, kinds: readonly string[]): Text =>
    `There is no kind "${kind}". There are: ${kinds.join(", ")}.`,
  noKey: (key: string, remedy: string): Text => `There is no key "${key}". ${remedy}`,
});
