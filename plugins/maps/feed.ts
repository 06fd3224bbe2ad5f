import { Reloaded, type Context } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Moved, Rooms, type Room } from "runo/rooms";
import type { Output } from "runo/sessions";
import { World, ZonesChanged, zoneOf } from "runo/world";
import type { MapRoom } from "./api.ts";
import { listedExits } from "./exits.ts";
import type { Survey } from "./survey.ts";
import { vicinity } from "./vicinity.ts";

/** How many rooms' messages are kept for the next player to come by. */
const MOST_KEPT = 2000;

/** Keeps clients' maps up to date: `Map.Area`, and the position in `Room.Info`. */
export function feedClients(ctx: Context<{ reach: number }>, survey: Survey): void {
  const rooms = ctx.use(Rooms);
  const world = ctx.use(World);
  const characters = ctx.use(Characters);
  const reach = { x: ctx.config.reach, y: ctx.config.reach };
  const kept = new Map<Room, Output>();

  const around = (here: Room): MapRoom[] =>
    survey.inRegionOf(here, (region) => region.around(here)) ??
    [...vicinity(here, reach, rooms, survey).values()].map(({ room, x, y }) => ({
      id: room.id,
      name: room.name,
      x,
      y,
      exits: listedExits(room).map(({ name, to }) => ({ name, to })),
    }));

  const send = (character: Character) => {
    const room = characters.takesData(character) ? rooms.get(character.room) : undefined;
    if (!room) return;
    let output = kept.get(room);
    if (!output) {
      const name = world.zone(room.zone)?.name ?? room.zone;
      output = { data: { name: "Map.Area", value: { here: room.id, name, rooms: around(room) } } };
      if (kept.size >= MOST_KEPT) kept.clear();
      kept.set(room, output);
    }
    characters.send(character, output);
  };
  /** A map shows the first room past a zone's border, so no zone's messages outlast a change. */
  const resend = (isAffected: (zone: string) => boolean) => {
    kept.clear();
    for (const player of characters.players())
      if (isAffected(zoneOf(player.room ?? ""))) send(player);
  };

  ctx.on(Attached, ({ character }) => send(character));
  ctx.on(Moved, ({ character }) => send(character));
  ctx.on(ZonesChanged, ({ zones }) => resend((zone) => zones.includes(zone)));
  let regions = survey.regions.all;
  ctx.on(Reloaded, ({ started }) => {
    if (started.includes(ctx.name) || regions !== survey.regions.all) resend(() => true);
    regions = survey.regions.all;
  });
  ctx.onLive(() => (regions = survey.regions.all));

  rooms.addInfo((room) => {
    const position = survey.positionOf(room);
    return (
      position && {
        coords: `${position.area},${position.coords.join(",")}`,
        environment: position.environment?.name ?? "",
      }
    );
  });
}
