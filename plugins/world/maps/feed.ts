import { Reloaded, type Context } from "runo";
import { Attached, Characters, PerceptionChanged, type Character } from "runo/characters";
import { ExitsChanged, Moved, Rooms } from "runo/rooms";
import { SessionClosed } from "runo/sessions";
import { originalOf, PlaceRemoved, ZonesChanged, zoneOf } from "runo/world";
import { areaOutput, Areas, type Area } from "./areas.ts";
import { KnownRooms } from "./known-rooms.ts";
import type { Locator } from "./locator.ts";

/** Keeps clients' maps up to date: `Map.Area`, and the position in `Room.Info`. */
export function feedClients(ctx: Context<{ reach: number }>, locator: Locator): void {
  const rooms = ctx.use(Rooms);
  const characters = ctx.use(Characters);
  const areas = ctx.create(Areas);
  const known = ctx.create(KnownRooms);
  /** What each session's client has. `own` is the JSON of its rooms, if they are not the area's. */
  const sent = new Map<string | undefined, { area: Area; own: string | undefined }>();

  const send = (character: Character) => {
    const room = characters.takesData(character) ? rooms.get(character.room) : undefined;
    if (!room) return;
    const last = sent.get(character.session);
    const area = last?.area.suits.has(room) ? last.area : areas.around(room);
    const shown = known.isClear(character) ? area.rooms : known.narrow(character, area.rooms);
    const own = shown === area.rooms ? undefined : JSON.stringify(shown);
    if (last?.area === area && last.own === own) return;
    sent.set(character.session, { area, own });
    characters.send(character, own ? areaOutput(area.name, shown) : area.output);
  };
  /** A map shows the first room past a zone's border, so no zone's areas outlast a change. */
  const resend = (isAffected: (zone: string) => boolean) => {
    areas.forget();
    sent.clear();
    for (const player of characters.players())
      if (isAffected(zoneOf(player.room ?? ""))) send(player);
  };

  ctx.on(Attached, ({ character }) => send(character));
  ctx.on(Moved, ({ character }) => send(character));
  ctx.on(PerceptionChanged, ({ room }) => {
    for (const each of room === undefined ? characters.players() : rooms.occupants(room))
      send(each);
  });
  ctx.on(SessionClosed, ({ id }) => sent.delete(id));
  ctx.on(ZonesChanged, ({ zones }) => resend((zone) => zones.includes(zone)));
  ctx.on(ExitsChanged, ({ rooms: changed }) => {
    const zones = new Set(changed.map(zoneOf));
    resend((zone) => zones.has(zone) || zones.has(originalOf(zone)));
  });
  ctx.on(PlaceRemoved, () => areas.forget());
  let regions = locator.regions.all;
  ctx.on(Reloaded, ({ started }) => {
    if (started.includes(ctx.name) || regions !== locator.regions.all) resend(() => true);
    regions = locator.regions.all;
  });
  ctx.onLive(() => (regions = locator.regions.all));

  rooms.addInfo((room) => {
    const position = locator.positionOf(room);
    return (
      position && {
        coords: `${position.area},${position.coords.join(",")}`,
        environment: position.environment?.name ?? "",
      }
    );
  });
}
