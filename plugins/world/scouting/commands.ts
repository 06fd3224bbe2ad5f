import type { Context, Text } from "runo";
import type { Character } from "runo/characters";
import { Commands, Language, Names } from "runo/commands";
import { DIRECTIONS, exitName, Rooms, roomViews, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { Lookout } from "./lookout.ts";
import { scoutingViews } from "./views.ts";

const category = "looking";

export function addCommands(ctx: Context): void {
  const lookout = ctx.create(Lookout);
  const commands = ctx.use(Commands);
  const names = ctx.use(Names);
  const language = ctx.use(Language);
  const read = language.reader(DIRECTIONS.map(({ name }) => name));
  const views = ctx.use(Views).of(scoutingViews);
  const ofRooms = ctx.use(Views).of(roomViews);

  function ifSighted(viewer: Character, look: (room: Room) => Text): Text {
    const room = ctx.use(Rooms).get(viewer.room);
    if (!room) return ofRooms.nowhere();
    return lookout.sightOf(viewer, room) ? look(room) : ofRooms.cannotSee(viewer);
  }

  function scan(viewer: Character, room: Room, words: string | undefined): Text {
    const all = lookout.ways(viewer, room);
    const ways =
      words === undefined ? all : all.filter(({ name }) => name === exitName(read(words)));
    if (words !== undefined && ways.length === 0) return ofRooms.nothingThatWay();
    const glimpses = ways.flatMap((way) => lookout.along(viewer, room, way));
    return views.scan(glimpses.map((each) => ({ ...each, way: language.show(each.way) })));
  }

  function where(viewer: Character, { zone }: Room, words: string | undefined): Text {
    const area = ctx.use(World).zone(zone)?.name ?? zone;
    if (words === undefined) return views.playersNear(area, lookout.inZone(viewer, "players"));
    const named = lookout
      .inZone(viewer, "all")
      .map((each) => ({ ...each, name: each.who.name, keywords: each.who.keywords }));
    const { found } = names.match(named, `all ${words}`);
    return found.length > 0 ? views.sightings(found) : views.notFound(words, area);
  }

  commands.add({
    pattern: "scan [exit:text]",
    help: "See who is in the rooms nearby, through every exit or through one.",
    category,
    run: (conn, { exit }) =>
      conn.print(ifSighted(conn.character, (room) => scan(conn.character, room, exit))),
  });
  commands.add({
    pattern: "where [name:text]",
    help: "See where the players in this area are, or find someone in it by name.",
    category,
    run: (conn, { name }) =>
      conn.page(ifSighted(conn.character, (room) => where(conn.character, room, name))),
  });
}
