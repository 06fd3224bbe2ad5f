import { boot } from "../diku/boot.ts";
import type { Dialect } from "../diku/dialect.ts";
import { readMobile } from "../diku/mobiles.ts";
import { readObject } from "../diku/objects.ts";
import { readRecords, SECTION, skipStray, recovering, type ReadContext } from "../diku/records.ts";
import { readResets, type ResetList } from "../diku/resets.ts";
import { readRoom } from "../diku/rooms.ts";
import { Scanner } from "../diku/scanner.ts";
import { readScriptFiles } from "../diku/scripts.ts";
import type { Format } from "../format.ts";
import type { Area, World } from "../model.ts";
import { SMAUG } from "../smaug/dialect.ts";
import { readFussArea } from "../smaug/fuss.ts";
import { stemOf, type SourceFile } from "../source.ts";
import { withColours, type ColouredFile } from "../text/coloured-files.ts";
import { ENVY, MERC } from "./dialects.ts";
import { credit, readAreaData, readAreaFlags, readHeader, readRanges } from "./header.ts";
import { readHelps, readPrograms, readRepairs, readShops } from "./sections.ts";
import { readSocials, readSpecials } from "./sections.ts";

const FIRST_SECTION =
  /^#(?:AREA|AREADATA|FUSSAREA|HELPS|SOCIALS|MOBILES|MOBOLD|OBJECTS|OBJOLD|NEWOBJECTS|ROOMS|ROOMDATA)\b/i;
const LIST = /(?:^|\/)area\.lst$/i;
/** What only one dialect's files have: its own sections, or its own layout of a mobile or an object. */
const TELLS: [Dialect, RegExp][] = [
  [
    SMAUG,
    /^#(?:FUSSAREA|RANGES|ECONOMY|REPAIRS|RESETMSG|CLIMATE)\b|^#AREA[ \t]+[^{\s].*~\s+#(?:VERSION|AUTHOR)\b|^[\d&]+ [\d&]+ -?\d+ [CV] *\n.*\dd\d/m,
  ],
  [
    ENVY,
    /^#(?:ROOMDATA|NEWOBJECTS|RECALL|GAMES)\b|^\d+ +[A-Za-z][\w -]*~ +\d *$|^-?\d+~ (?:.*?~){3}/m,
  ],
];
/** The sections that set things which Runo's zones do not have. */
const SETTINGS = /^(?:ECONOMY|RESETMSG|CLIMATE|NEIGHBOR|SPELLLIMIT|RECALL)$/;

export const merc: Format = {
  name: "Merc, ROM, Envy or SMAUG",
  never:
    "an NPC's race, class, sex, size, languages, attributes, saving throws, resistances, armour class and dice (its level gives its numbers), its alignment (but for whether it is good or evil) and its leave to stray from its zone; what a drink is, and how long a light burns; an item's weight, material, condition, flags such as glowing or cursed, and a container's load; limits on copies of an item; colours in names.",
  claims: (file) =>
    /\.are$/i.test(file.name) ||
    FIRST_SECTION.test(/^[ \t]*([^\s*].*)/m.exec(file.text)?.[1] ?? ""),

  choose(claimed, source) {
    const lists = source.names.filter((name) => LIST.test(name));
    return lists.length > 0
      ? [...new Set(lists.flatMap((list) => source.listedIn(list)))]
      : claimed;
  },

  read(files, world, source) {
    const plain = [...files];
    const dialectOf = dialectsOf(plain);
    const resets: ResetList[] = [];
    for (const file of withColours(plain, world.report, dialectOf)) {
      world.engines.add(dialectOf(file).name);
      readFile(file, dialectOf(file), world, resets);
    }
    readScriptFiles(world, source);
    boot(world, resets, "endless");
  },
};

