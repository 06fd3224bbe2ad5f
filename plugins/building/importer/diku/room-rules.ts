import type { Link, Markup, Means, Room } from "../model.ts";
import type { Place } from "../report.ts";
import { numbered } from "../text/names.ts";
import { linkTo, noteLost, type ReadContext } from "./records.ts";

const ENVIRONMENTS = new Map([
  ["inside", "indoors"],
  ...["water_swim", "water_noswim", "underwater", "oceanfloor"].map((id) => [id, "water"] as const),
]);
const NEEDS = new Map<string, Means>([
  ["water_noswim", "boat"],
  ["air", "flight"],
]);
const HEEDED = "dark nomob indoors safe norecall nomagic admins gods heroes".split(" ");
/** Runo has no bashing, no picking and no walking through doors, so nothing is lost with those. */
const HEEDED_OF_EXITS = `isdoor closed locked secret hidden pickproof bashproof nopassdoor can_look
  can_enter can_climb can_leave auto window`.split(/\s+/);

export function addRoom(reading: ReadContext, { ref, at }: Link, written: string): Room {
  const name = reading.scanner.prose.plain(written) || `Room ${ref}`;
  return reading.world.rooms.add({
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
}

/** Gives a room what its flags and its sector mean. A sector that has no name is given as a number. */
export function applyRoomFlags(
  reading: ReadContext,
  room: Room,
  flags: ReadonlySet<string>,
  sector: string,
): void {
  const isKnown = /^[a-z]\w*$/.test(sector) && sector !== "dunno";
  const isForGods = flags.has("gods") || flags.has("heroes") || room.area.forStaff === true;
  room.traits = {
    environment: isKnown ? (ENVIRONMENTS.get(sector) ?? sector) : undefined,
    indoors: flags.has("indoors") || sector === "inside",
    dark: flags.has("dark"),
    safe: flags.has("safe"),
    noRecall: flags.has("norecall"),
    noTeleport: flags.has("norecall"),
    noMagic: flags.has("nomagic"),
    noNpcs: flags.has("nomob"),
    role: flags.has("admins") ? "admin" : isForGods ? "builder" : undefined,
    needs: NEEDS.get(sector),
  };
  const lost = new Set(flags);
  if (!isKnown) lost.add(`sector ${sector}`);
  if (sector === "underwater" || sector === "oceanfloor") lost.add("no air to breathe");
  noteLost(reading, "room", room, lost, HEEDED);
}

export interface WrittenExit {
  direction: string;
  description: Markup;
  keywords: string[];
  flags: ReadonlySet<string>;
  key: number;
  target: number;
}

export function addExit(reading: ReadContext, room: Room, at: Place, exit: WrittenExit): void {
  const { scanner, dialect, world } = reading;
  const { direction, description, keywords, flags } = exit;
  const note = (text: string) => world.report.note("exit", at, `room ${room.ref}: ${text}`);
  if (!dialect.directions.includes(direction)) return note(`there is no direction ${direction}.`);

  const isDoor = flags.has("isdoor") || flags.has("closed");
  const isWindow = flags.has("window") && !isDoor;
  const to = linkTo(scanner, exit.target, world.rooms.has("0") ? 0 : 1);
  if (!to || isWindow) {
    if (description) room.features.push({ keywords: [direction, ...keywords], description });
    const why = isWindow ? "is only a window" : "leads nowhere";
    return note(`${direction} ${why}.${description && " Its text is now a feature."}`);
  }

  // SMAUG's exits to "somewhere" are taken by a keyword, or by climbing or entering.
  const isNamed = direction === "somewhere";
  const verb = ["climb", "enter", "leave"].find((each) => flags.has(`can_${each}`));
  const word = keywords.find((each) => /^\p{L}+$/u.test(each));
  const words = flags.has("auto") && word ? [word] : [verb ?? "enter", word ?? []].flat();
  const name = isNamed ? words.join(" ") : direction;
  if (isNamed) world.report.note("guess", at, `room ${room.ref}: an exit is named "${name}".`);
  if (room.exits.has(name))
    world.report.note("duplicate", at, `room ${room.ref} has two exits ${name}; this counts.`);

  const state = flags.has("locked") ? "locked" : flags.has("closed") ? "closed" : "open";
  const key = linkTo(scanner, exit.key);
  room.exits.set(name, {
    to,
    description,
    hidden: flags.has("secret") || flags.has("hidden"),
    door: isDoor ? { keywords, state, key, pickproof: flags.has("pickproof") } : undefined,
  });
  noteLost(reading, `the exit ${name} of room`, { ref: room.ref, at }, flags, HEEDED_OF_EXITS);
}
