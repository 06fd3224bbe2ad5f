import type { Area, Feature, Link, Npc, World } from "../model.ts";
import { inSentence, numbered } from "../text/names.ts";
import { quoted, type Kind } from "../report.ts";
import type { Dialect } from "./dialect.ts";
import { Damage, type Scanner } from "./scanner.ts";

/** One file, as it is being read. */
export interface ReadContext {
  scanner: Scanner;
  dialect: Dialect;
  world: World;
  areaOf(vnum: number): Area;
  /** Gathers the NPCs whose flags say that the engine's code gave them a special procedure. */
  flagged?: Set<Npc>;
}

/** The line that starts a record or a section, or ends the file. */
export const BOUNDARY = /^(?:#(?:\d+~?$|[A-Z]{4,}\b|\$)|\$~?$)/;
/** The end of a file of Diku or Circle. */
export const END = /^\$~?$/;
export const SECTION = /^(?:#(?:[A-Za-z]{4,}\b|\$)|\$~?$)/;

/** Notes the flags of a record that are not among those `heeded`. */
export function noteLost(
  { world }: ReadContext,
  noun: string,
  { ref, at }: Link,
  flags: ReadonlySet<string>,
  heeded: readonly string[],
): void {
  const names = [...flags].filter((name) => !heeded.includes(name));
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
    scanner.endTag();
    // Merc closes a section with #0, and Diku a file with any number. In Circle, #0 can be a record.
    const after = scanner.peek() ?? "";
    if (/^(?:0|9{5,})$/.test(ref) ? BOUNDARY.test(after || "$") : END.test(after)) continue;
    const { size } = table;
    scanner.goTo(at.line);
    scanner.take(/^# ?\d+~?/);
    scanner.endTag();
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
  scanner.endTag();
  const keywords = scanner.prose.words(scanner.text());
  return { keywords, description: readProse(scanner) };
}

/** Merc drops a text's leading spaces, so authors guarded an indent with a full stop. */
export const readProse = (scanner: Scanner): string =>
  scanner.prose.markup(scanner.text().replace(/^\.(?=\s)/, " "));

/** A mention of a key or a room. The old engines wrote "none" in several ways. */
export const linkTo = (scanner: Scanner, vnum: number, least = 1): Link | undefined =>
  vnum < least || vnum === 65535 ? undefined : { ref: String(vnum), at: scanner.at };

/** What a mobile and an object both start with. `noun` names one that has no name or keyword. */
export function headingOf(
  reading: ReadContext,
  { ref, at }: Link,
  noun: string,
  written: { keywords: string; name: string },
) {
  const { prose } = reading.scanner;
  const keywords = prose.words(written.keywords);
  const name = inSentence(prose.plain(written.name)) || (keywords[0] ?? `${noun} ${ref}`);
  return { ref, at, id: numbered(name, ref), area: reading.areaOf(Number(ref)), name, keywords };
}

export const readHeading = (reading: ReadContext, link: Link, noun: string) =>
  headingOf(reading, link, noun, {
    keywords: reading.scanner.text(),
    name: reading.scanner.text(),
  });
