import type { Item, Link } from "../model.ts";
import { namesOf } from "./dialect.ts";
import { addDetail, applyFigures, modify } from "./object-rules.ts";
import { BOUNDARY, readFeature, readHeading, readProse, skipStray } from "./records.ts";
import type { ReadContext } from "./records.ts";
import type { Scanner } from "./scanner.ts";
import { readScript } from "./scripts.ts";

const PART = new RegExp(`^[AEF]$|${BOUNDARY.source}`);
/** The fields of a line that has tbaMUD's four words for each set of flags. */
const WIDE = 13;
const isNumber = (field = "") => /^[+-]?\d/.test(field);

export function readObject(reading: ReadContext, link: Link): void {
  const { ref, at } = link;
  const { scanner, dialect, world } = reading;
  const item = world.items.add({
    ...readHeading(reading, link, "item"),
    description: "",
    line: "",
    features: [],
    traits: {},
  });
  item.line = readProse(scanner);
  const fourth = readProse(scanner);

  const flags = scanner.fields(3);
  const [sort = ""] = flags;
  const type = isNumber(sort) ? dialect.itemTypes[scanner.number(sort)] : sort.toLowerCase();
  const isWide = dialect.family === "circle" && flags.length >= WIDE;
  // Merc lets the figures go on in the same line.
  const goesOn = !isWide && flags.length >= 7 && flags.slice(3, 7).every(isNumber);
  const values = goesOn ? flags.splice(3) : readValues(scanner);
  const isJoined = values.length === 7 && dialect.family !== "circle" && values.every(isNumber);
  const last = isJoined ? values.splice(4) : scanner.fields(3);
  // ROM's last line is level, weight, cost and a letter; the others' weight, cost, rent and level.
  const isRom = dialect.family === "merc" && /^[a-z]$/i.test(last[3] ?? "");
  const level = isRom ? last[0] : dialect.family === "smaug" ? (flags[4] ?? last[3]) : last[3];

  applyFigures(reading, item, {
    type: type ?? `type ${sort}`,
    worn: namesOf(flags[isWide ? 5 : 2], dialect.wearFlags, dialect),
    values,
    spells: scanner.peek()?.startsWith("'") ? scanner.fields(1) : undefined,
    cost: scanner.number(last[isRom ? 2 : 1]),
    level: isNumber(level) ? scanner.number(level) : 0,
    isRom,
  });

  // The fourth text is ROM's material. Elsewhere it is what a note says, or what using it shows.
  if (type === "note") item.description = fourth;
  else if (!isRom && fourth.includes(" "))
    world.report.note("rule", at, `item ${ref}: its message when it is used.`);
  if (isWide && flags[9] !== "0")
    world.report.note("spell", at, `item ${ref}: lasting effects (${flags[9]}).`);
  while (!/^[#$]/.test(scanner.peek() ?? "$")) readPart(reading, item);
}

/** Envy's four or five values are texts. */
function readValues(scanner: Scanner): string[] {
  const values: string[] = [];
  while (values.length < 5 && scanner.peek()?.includes("~")) values.push(scanner.text().trim());
  return values.length > 0 ? values : scanner.fields(4);
}

function readPart(reading: ReadContext, item: Item): void {
  const { scanner, world } = reading;
  const owner = `item ${item.ref}: `;
  if (scanner.take(/^E(?!\S)/)) addDetail(item, readFeature(reading));
  else if (scanner.take(/^A(?!\S)/)) {
    scanner.endTag();
    const [place, amount, effect] = scanner.fields(2);
    if (isNumber(effect) && effect !== "0")
      world.report.note("spell", scanner.at, `${owner}lasting effects (${effect}).`);
    modify(reading, item, scanner.number(place), scanner.number(amount));
  } else if (scanner.take(/^F(?!\S)/)) {
    const [, place, amount, effect] = scanner.fields(4);
    world.report.note("spell", scanner.at, `${owner}lasting effects (${effect}).`);
    modify(reading, item, scanner.number(place), scanner.number(amount));
  } else if (!readScript(reading, item)) skipStray(reading, PART, owner);
}
