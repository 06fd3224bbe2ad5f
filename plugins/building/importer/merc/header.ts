import { SECTION, skipNoting, type ReadContext } from "../diku/records.ts";
import type { Area } from "../model.ts";
import { quoted } from "../report.ts";

/** The levels, the author and the name, as in `{ 5 35} Merc    Troll Den`. */
const LISTING = /^[{[(<][^}\])>]{0,12}[}\])>] ?(?:\S+ (?=\S))?/;
const SMAUG_HIGHEST_MORTAL = 50;
const HEADING = /(?:^|\n)#[A-Z]{4,}|(?:^|\n)#\d+\n.+$/;

function name(area: Area, written: string): void {
  area.name = written.replace(LISTING, "") || area.name;
  if (LISTING.test(written)) area.credits ??= written;
}

/** Credits add up, as a header may have them under several keys. */
export function credit(area: Area, text: string): void {
  if (text && !/^none\.?$/i.test(text))
    area.credits = area.credits ? `${area.credits}; ${text}` : text;
}

/** Merc's `#AREA` has one text. ROM's has the file's name, the area's and the credits, then its numbers. */
export function readHeader({ scanner }: ReadContext, area: Area): void {
  const texts: string[] = [];
  while (texts.length < 3 && /^(?!#).*~/.test(scanner.peek() ?? ""))
    texts.push(scanner.prose.plain(scanner.text(HEADING)));
  const [first = "", second, third = ""] = texts;
  // ROM's template has letters in place of the numbers.
  if (second !== undefined) scanner.take(/^\w+\s+\w+$/);
  name(area, second ?? first);
  credit(area, third);
}

/** OLC's `#AREADATA` has a key on each line, up to `End`. */
export function readAreaData(reading: ReadContext, area: Area): void {
  const { scanner } = reading;
  for (let line = scanner.peek(); line && !SECTION.test(line); line = scanner.peek()) {
    if (scanner.take(/^End\b/i)) return;
    const [, key] = scanner.take(/^(Name|Credits|Builders|Authors?)\b/i) ?? [];
    if (key) {
      const text = scanner.prose.plain(scanner.text(HEADING));
      if (/^Name/i.test(key)) name(area, text);
      else credit(area, text);
    } else if (/^(?:VNUMs|Security)\b/i.test(line)) scanner.skipLine();
    else skipNoting(reading, "rule", `the area's setting ${quoted(line)}.`);
  }
}

/** SMAUG's `#FLAGS` has the area's flags, and may go on with the minutes between its resets. */
export function readAreaFlags({ scanner, world }: ReadContext, area: Area): void {
  const [flags, minutes = "0"] = scanner.fields(1);
  if (flags !== "0") world.report.note("rule", scanner.at, `the area's flags (${flags}).`);
  resetEvery(area, scanner.number(minutes));
}

/** SMAUG's ranges are the levels that an area suits, and then the levels that may enter it. */
export function applyRanges(area: Area, [, , lowest = 0]: readonly number[]): void {
  area.forStaff = lowest > SMAUG_HIGHEST_MORTAL;
}

export function readRanges({ scanner, world }: ReadContext, area: Area): void {
  const ranges = scanner.fields(4).map((field) => scanner.number(field));
  world.report.note("rule", scanner.at, `the area's ranges of levels (${ranges.join(" ")}).`);
  applyRanges(area, ranges);
}

export function resetEvery(area: Area, minutes: number): void {
  if (minutes > 0) area.reset = Math.min(minutes, 1e6) * 60_000;
}
