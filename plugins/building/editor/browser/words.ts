import { recordOf, textOf } from "./values.ts";

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A key as words: `noNpcs` is "no NPCs". */
export const wordsOf = (key: string): string =>
  key
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/\bnpc/, "NPC")
    .replace(/\bxp\b/, "XP");

export const titleOf = (key: string): string => capitalise(wordsOf(key));
export const oneOf = (table: string): string => wordsOf(table).replace(/(?<![su])s$/, "");
export const countOf = (count: number, table: string): string =>
  `${count} ${count === 1 ? oneOf(table) : wordsOf(table)}`;
export const nameOf = (record: unknown, id: string): string => textOf(recordOf(record).name) || id;

/** A name as it stands in a sentence, by much the same guess as the game's. */
export function withArticle(name: string, article?: unknown): string {
  if (typeof article === "string") return `${article} ${name}`.trim();
  if (/^((an?|the|some) |\p{Lu}|\d)/u.test(name)) return name;
  if (/[^sui]s$/.test(name.split(" of ")[0] ?? "")) return `some ${name}`;
  return `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}`;
}

const UNITS = { day: 86_400_000, hour: 3_600_000, minute: 60_000, second: 1000 };

/** Milliseconds in words: 90000 is "1.5 minutes". */
export function durationOf(ms: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, each]) => ms >= each) ?? ["second", 1000];
  return (ms / size).toLocaleString("en", { style: "unit", unit, unitDisplay: "long" });
}

/** The zone and the name of an id that is written in `zone`. */
export function splitId(written: string, zone: string): [zone: string, id: string] {
  const colon = written.indexOf(":");
  return colon < 0 ? [zone, written] : [written.slice(0, colon), written.slice(colon + 1)];
}

/** The ids that a new record of a zone cannot have: those of its records, and those that they had before. */
export const takenIds = (zone: Record<string, unknown>, table: string): object => ({
  ...recordOf(recordOf(zone.renamed)[table]),
  ...recordOf(zone[table]),
});

/** An id made from a name: "The Old Mill" gives `old-mill`, then `old-mill-2`. */
export function idFor(name: string, taken: object, fallback: string): string {
  const words: string[] =
    name
      .toLowerCase()
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const stem =
    words
      .filter((word, at) => at > 0 || !["a", "an", "the"].includes(word))
      .slice(0, 4)
      .join("-") || fallback;
  let id = stem;
  for (let count = 2; Object.hasOwn(taken, id); count++) id = `${stem}-${count}`;
  return id;
}
