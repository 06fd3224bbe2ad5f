import { SECTION, skipNoting, skipStray, recovering, type ReadContext } from "../diku/records.ts";
import { addSocial } from "../diku/socials.ts";
import type { Area } from "../model.ts";
import { quoted } from "../report.ts";

const HELP_START = new RegExp(String.raw`^-?\d+\s.*~$|${SECTION.source}`);
/** The end of a help text that has run on into the next one's keywords. */
const NEXT_HELP = /(?:^|\n)-?\d+ +[A-Z$'"][^a-z\n]*$|\n#\d+\n.+$/;
const FIRST_IMMORTAL_LEVEL = 36;
const SOCIAL_LINES = 8;

function eachLine({ scanner }: ReadContext, end: RegExp, read: (line: string) => void): void {
  for (let line = scanner.peek(); line && !SECTION.test(line); line = scanner.peek()) {
    if (scanner.take(end)) return;
    read(line);
  }
}

export function readHelps(reading: ReadContext): void {
  const { scanner, world } = reading;
  eachLine(reading, /^-?\d+\s+\$~?/, (line) => {
    const [level] = scanner.take(/^-?\d+\b/) ?? [];
    if (level === undefined) return skipStray(reading, HELP_START);
    recovering(reading, `help ${quoted(line)}`, HELP_START, () => {
      const keywords = scanner.prose.words(scanner.text());
      const body = scanner.prose.markup(scanner.text(NEXT_HELP).replace(/^\./, " "));
      // A negative level only hid the keywords.
      world.topics.push({
        keywords,
        body,
        forStaff: Math.abs(Number(level)) >= FIRST_IMMORTAL_LEVEL,
      });
    });
  });
}

/** A name, then up to eight lines: `$` for one that is empty, and `#` to stop early. */
export function readSocials(reading: ReadContext, area: Area): void {
  const { scanner, world } = reading;
  eachLine(reading, /^#0/, (first) => {
    const { at } = scanner;
    const lines: string[] = [];
    scanner.skipLine();
    while (lines.length < SOCIAL_LINES) {
      const line = scanner.peek({ comments: false }) ?? "#0";
      if (/^#.|^\w+ \d+ \d+$/.test(line)) break;
      scanner.skipLine();
      if (line === "#") break;
      lines.push(line === "$" ? "" : scanner.prose.plain(line));
    }
    scanner.take(/^#$/);
    addSocial(
      world,
      area,
      { ref: first.replace(/\s+/g, " ").replace(/(?: -?\d+){1,2}$/, ""), at },
      lines,
    );
  });
}

/** The keeper, five types of item that it buys, two percentages, and its hours. */
export function readShops(reading: ReadContext): void {
  const { scanner, dialect, world } = reading;
  eachLine(reading, /^0(?!\S).*/, () => {
    const { at } = scanner;
    recovering(reading, "a shop", /^/, () => {
      const fields = scanner.fields(1);
      const number = (place: number) => scanner.number(fields[place]);
      const buys = [1, 2, 3, 4, 5].flatMap((place) => dialect.itemTypes[number(place)] ?? []);
      const ref = String(number(0));
      if (number(8) > 0 || number(9) < 23)
        world.report.note("rule", at, `the shop of NPC ${ref}: its hours.`);
      world.shops.add({
        ref,
        at,
        stock: [],
        buys,
        markup: number(6) / 100,
        offer: number(7) / 100,
      });
    });
  });
}

export function readSpecials(reading: ReadContext): void {
  eachLine(reading, /^S\b.*/, (line) => {
    const [, sort, vnum, name] = /^([MOR])\s+(\d+)\s+(\S+)/i.exec(line) ?? [];
    const noun = { M: "NPC", O: "item", R: "room" }[sort?.toUpperCase() ?? ""];
    if (noun) skipNoting(reading, "script", `${noun} ${vnum}: ${name}.`);
    else skipNoting(reading, "damaged", `${quoted(line)} is not understood.`);
  });
}

/** ROM keeps each program's text here under a number. Merc names a file for each NPC. */
export function readPrograms(reading: ReadContext): void {
  const { scanner, world } = reading;
  eachLine(reading, /^(?:#0|S)$/i, (line) => {
    const [, vnum, file] = /^M\s+(\d+)\s+(\S+)/i.exec(line) ?? [];
    if (file) return skipNoting(reading, "script", `NPC ${vnum}: the MOBprograms in ${file}.`);
    const [number] = scanner.take(/^#\d+/) ?? [];
    if (!number) return skipStray(reading, /^#/);
    world.report.note("script", scanner.at, `program ${number.slice(1)}.`);
    recovering(reading, `program ${number.slice(1)}`, /^#/, () => void scanner.text());
  });
}
