import { Reloaded, type Context } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { ExitsChanged, Moved, Rooms } from "runo/rooms";
import { SessionClosed } from "runo/sessions";
import { originalOf, PlaceRemoved, ZonesChanged, zoneOf } from "runo/world";
import { Areas, type Area } from "./areas.ts";
import type { Locator } from "./locator.ts";

/** Keeps clients' maps up to date: `Map.Area`, and the position in `Room.Info`. */
export function feedClients(ctx: Context<{ reach: number }>, locator: Locator): void {
  const rooms = ctx.use(Rooms);
  const characters = ctx.use(Characters);
  const areas = ctx.create(Areas);
  /** What each session's client has. */
  const sent = new Map<string | undefined, Area>();

  const send = (character: Character) => {
    const room = characters.takesData(character) ? rooms.get(character.room) : undefined;
    if (!room || sent.get(character.session)?.suits.has(room)) return;
    const area = areas.around(room);
    sent.set(character.session, area);
    characters.send(character, area.output);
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
