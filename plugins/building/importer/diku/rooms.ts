import type { Link, Room, World } from "../model.ts";
import { namesOf, valueOf } from "./dialect.ts";
import { BOUNDARY, readFeature, readProse, skipStray, type ReadContext } from "./records.ts";
import { parseReset, type Reset } from "./resets.ts";
import { addExit, addRoom, applyRoomFlags } from "./room-rules.ts";
import { readScript } from "./scripts.ts";

/** The square of SMAUG's first town. */
const DARKHAVEN = "21000";
const PART = new RegExp(String.raw`^(?:D ?\d+|E|S)$|${BOUNDARY.source}`);
/** Where the sector is in a line that has tbaMUD's four words of flags. */
const WIDE_SECTOR = 5;

/** Early SmaugFUSS keeps resets in their rooms. Those are added to `resets`. */
export function readRoom(reading: ReadContext, link: Link, resets: Reset[] = []): void {
  const { scanner, dialect } = reading;
  const room = addRoom(reading, link, scanner.text());
  room.description = readProse(scanner);

  const fields = scanner.fields(3);
  scanner.number(fields[0]);
  const isWide = dialect.family === "circle" && /^\d+$/.test(fields[WIDE_SECTOR] ?? "");
  const flags = namesOf(fields[1], dialect.roomFlags, dialect);
  const sector = scanner.number(fields[isWide ? WIDE_SECTOR : 2]);
  if (dialect.family === "smaug" && Number(fields[4]) > 0) flags.add("teleport");
  applyRoomFlags(reading, room, flags, dialect.sectors[sector] ?? String(sector));

  while (!scanner.take(/^S(?:$|\s*[;*].*|\s+[^#~]*$)/)) readPart(reading, room, resets);
  while (/^T \d/.test(scanner.peek() ?? "")) readScript(reading, room);
}

function readPart(reading: ReadContext, room: Room, resets: Reset[]): void {
  const { scanner, dialect, world } = reading;
  const owner = `room ${room.ref}: `;
  if (BOUNDARY.test(scanner.peek() ?? "$")) throw scanner.damage('it has no closing "S"');
  const [, direction] = scanner.take(/^D ?(\d+)\b/) ?? [];
  const [, reset] = direction ? [] : (scanner.take(/^R +([A-Z] +-?\d.*)/) ?? []);
  if (direction) readExit(reading, room, Number(direction));
  else if (reset) resets.push(parseReset(reading, reset, scanner.at));
  else if (scanner.take(/^E(?!\S)/)) room.features.push(readFeature(reading));
  else if (dialect.family === "smaug" && scanner.take(/^M +\d.*/))
    world.report.note("rule", scanner.at, `${owner}its place on a map.`);
  else if (scanner.take(/^[HM] +-?\d+/))
    world.report.note("rule", scanner.at, `${owner}its own rate of healing.`);
  else if (scanner.take(/^[CO] (?=.*~$)/))
    world.report.note("rule", scanner.at, `${owner}it belongs to ${scanner.text().trim()}.`);
  else if (!readScript(reading, room)) skipStray(reading, PART, owner);
}

function readExit(reading: ReadContext, room: Room, number: number): void {
  const { scanner, dialect } = reading;
  const { at } = scanner;
  scanner.endTag();
  const description = readProse(scanner);
  const keywords = scanner.prose.words(scanner.text());
  const [lock = "", key, target] = scanner.fields(3);
  // Most engines number a few sorts of door. Any other value, and OLC's letters, are flags.
  const sort = /^[a-z|]+$/i.test(lock) ? undefined : dialect.doorSorts[scanner.number(lock)];
  const flags = sort ?? namesOf(String(valueOf(lock, dialect)), dialect.exitFlags, dialect);
  addExit(reading, room, at, {
    direction: dialect.directions[number] ?? String(number),
    description,
    keywords,
    flags: new Set(flags),
    key: scanner.number(key),
    target: scanner.number(target),
  });
}

/** Every stock Diku world but SMAUG's begins in room 3001, though not all call the temple Midgaard's. */
export function templeOf({ rooms, engines }: World): string | undefined {
  if (engines.has("SMAUG") && rooms.has(DARKHAVEN)) return DARKHAVEN;
  const usual = rooms.get("3001");
  if (usual && /temple|midgaard/i.test(`${usual.name} ${usual.area.name}`)) return usual.ref;
  return [...rooms.values()].find(({ name }) => /^(?:the )?temple of midgaard$/i.test(name))?.ref;
}
