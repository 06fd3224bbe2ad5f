import type { Link, Room, World } from "../model.ts";
import { numbered } from "../text/names.ts";
import {
  BOUNDARY,
  flagsOf,
  linkTo,
  noteLost,
  readFeature,
  readProse,
  skipNoting,
  skipStray,
  type ReadContext,
} from "./records.ts";

const NO_NPCS = 2;
const PART = new RegExp(String.raw`^(?:D ?\d+|E|S)$|${BOUNDARY.source}`);
/** The fields of a line that has tbaMUD's four words of flags. */
const WIDE = 6;

export function readRoom(reading: ReadContext, { ref, at }: Link): void {
  const { scanner, dialect, world } = reading;
  const name = scanner.prose.plain(scanner.text()) || `Room ${ref}`;
  const room = world.rooms.add({
    ref,
    at,
    id: numbered(name, ref),
    area: reading.areaOf(Number(ref)),
    name,
    description: "",
    features: [],
    exits: new Map(),
    items: [],
    npcs: [],
    traits: {},
  });
  room.description = readProse(scanner);

  const fields = scanner.fields(3);
  scanner.number(fields[0]);
  const has = flagsOf(fields[1], dialect);
  const sector = fields[fields.length === WIDE && dialect.letters.startsWith("a") ? 5 : 2];
  room.traits = {
    environment: dialect.sectors[scanner.number(sector)] || undefined,
    safe: has(dialect.room.safe),
    noRecall: has(dialect.room.noRecall),
    noNpcs: has(NO_NPCS),
  };
  noteLost(reading, "room", room, has, dialect.room.lost);

  while (!scanner.take(/^S$/)) readPart(reading, room);
  while (/^T \d/.test(scanner.peek() ?? ""))
    skipNoting(reading, "script", `room ${ref}: trigger ${scanner.peek()?.slice(2)}.`);
}

function readPart(reading: ReadContext, room: Room): void {
  const { scanner, world } = reading;
  const owner = `room ${room.ref}: `;
  if (BOUNDARY.test(scanner.peek() ?? "$")) throw scanner.damage('it has no closing "S"');
  const [, direction] = scanner.take(/^D ?(\d+)\b/) ?? [];
  if (direction) readExit(reading, room, Number(direction));
  else if (scanner.take(/^E(?!\S)/)) room.features.push(readFeature(reading));
  else if (scanner.take(/^[HM] +-?\d+/))
    world.report.note("rule", scanner.at, `${owner}its own rate of healing.`);
  else if (scanner.take(/^[CO] (?=.*~$)/))
    world.report.note("rule", scanner.at, `${owner}it belongs to ${scanner.text().trim()}.`);
  else skipStray(reading, PART, owner);
}

function readExit({ scanner, dialect, world }: ReadContext, room: Room, number: number): void {
  const { at } = scanner;
  const description = readProse(scanner);
  const keywords = scanner.prose.words(scanner.text());
  const [lock, key, target] = scanner.fields(3);
  const sort = /^[a-z]+$/i.test(lock ?? "") ? 1 : scanner.number(lock);
  const door = {
    keywords,
    state: "open" as const,
    key: linkTo(scanner, scanner.number(key)),
    pickproof: dialect.doors.pickproof.includes(sort),
  };
  const to = linkTo(scanner, scanner.number(target), world.rooms.has("0") ? 0 : 1);
  const direction = dialect.directions[number];
  const note = (text: string) => world.report.note("exit", at, `room ${room.ref}: ${text}`);

  if (!direction) return note(`there is no direction ${number}.`);
  if (!to && description) room.features.push({ keywords: [direction, ...keywords], description });
  if (!to)
    return note(`${direction} leads nowhere.${description && " Its text is now a feature."}`);
  if (room.exits.has(direction))
    world.report.note("duplicate", at, `room ${room.ref} has two exits ${direction}; this counts.`);
  const hidden = dialect.doors.hidden.includes(sort);
  room.exits.set(direction, { to, description, hidden, door: sort > 0 ? door : undefined });
}

/** Every stock Diku world begins in room 3001, though not all call the temple Midgaard's. */
export function templeOf({ rooms }: World): string | undefined {
  const usual = rooms.get("3001");
  if (usual && /temple|midgaard/i.test(`${usual.name} ${usual.area.name}`)) return usual.ref;
  return [...rooms.values()].find(({ name }) => /^(?:the )?temple of midgaard$/i.test(name))?.ref;
}
