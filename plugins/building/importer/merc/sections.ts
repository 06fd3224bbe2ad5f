import { SECTION, skipNoting, skipStray, recovering, type ReadContext } from "../diku/records.ts";
import { Damage } from "../diku/scanner.ts";
import { attachScript, scriptInFile } from "../diku/scripts.ts";
import { addSocial } from "../diku/socials.ts";
import type { Area, Link } from "../model.ts";
import { quoted } from "../report.ts";
import { assignSpecial } from "../stock/specials.ts";

const HELP_START = new RegExp(String.raw`^-?\d+\s.*~$|${SECTION.source}`);
/** The end of a help text that has run on into the next one's keywords. */
const NEXT_HELP = /(?:^|\n)-?\d+ +[A-Z$'"][^a-z\n]*$|\n#\d+\n.+$/;
const FIRST_IMMORTAL_LEVEL = 36;
const SOCIAL_LINES = 8;
const SHOP_FIELDS = 10;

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

/** The keeper, five types of item that it buys, two percentages, and its hours. The rest is comment. */
export function readShops(reading: ReadContext): void {
  const { scanner } = reading;
  eachLine(reading, /^0(?!\d).*/, () => {
    const { at } = scanner;
    recovering(reading, "a shop", /^/, () => {
      const first = scanner.fields(1);
      const fields = [...first, ...scanner.fields(SHOP_FIELDS - first.length)];
      if (first.length < SHOP_FIELDS && /^\d+$/.test(fields[SHOP_FIELDS] ?? ""))
        throw new Damage(at, "it is cut short");
      const [keeper = "", ...rest] = fields.slice(0, SHOP_FIELDS);
      const closes = rest.pop()?.replace(/(?<=\d)\D.*/, "");
      const numbers = [...rest, closes].map((field) => scanner.number(field));
      addShop(reading, { ref: String(scanner.number(keeper)), at }, numbers);
    });
  });
}

/** A shop from the numbers that follow its keeper. */
export function addShop({ dialect, world }: ReadContext, { ref, at }: Link, numbers: number[]) {
  const buys = numbers.slice(0, 5).flatMap((type) => dialect.itemTypes[type] ?? []);
  const [markup = 100, offer = 0, opens = 0, closes = 23] = numbers.slice(5);
  if (opens > 0 || closes < 23) world.report.note("rule", at, `the shop of NPC ${ref}: its hours.`);
  world.shops.add({ ref, at, stock: [], buys, markup: markup / 100, offer: offer / 100 });
}

/** The record that a line such as `M 3000 spec_guard` names, and the rest of the line. */
function ownerOf({ world }: ReadContext, line: string) {
  const [, letter = "", vnum, rest = ""] = /^([MOR])\s+(\d+)\s+(\S.*)/i.exec(line) ?? [];
  const table = { M: world.npcs, O: world.items, R: world.rooms }[letter.toUpperCase()];
  const [word = ""] = rest.split(/[\s;*]/);
  return table && { noun: table.noun, ref: String(Number(vnum)), table, word, rest };
}

/** Envy's `#GAMES` has the same layout. */
export function readSpecials(reading: ReadContext): void {
  const { scanner, world } = reading;
  eachLine(reading, /^S\b.*/, (line) => {
    const owner = ownerOf(reading, line);
    if (!owner) return skipNoting(reading, "damaged", `${quoted(line)} is not understood.`);
    assignSpecial(world, owner.noun, { ref: owner.ref, at: scanner.at }, owner.word);
    scanner.skipLine();
  });
}

/** ROM keeps each program's text here under a number. Merc names a file for each NPC. */
export function readPrograms(reading: ReadContext): void {
  const { scanner, world } = reading;
  eachLine(reading, /^(?:#0|S)(?:$|\s)/i, (line) => {
    const named = ownerOf(reading, line);
    if (named) {
      const { noun, ref, table, word, rest } = named;
      const owner = table.get(ref);
      const script = /^\d+$/.test(word)
        ? { title: `MOBprogram ${quoted(rest)}` }
        : scriptInFile(word);
      if (!owner)
        return skipNoting(reading, "reset", `${script.title}: there is no ${noun} ${ref}.`);
      attachScript(owner, { ...script, at: scanner.at, prose: scanner.prose });
      return scanner.skipLine();
    }
    const [, number] = scanner.take(/^#(\d+)/) ?? [];
    if (!number) return skipStray(reading, /^#/);
    const { at, prose } = scanner;
    recovering(reading, `program ${number}`, /^#/, () => {
      world.programs.set(number, { at, prose, text: scanner.text() });
    });
  });
}

/** SMAUG's smiths, one to a line. */
export function readRepairs(reading: ReadContext): void {
  eachLine(reading, /^0(?!\d).*/, (line) =>
    skipNoting(reading, "rule", `NPC ${Number.parseInt(line)}: repairs.`),
  );
}
