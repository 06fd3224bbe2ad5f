import type { Area, Feature, Link, World } from "../model.ts";
import { inSentence, numbered } from "../text/names.ts";
import { quoted, type Kind } from "../report.ts";
import { Damage, type Scanner } from "./scanner.ts";

/** What the numbers mean, where Merc's line and Circle's have drifted apart. Flags go by bit. */
export interface Dialect {
  /** The letters that stand for bits 0, 1, 2 and so on. */
  letters: string;
  directions: readonly string[];
  sectors: readonly string[];
  /** The sorts of door that cannot be picked, and that are not shown. */
  doors: { pickproof: readonly number[]; hidden: readonly number[] };
  room: { safe: number; noRecall?: number; lost: Record<number, string> };
  npc: { aggressive: readonly number[]; peaceful: readonly number[]; lost: Record<number, string> };
  itemTypes: Record<number, string>;
  attacks: readonly string[];
}

/** One file, as it is being read. */
export interface ReadContext {
  scanner: Scanner;
  dialect: Dialect;
  world: World;
  areaOf(vnum: number): Area;
}

/** The line that starts a record or a section, or ends the file. */
export const BOUNDARY = /^(?:#(?:\d+~?$|[A-Z]{4,}\b|\$)|\$~?$)/;
export const SECTION = /^(?:#(?:[A-Za-z]{4,}\b|\$)|\$~?$)/;

/** Reads flags that are written as a number, as letters, or as a sum of those with `|`. */
export function flagsOf(
  field: string | undefined,
  { letters }: Dialect,
): (bit?: number) => boolean {
  let sum = 0n;
  for (const [part] of (field ?? "").matchAll(/-?\d{1,40}|[a-z]/gi)) {
    if (/\d/.test(part)) sum += BigInt(part);
    else sum |= 1n << BigInt(letters.indexOf(part));
  }
  return (bit) => bit !== undefined && ((sum >> BigInt(bit)) & 1n) === 1n;
}

/** Notes which of the `lost` flags a record has. */
export function noteLost(
  { world }: ReadContext,
  noun: string,
  { ref, at }: Link,
  has: (bit: number) => boolean,
  lost: Record<number, string>,
): void {
  const names = Object.entries(lost).flatMap(([bit, name]) => (has(Number(bit)) ? name : []));
  if (names.length > 0) world.report.note("rule", at, `${noun} ${ref}: ${names.join(", ")}.`);
}

/** Notes the line that the scanner is on, and leaves it. */
export function skipNoting({ scanner, world }: ReadContext, kind: Kind, text: string): void {
  world.report.note(kind, scanner.at, text);
  scanner.skipLine();
}

/** Notes what is no part of the format, and skips to the next line that is. */
export function skipStray({ scanner, world }: ReadContext, until: RegExp, owner = ""): void {
  const stray = quoted(scanner.peek() ?? "");
  const { at } = scanner;
  scanner.skipLine();
  scanner.skipTo(until);
  const text = `${owner}${stray} is not understood; reading goes on at line ${scanner.at.line}.`;
  world.report.note("damaged", at, text);
}

/** Runs `read`. If that meets damage, it is noted, and the scanner goes on from the next `resume`. */
export function recovering(
  { scanner, world }: ReadContext,
  what: string,
  resume: RegExp,
  read: () => void,
  isKept = () => false,
): void {
  const { line } = scanner.at;
  try {
    read();
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    const outcome = isKept() ? "What comes before that is kept." : "It is left out.";
    world.report.note("damaged", error.at, `${what}: ${error.message}. ${outcome}`);
    scanner.goTo(line + 1);
    scanner.skipTo(resume);
  }
}

/**
 * Reads `#number` records up to the next section. A reader adds its record to `table` as soon as it
 * has a name, so that damage further on costs only the rest of it.
 */
export function readRecords(
  reading: ReadContext,
  table: { noun: string; size: number },
  read: (reading: ReadContext, record: Link) => void,
): void {
  const { scanner } = reading;
  for (let next = scanner.peek(); next && !SECTION.test(next); next = scanner.peek()) {
    const { at } = scanner;
    const [, digits] = scanner.take(/^# ?(\d{1,15})\b~?/) ?? [];
    if (digits === undefined) {
      skipStray(reading, BOUNDARY);
      continue;
    }
    const ref = String(Number(digits));
    // Merc closes a section with #0, and old Diku a file with #99999. In Circle, both can be records.
    if (/^(?:0|9{5,})$/.test(ref) && BOUNDARY.test(scanner.peek() ?? "$")) continue;
    const { size } = table;
    scanner.goTo(at.line);
    scanner.take(/^# ?\d+~?/);
    recovering(
      reading,
      `${table.noun} ${ref}`,
      BOUNDARY,
      () => read(reading, { ref, at }),
      () => table.size > size,
    );
  }
}

/** The keywords and text that follow an `E`. */
export function readFeature({ scanner }: ReadContext): Feature {
  const keywords = scanner.prose.words(scanner.text());
  return { keywords, description: readProse(scanner) };
}

/** Merc drops a text's leading spaces, so authors guarded an indent with a full stop. */
export const readProse = (scanner: Scanner): string =>
  scanner.prose.markup(scanner.text().replace(/^\.(?=\s)/, " "));

/** A mention of a key or a room. The old engines wrote "none" in several ways. */
export const linkTo = (scanner: Scanner, vnum: number, least = 1): Link | undefined =>
  vnum < least || vnum === 65535 ? undefined : { ref: String(vnum), at: scanner.at };

/** The keywords and name that a mobile and an object both start with. `noun` names one that has neither. */
export function readHeading(reading: ReadContext, { ref, at }: Link, noun: string) {
  const { scanner } = reading;
  const keywords = scanner.prose.words(scanner.text());
  const name = inSentence(scanner.prose.plain(scanner.text())) || (keywords[0] ?? `${noun} ${ref}`);
  return { ref, at, id: numbered(name, ref), area: reading.areaOf(Number(ref)), name, keywords };
}
