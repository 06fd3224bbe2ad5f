import { posix } from "node:path";
import { boot } from "../diku/boot.ts";
import { readMobile } from "../diku/mobiles.ts";
import { readObject } from "../diku/objects.ts";
import { BOUNDARY, readRecords, skipStray, type ReadContext } from "../diku/records.ts";
import { readRoom } from "../diku/rooms.ts";
import { Scanner } from "../diku/scanner.ts";
import type { Format } from "../format.ts";
import type { Npc } from "../model.ts";
import type { SourceFile } from "../source.ts";
import { withColours, type ColouredFile } from "../text/coloured-files.ts";
import { dialectOf } from "./dialects.ts";
import { assignSpecials } from "./specials.ts";
import { readShop } from "./shops.ts";
import { readHelp, readSocials, SOCIAL_START } from "./texts.ts";
import { Zones } from "./zones.ts";

const EXTENSION = /\.(zon|wld|mob|obj|shp|trg|qst|hlp)$/i;
/** How the first record of each sort of file looks, for a file whose name does not tell. */
const SHAPES = {
  shp: /^(?:CircleMUD v3.0 Shop File~|#\d+~)/,
  zon: /^#\d+ *\n(?:.*~ *\n){1,2}\d+ \d+ \d+.*\n+(?:\*|[MOGEPDRT] +\d|S\s*(?:\$|$))/,
  wld: /^#\d+ *\n(?:[^~]*~){2}\s*-?\d+(?: +\S+){2,5} *\n(?:D\d|[ES] *\n)/,
  mob: /^#\d+ *\n(?:[^~]*~){4}\s*(?:\S+ +){3,9}[SE] *\n/,
  obj: /^#\d+ *\n(?:[^~]*~){4}\s*\d+(?: +\S+){2,12} *\n-?\d/,
};

function sortOf({ name, text }: SourceFile): string | undefined {
  if (/(?:^|\/)spec_assign\.c$/.test(name)) return "assign";
  const head = text
    .slice(0, 20_000)
    .replace(/^\*.*\n/gm, "")
    .trimStart();
  if (/(?:^|\/)socials(?:\.new)?$/.test(name) && SOCIAL_START.test(head.split("\n", 1).join()))
    return "socials";
  const extension = EXTENSION.exec(name)?.[1]?.toLowerCase();
  // Players' saved belongings and compilers' output are also called .obj.
  if (extension && (extension !== "obj" || /^[#$]/m.test(head))) return extension;
  return Object.entries(SHAPES).find(([, shape]) => shape.test(head))?.[0];
}

export const circle: Format = {
  name: "DikuMUD, CircleMUD or tbaMUD",
  never:
    "an NPC's sex, attributes, experience, armour class and dice (its level gives its numbers), its alignment (but for whether it is good or evil) and its leave to stray from its zone; what a drink is, and how long a light burns; an item's weight, rent, flags such as glowing or cursed, and a container's load; limits on copies of an item; a zone's flags; a shop's own messages; colours in names.",
  claims: (file) => sortOf(file) !== undefined,

  choose(claimed, source) {
    const indexes = source.names.filter(
      (name) =>
        /(?:^|\/)index$/i.test(name) &&
        (/(?:^|\/)(?:zon|wld|mob|obj|shp|trg|qst)\/index$/i.test(name) ||
          claimed.some((file) => posix.dirname(file) === posix.dirname(name))),
    );
    const listed = new Set(indexes.map((name) => posix.dirname(name)));
    // tbaMUD ships its old socials beside the new.
    const loose = claimed.filter(
      (name) => !listed.has(posix.dirname(name)) && !claimed.includes(`${name}.new`),
    );
    return [...new Set([...indexes.flatMap((index) => source.listedIn(index)), ...loose])];
  },

  read(files, world) {
    const zones = new Zones();
    const plain = [...files];
    const dialect = dialectOf(plain);
    world.engines.add(dialect.name);
    const all = withColours(plain, world.report, () => dialect).map((file) => ({
      file,
      sort: sortOf(file),
    }));
    const zonesFirst = all.toSorted((a, b) => Number(b.sort === "zon") - Number(a.sort === "zon"));
    const flagged = new Set<Npc>();
    for (const { file, sort } of zonesFirst) {
      const scanner = new Scanner(file, "last");
      const areaOf = (vnum: number) => zones.areaOf(vnum, file.name);
      readFile({ scanner, dialect, world, areaOf, flagged }, file, sort, zones);
    }
    assignSpecials(world, dialect, flagged, all.find(({ sort }) => sort === "assign")?.file);
    boot(world, zones.resets, "counted");
  },
};

function readFile(
  reading: ReadContext,
  file: ColouredFile,
  sort: string | undefined,
  zones: Zones,
): void {
  const { scanner, world } = reading;
  const { report } = world;
  if (sort === "assign") return;
  if (sort === "hlp") return readHelp(file, world);
  if (sort === "socials") return readSocials(file, world);
  if (!sort) return report.note("damaged", scanner.at, "it is listed, but is not a world file.");
  const isOld = sort === "shp" && !scanner.take(/^[^#].*v3\.0.*/);

  let isClosed = false;
  while (scanner.peek() !== undefined) {
    if (sort === "zon") zones.read(reading, file);
    else if (sort === "wld") readRecords(reading, world.rooms, readRoom);
    else if (sort === "mob") readRecords(reading, world.npcs, readMobile);
    else if (sort === "obj") readRecords(reading, world.items, readObject);
    else if (sort === "shp")
      readRecords(reading, { noun: "shop", size: 0 }, (_, shop) => readShop(reading, shop, isOld));
    else readScripts(reading, sort === "trg" ? "trigger" : "quest");
    isClosed = scanner.take(/^\$.*/) !== undefined;
    if (!isClosed && scanner.peek() !== undefined) skipStray(reading, BOUNDARY);
  }
  if (!isClosed)
    report.note("damaged", scanner.at, 'the file ends without "$", so it may be cut short.');
}

function readScripts(reading: ReadContext, noun: string): void {
  const { scanner, world } = reading;
  readRecords(reading, { noun, size: 0 }, (_, { ref, at }) => {
    const name = scanner.prose.plain(scanner.text());
    if (noun === "trigger") {
      const [, types = "", number] = scanner.fields(3);
      const dg = { name, types, number: Number(number) || 0, argument: scanner.text().trim() };
      world.programs.set(ref, { at, dg, prose: scanner.prose, text: scanner.text() });
    } else world.report.note("script", at, `${noun} ${ref}: ${name}.`);
    scanner.skipTo(BOUNDARY);
  });
}