/** A file that does not tell its dialect, such as one of help, has that of at least half of all. */
function dialectsOf(files: readonly SourceFile[]): (file: SourceFile) => Dialect {
  const told = new Map(
    files.map(({ name, text }) => [name, TELLS.find(([, tell]) => tell.test(text))?.[0]]),
  );
  const all = [...told.values()];
  const usual = [SMAUG, ENVY].find(
    (dialect) => all.filter((each) => each === dialect).length * 2 >= all.length,
  );
  return ({ name, text }) =>
    told.get(name) ?? (usual && !/^#(?:ROOMS|MOBILES|OBJECTS)\b/m.test(text) ? usual : MERC);
}

function readFile(file: ColouredFile, dialect: Dialect, world: World, resets: ResetList[]): void {
  const scanner = new Scanner(file, "first");
  const newArea = (): Area => ({ id: stemOf(file.name), name: stemOf(file.name), file: file.name });
  let area = newArea();
  const reading: ReadContext = { scanner, dialect, world, areaOf: () => area };
  const varied = (change: Partial<Dialect>) => ({ ...reading, dialect: { ...dialect, ...change } });
  const header = (read: typeof readHeader) =>
    recovering(
      reading,
      "the header",
      SECTION,
      () => read(reading, area),
      () => true,
    );
  const readCredit = () => credit(area, scanner.prose.plain(scanner.text()));

  const sections: Record<string, () => void> = {
    AREA: () => header(readHeader),
    AREADATA: () => header(readAreaData),
    FUSSAREA: () => resets.push(readFussArea(reading, area)),
    AUTHOR: () => header(readCredit),
    CREDITS: () => header(readCredit),
    FLAGS: () => header(readAreaFlags),
    RANGES: () => header(readRanges),
    VERSION: () => scanner.take(/^\d+/),
    ROOMS() {
      const list: ResetList = { dialect, resets: [] };
      readRecords(reading, world.rooms, (_, link) => readRoom(reading, link, list.resets));
      resets.push(list);
    },
    // Here a door is always written as flags.
    ROOMDATA: () => readRecords(varied({ doorSorts: [] }), world.rooms, readRoom),
    MOBILES: () => readRecords(reading, world.npcs, readMobile),
    MOBOLD: () => readRecords(reading, world.npcs, readMobile),
    OBJECTS: () => readRecords(reading, world.items, readObject),
    NEWOBJECTS: () => readRecords(reading, world.items, readObject),
    OBJOLD: () => readRecords(varied({ byLevel: "ROM" }), world.items, readObject),
    RESETS: () => resets.push(readResets(reading)),
    SHOPS: () => readShops(reading),
    REPAIRS: () => readRepairs(reading),
    HELPS: () => readHelps(reading),
    SOCIALS: () => readSocials(reading, area),
    SPECIALS: () => readSpecials(reading),
    GAMES: () => readSpecials(reading),
  };

  function readSection(name: string): void {
    if (/^(?:AREA|AREADATA|FUSSAREA)$/.test(name)) area = newArea();
    const read = sections[name];
    if (read) return read();
    if (name.endsWith("PROGS")) return readPrograms(reading);
    const { at } = scanner;
    scanner.skipTo(SECTION);
    if (SETTINGS.test(name)) return world.report.note("rule", at, `the area's #${name}.`);
    const text = `the section #${name} is not known; reading goes on at line ${scanner.at.line}.`;
    world.report.note("damaged", at, text);
  }

  // Files that were joined into one have a `#$` between them, so it does not stop the reading.
  let isClosed = false;
  while (scanner.peek() !== undefined) {
    if (scanner.take(/^(?:#?\$~?|#ENDAREA\b)/)) {
      isClosed = true;
      continue;
    }
    const [, name] = scanner.take(/^#([A-Z]{4,})\b/i) ?? [];
    if (name) {
      isClosed = false;
      readSection(name.toUpperCase());
    } else skipStray(reading, SECTION);
  }
  const text = "the file ends without its closing mark, so it may be cut short.";
  if (!isClosed) world.report.note("damaged", scanner.at, text);
}
