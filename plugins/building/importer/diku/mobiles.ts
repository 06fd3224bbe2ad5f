import type { Link } from "../model.ts";
import { quoted } from "../report.ts";
import { namesOf, valueOf } from "./dialect.ts";
import { applyFigures } from "./mobile-rules.ts";
import { BOUNDARY, readHeading, readProse, skipStray, type ReadContext } from "./records.ts";
import { readScript } from "./scripts.ts";

/** The fields that all layouts of a mobile have, each in a place of its own. */
type Fields = Partial<
  Record<
    "act" | "affects" | "alignment" | "level" | "gold" | "position" | "attack",
    string | undefined
  >
>;

/** The letters of each family's layouts. `S` is the simple one that they all have. */
const LAYOUTS = { merc: ["S", "E"], smaug: ["S", "C", "V"], circle: ["S", "E", "D"] };

export function readMobile(reading: ReadContext, link: Link): void {
  const { scanner, dialect, world } = reading;
  const npc = world.npcs.add({ ...readHeading(reading, link, "NPC"), description: "", traits: {} });
  npc.line = readProse(scanner);
  npc.description = readProse(scanner);

  // Only ROM's layout has a fifth text, the race. Some areas mix the layouts under one heading.
  const fields = scanner.peek()?.endsWith("~") ? readRomFields(reading) : readOldFields(reading);
  applyFigures(reading, npc, {
    flags: namesOf(fields.act, dialect.actFlags, dialect),
    affects: namesOf(fields.affects, dialect.affectFlags, dialect),
    alignment: Number(fields.alignment),
    level: scanner.number(fields.level),
    gold: scanner.number(fields.gold),
    position: fields.position,
    attack: fields.attack && (dialect.attacks[valueOf(fields.attack, dialect)] ?? fields.attack),
  });
  while (!/^[#$]/.test(scanner.peek() ?? "$")) {
    // An F takes away flags that came with the race, and those are not read.
    if (/^F \w/.test(scanner.peek() ?? "")) scanner.skipLine();
    else if (!readScript(reading, npc)) skipStray(reading, BOUNDARY, `NPC ${npc.ref}: `);
  }
}

function readRomFields({ scanner }: ReadContext): Fields {
  scanner.text();
  const [act, affects, alignment] = scanner.fields(4);
  // EmberMUD has more numbers before the dice.
  const figures = scanner.fields(6);
  const attack = figures[figures.findLastIndex((field) => /^\d+d\d/.test(field)) + 1];
  scanner.fields(8);
  const [, position, , gold] = scanner.fields(4);
  scanner.fields(4);
  return { act, affects, alignment, level: figures[0], gold, position, attack };
}

/** The layout of Diku and all its descendants but ROM. tbaMUD has four words for each set of flags. */
function readOldFields({ scanner, dialect }: ReadContext): Fields {
  const line = scanner.fields(4);
  const isWide = dialect.family === "circle" && /^[SE]$/i.test(line[9] ?? "");
  const [act, affects, alignment, letter = ""] = isWide ? [0, 4, 8, 9].map((at) => line[at]) : line;
  const layout = letter.toUpperCase();
  const known = LAYOUTS[dialect.family];
  if (!known.includes(layout))
    throw scanner.damage(`its layout ${quoted(letter)} is not ${known.join(" or ")}`);
  if (layout === "D") {
    const detailed = scanner.fields(28);
    return {
      act,
      affects,
      alignment,
      level: detailed[16],
      gold: detailed[10],
      position: detailed[13],
    };
  }

  // Merc lets the figures go on in the same line.
  const early = !isWide && /^\d+$/.test(line[4] ?? "") ? line.slice(4) : [];
  const figures = [...early];
  // Circle reads them as three lines, each of which may end in a remark.
  if (dialect.family === "circle" && early.length === 0 && !isOnOneLine(scanner.peek()))
    for (const length of [5, 2, 3]) figures.push(...scanner.fields(length).slice(0, length));
  else figures.push(...scanner.fields(10 - early.length));
  const [level, , , , , gold, , , position] = figures;

  let attack: string | undefined;
  while (layout === "E" && !scanner.take(/^E(?:$|\s.*)/)) {
    const [key = "", value] = scanner.fields(1);
    if (/^BareHandAttack:/i.test(key)) attack = value ?? key.split(":")[1];
  }
  // SMAUG goes on with attributes and saving throws, race and class, attacks, and then stances.
  const more = layout === "C" ? [12, 1, 8] : layout === "V" ? [12, 1, 8, 1] : [];
  for (const length of more) scanner.fields(length);
  // Envy has the race where the others have the position.
  const hasRace = figures.some((field) => field.endsWith("~"));
  return { act, affects, alignment, level, gold, position: hasRace ? undefined : position, attack };
}

/** Whether the gold follows the dice in their line, as DikuMUD allowed. */
const isOnOneLine = (line = "") => /d\d+\S*\s+-?\d+\s+-?\d+(?:\s|$)/.test(line);
