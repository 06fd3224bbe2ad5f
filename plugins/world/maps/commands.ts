import { plain, type Context } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms, roomViews, type Exit, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { listedExits } from "./exits.ts";
import { KnownRooms } from "./known-rooms.ts";
import { sketch } from "./sketch.ts";
import type { Locator } from "./locator.ts";
import { mapViews } from "./views.ts";
import { vicinity, type Reach } from "./vicinity.ts";

/** Gives rooms as one viewer knows them. */
type Lens = Pick<Rooms, "get">;

const SMALL: Reach = { x: 4, y: 2 };
/** Columns of text from one room to the next. */
const PITCH = 4;
/** Under the description, above things and people. */
const RANK = 10;

/** Adds `map`, and the small map that a player may have with every room. */
export function addCommands(ctx: Context<{ reach: number }>, locator: Locator): void {
  const rooms = ctx.use(Rooms);
  const commands = ctx.use(Commands);
  const views = ctx.use(Views).of(mapViews);
  const known = ctx.create(KnownRooms);
  const choice = ctx.use(Characters).part("choice", () => ({ always: false }));

  const isShut = (room: Room, exit: Exit) => (rooms.door(room, exit)?.state ?? "open") !== "open";
  const sketchOf = (lens: Lens, room: Room, reach: Reach) =>
    sketch(room, vicinity(room, reach, lens, locator), isShut);

  /** The names of the rooms that one meets by taking the same exit again and again. */
  const roomsAlong = (lens: Lens, start: Room, way: string, most: number): string[] => {
    const names: string[] = [];
    const seen = new Set([start.id]);
    for (let room = start; names.length < most && room.zone === start.zone;) {
      const exit = listedExits(room).find(({ name }) => name === way);
      const next = lens.get(exit?.to);
      if (!exit || !next || (room !== start && seen.has(next.id))) break;
      const door = rooms.door(room, exit);
      if (door && door.state !== "open") return [...names, plain(views.closedDoor(door.name))];
      names.push(next.name);
      seen.add(next.id);
      room = next;
    }
    return names;
  };
  const waysFrom = (lens: Lens, room: Room, most: number) =>
    listedExits(room)
      .map(({ name }) => ({ exit: name, rooms: roomsAlong(lens, room, name, most) }))
      .filter((way) => way.rooms.length > 0);

  commands.add({
    pattern: "map",
    help: "Draw a map of what is near.",
    category: "looking",
    run(conn) {
      const { character, session } = conn;
      const lens = known.to(character);
      const [real, room] = [rooms.get(character.room), lens.get(character.room)];
      if (!real || !room) return conn.print(views.nowhere());
      if (!ctx.use(Perception).seen(character, "room", real))
        return conn.print(ctx.use(Views).of(roomViews).cannotSee(character));
      const own = locator.inRegionOf(room, (region) => region.draw(room, character));
      if (own) return conn.print(own);

      const { reach } = ctx.config;
      const area = ctx.use(World).zone(room.zone)?.name ?? room.zone;
      const ways = waysFrom(lens, room, reach);
      if (session.client.screenReader) return conn.print(views.mapInWords(area, room.name, ways));
      const fits = Math.floor(((session.client.width || 80) - PITCH - 2) / (2 * PITCH));
      const x = Math.max(1, Math.min(fits, 2 * reach));
      conn.print(views.map(area, room.name, sketchOf(lens, room, { x, y: reach }), ways));
    },
  });

  for (const [word, always] of [
    ["on", true],
    ["off", false],
  ] as const) {
    commands.add({
      pattern: `map ${word}`,
      help: always ? "See a small map with every room." : "See rooms without a map.",
      category: "looking",
      run(conn) {
        choice.edit(conn.character).always = always;
        conn.print(views.switched(always));
      },
    });
  }

  rooms.addLine(RANK, (real: Room, viewer: Character) => {
    // A region shows its own surroundings.
    if (!choice.read(viewer).always || locator.inRegionOf(real, () => true)) return undefined;
    const lens = known.to(viewer);
    const room = lens.get(real.id) ?? real;
    return views.smallMap(sketchOf(lens, room, SMALL), waysFrom(lens, room, 1));
  });
}
