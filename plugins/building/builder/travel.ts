import { didYouMean, shortPath, suggest, type Context, type Text } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Actions, Commands, Names } from "runo/commands";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { resolveId, World, zoneOf } from "runo/world";
import { suggestId } from "./records.ts";
import { builderViews } from "./views.ts";
import { FOR_BUILDERS } from "./editor.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** A room anywhere: by its id or the number that ends it, a zone's id, a player who is in it, or its name in this zone. */
    room: Room;
  }
}

/** Adds the commands that find rooms and go to them. They change no file. */
export function addTravel(ctx: Context): void {
  const perception = ctx.use(Perception);
  const names = ctx.use(Names);
  const world = ctx.use(World);
  const rooms = ctx.use(Rooms);
  const commands = ctx.use(Commands);
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(builderViews);

  /** An imported room's id ends in the number that it had. */
  const roomsNumbered = (words: string): Room[] =>
    /^\d+$/.test(words)
      ? [...world.zones()].flatMap((zone) =>
          rooms.inZone(zone.id).filter(({ id }) => id.endsWith(`-${words}`)),
        )
      : [];

  const findRoom = (words: string, builder: Character): { value: Room } | { error: Text } => {
    const near = zoneOf(builder.room ?? "");
    const someone = characters.get(words.toLowerCase());
    const id = resolveId(words, near);
    const exact = rooms.get(id) ?? rooms.inZone(words)[0];
    const numbered = exact ? [] : roomsNumbered(words);
    if (numbered.length > 1) return { error: views.whichRoom(numbered) };
    const value =
      exact ??
      numbered[0] ??
      rooms.get(someone && perception.seen(builder, "character", someone)?.room) ??
      (words.includes(":") ? undefined : names.match(rooms.inZone(near), words).found[0]);
    if (value) return { value };
    const zones = [...world.zones()].map((each) => each.id);
    const meant =
      suggestId(words, near, zones, (zone) => rooms.inZone(zone)) ??
      suggest(
        words,
        zones.filter((zone) => rooms.inZone(zone).length > 0),
      );
    return { error: views.noRoom(words, meant && views.didYouMean(meant)) };
  };
  commands.addKind("room", { phrase: true, parse: findRoom });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "goto <room:room>",
    help: 'Go straight to a room, such as "harbour:quay".\nA room of this zone needs only its id or its name. A zone, a player or the number that ends an imported id will do too.',
    run({ character: actor }, { room }) {
      if (actor.room === room.id) return rooms.look(actor);
      ctx.use(Actions).cancel(actor);
      if (actor.room !== undefined)
        rooms.announce(
          { room: actor.room, topic: "leave", actor },
          { others: { text: views.vanishes(actor) } },
        );
      rooms.place(actor, room);
      if (!world.isLocal(room.zone)) return;
      rooms.announce(
        { room: room.id, topic: "arrive", actor },
        { others: { text: views.appears(actor) } },
      );
    },
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "ids",
    help: "Show this room's id and file, and where all its exits lead.",
    run(conn) {
      const room = rooms.get(conn.character.room);
      const file = shortPath(world.zone(room?.zone ?? "")?.file ?? "");
      conn.print(room ? views.ids(room, file) : views.nowhere());
    },
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "zones",
    help: "List the zones.",
    run: (conn) => conn.page(views.zones([...world.zones()])),
  });

  commands.add({
    ...FOR_BUILDERS,
    pattern: "rooms [zone]",
    help: "List the rooms of this zone, or of another.",
    run(conn, { zone = zoneOf(conn.character.room ?? "") }) {
      if (world.zone(zone)) return conn.page(views.rooms(rooms.inZone(zone)));
      conn.print(
        views.noZone(
          zone,
          didYouMean(
            zone,
            [...world.zones()].map(({ id }) => id),
          ),
        ),
      );
    },
  });
}
