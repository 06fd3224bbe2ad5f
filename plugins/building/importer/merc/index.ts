import { readMobile } from "../diku/mobiles.ts";
import { readObject } from "../diku/objects.ts";
import { readRecords, SECTION, skipStray, recovering, type ReadContext } from "../diku/records.ts";
import { readResets, ResetRunner, type Reset } from "../diku/resets.ts";
import { readRoom, templeOf } from "../diku/rooms.ts";
import { Scanner } from "../diku/scanner.ts";
import type { Format } from "../format.ts";
import type { Area, World } from "../model.ts";
import { stemOf, type SourceFile } from "../source.ts";
import { credit, readAreaData, readHeader } from "./header.ts";
import { MERC } from "./dialects.ts";
import { readHelps, readPrograms, readShops, readSocials, readSpecials } from "./sections.ts";

const FIRST_SECTION = /^#(?:AREA|AREADATA|HELPS|SOCIALS|MOBILES|MOBOLD|OBJECTS|OBJOLD|ROOMS)\b/i;
const LIST = /(?:^|\/)area\.lst$/i;

export const merc: Format = {
  name: "Merc or ROM",
  never:
    "an NPC's race, sex, size, alignment, resistances, armour class and dice (its level gives its numbers); an item's weight, material, condition, flags such as glowing or cursed, and a container's load; limits on copies of an item; colours in names.",
  claims: (file) =>
    /\.are$/i.test(file.name) ||
    FIRST_SECTION.test(/^[ \t]*([^\s*].*)/m.exec(file.text)?.[1] ?? ""),

  choose(claimed, source) {
    const lists = source.names.filter((name) => LIST.test(name));
    return lists.length > 0
      ? [...new Set(lists.flatMap((list) => source.listedIn(list)))]
      : claimed;
  },

  read(files, world) {
    const resets: Reset[][] = [];
    for (const file of files) readFile(file, world, resets);
    const runner = new ResetRunner(world, MERC, "merc");
    for (const list of resets) runner.play(list);
    runner.openShops();
    world.start = templeOf(world);
  },
};

function readFile(file: SourceFile, world: World, resets: Reset[][]): void {
  const scanner = new Scanner(file, "first");
  const newArea = (): Area => ({ id: stemOf(file.name), name: stemOf(file.name), file: file.name });
  let area = newArea();
  const reading: ReadContext = { scanner, dialect: MERC, world, areaOf: () => area };
  const header = (read: typeof readHeader) =>
    recovering(
      reading,
      "the header",
      SECTION,
      () => read(reading, area),
      () => true,
    );

  function readSection(name: string): void {
    if (name === "AREA" || name === "AREADATA") {
      area = newArea();
      header(name === "AREA" ? readHeader : readAreaData);
    } else if (name === "AUTHOR") header(() => credit(area, scanner.prose.plain(scanner.text())));
    else if (name === "ROOMS") readRecords(reading, world.rooms, readRoom);
    else if (name === "MOBILES" || name === "MOBOLD") readRecords(reading, world.npcs, readMobile);
    else if (name === "OBJECTS" || name === "OBJOLD") readRecords(reading, world.items, readObject);
    else if (name === "RESETS") resets.push(readResets(reading));
    else if (name === "SHOPS") readShops(reading);
    else if (name === "HELPS") readHelps(reading);
    else if (name === "SOCIALS") readSocials(reading, area);
    else if (name === "SPECIALS") readSpecials(reading);
    else if (name.endsWith("PROGS")) readPrograms(reading);
    else {
      const { at } = scanner;
      scanner.skipTo(SECTION);
      const text = `the section #${name} is not known; reading goes on at line ${scanner.at.line}.`;
      world.report.note("damaged", at, text);
    }
  }

  // Files that were joined into one have a `#$` between them, so it does not stop the reading.
  let isClosed = false;
  while (scanner.peek() !== undefined) {
    const [, name] = scanner.take(/^#([A-Z]{4,})\b/i) ?? [];
    if (name) {
      isClosed = false;
      readSection(name.toUpperCase());
    } else if (scanner.take(/^#?\$~?/)) isClosed = true;
    else skipStray(reading, SECTION);
  }
  if (!isClosed)
    world.report.note("damaged", scanner.at, 'the file ends without "#$", so it may be cut short.');
}
