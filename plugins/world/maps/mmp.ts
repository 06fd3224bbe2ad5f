import { oneLine, type Context } from "runo";
import { directionOf, Rooms, type Exit, type Room } from "runo/rooms";
import { World, ZoneIsClosed } from "runo/world";
import type { Environment, Stepwise } from "./types.ts";
import { listedExits } from "./exits.ts";
import { secretRooms } from "./secrets.ts";
import type { Locator } from "./locator.ts";

/** A region with more rooms would make a file that clients choke on. */
const LARGEST_REGION = 40_000;
const DOORS = { open: 1, closed: 2, locked: 3 };

const quote = (text: string) =>
  `"${oneLine(text)
    .replace(/[\ufffe\uffff]|\p{Surrogate}/gu, "")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;

/** The nearest of the seven colours that every reader of MMP knows: red is 1, green 2 and blue 4. */
function colourNumber(colour = "#ffffff"): number {
  const rgb = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  const middle = (Math.max(...rgb) + Math.min(...rgb)) / 2;
  return rgb.reduce((bits, value, at) => (value >= middle ? bits | (1 << at) : bits), 0);
}

/** Writes the world in the Mud Mapping Protocol's XML, a room at a time. */
export function* writeMmp(ctx: Context, locator: Locator): Generator<string | undefined> {
  const rooms = ctx.use(Rooms);
  const { areas, listed } = yield* takeStock(ctx, locator);
  const environments = new Map<string, Environment & { id: number }>();

  const writeExit = (room: Room, exit: Exit) => {
    const target = rooms.numberOf(exit.to);
    if (listed.get(target)?.id !== exit.to) return "";
    const way =
      directionOf(exit.name) || ["in", "out"].includes(exit.name)
        ? `direction="${exit.name}"`
        : `special="1" command=${quote(exit.name)}`;
    const door = rooms.door(room, exit);
    return `<exit ${way} target="${target}"${door ? ` door="${DOORS[door.state]}"` : ""}/>`;
  };

  // Mudlet clears its map at <areas> and stops at <environments>, so the order matters.
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<map>\n<areas>\n`;
  for (const [id, name] of areas) yield `<area id="${id}" name=${quote(name)}/>\n`;
  yield "</areas>\n<rooms>\n";
  for (const [number, room] of listed) {
    const position = locator.positionOf(room);
    if (!position) continue;
    const {
      area,
      coords: [x, y, z],
      environment = { name: "unknown" },
    } = position;
    const kind = environments.get(environment.name) ?? {
      ...environment,
      id: environments.size + 1,
    };
    environments.set(kind.name, kind);
    const exits = listedExits(room).map((exit) => writeExit(room, exit));
    yield (
      `<room id="${number}" area="${area}" title=${quote(room.name)} environment="${kind.id}">` +
      `<coord x="${x}" y="${y}" z="${z}"/>${exits.join("")}</room>\n`
    );
  }
  yield "</rooms>\n<environments>\n";
  for (const { id, name, colour } of environments.values())
    yield `<environment id="${id}" name=${quote(name)} color="${colourNumber(colour)}"/>\n`;
  yield "</environments>\n</map>\n";
}

/** The areas and the rooms that the file has, by number. */
function* takeStock(
  ctx: Context,
  locator: Locator,
): Stepwise<{ areas: Map<number, string>; listed: Map<number, Room> }> {
  const rooms = ctx.use(Rooms);
  const areas = new Map<number, string>();
  const listed = new Map<number, Room>();
  const start = rooms.start()?.id;
  const names = new Set<string>();

  const list = (room: Room) => {
    const number = rooms.numberOf(room.id);
    const rival = listed.get(number);
    if (!rival) return void listed.set(number, room);
    ctx.log.warn(
      `the map file leaves out "${room.id}", which has the same number as "${rival.id}". Give one of them another id.`,
    );
  };
  // Mudlet wants each area to have a name of its own.
  const addArea = (number: number, name: string) => {
    let unique = name;
    for (let count = 2; names.has(unique); count++) unique = `${name} (${count})`;
    names.add(unique);
    areas.set(number, unique);
  };

  for (const { id: zone, name } of [...ctx.use(World).zones()]) {
    if (ctx.ask(ZoneIsClosed, { zone })) continue;
    const supplied = locator.inRegion(zone, (region) =>
      region.size <= LARGEST_REGION ? region.rooms() : undefined,
    );
    if (supplied) addArea(locator.areaOf(zone, true), name);
    for (const room of supplied ?? []) yield list(room);

    const written = rooms.inZone(zone);
    if (written.length > 0) addArea(locator.areaOf(zone, false), name);
    const secret = yield* secretRooms(written, start);
    for (const room of written) if (!secret.has(room.id)) yield list(room);
    while (!locator.chartSome(zone)) yield;
  }
  return { areas, listed };
}
