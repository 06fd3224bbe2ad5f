import { z, type Context } from "runo";
import { ZoneCreating } from "runo/builder";
import { Characters, hasRole, type Character } from "runo/characters";
import { MayArrive, MayEnter, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { originalOf, WaysAsked, World, ZoneIsClosed, zoneOf, ZonesChanged } from "runo/world";
import { PLAYTESTER } from "./api.ts";
import { zoneRightsViews } from "./views.ts";

/** Keeps players out of zones that are not published yet. */
export function closeDrafts(ctx: Context): void {
  const rooms = ctx.use(Rooms);
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(zoneRightsViews);
  const isDraft = ctx
    .use(World)
    .section(
      "draft",
      z.boolean().describe("Players cannot enter it until it is published."),
      (draft, inspector) => {
        if (draft && rooms.start()?.zone === inspector.zone)
          inspector.problem([], "new players start in this zone, so it cannot be a draft.");
      },
    );

  const isClosed = (zone: string, viewer: { readonly roles: readonly string[] } = { roles: [] }) =>
    isDraft(originalOf(zone)) === true &&
    !hasRole(viewer, "builder") &&
    !hasRole(viewer, PLAYTESTER);
  const isBarred = (character: Character, room: string) =>
    character.kind === "player" && isClosed(zoneOf(room), character);

  ctx.veto(ZoneIsClosed, ({ zone, viewer }) => isClosed(zone, viewer) || undefined);
  ctx.on(ZoneCreating, ({ keys }) => {
    if (rooms.start()) keys.draft = true;
  });
  // A draft need not be joined to the world yet, so it is proved from its first room.
  ctx.on(WaysAsked, (ways) => {
    const [first] = isDraft(ways.zone) ? rooms.inZone(ways.zone) : [];
    if (first) ways.draft({ room: first.id });
  });
  ctx.veto(MayEnter, ({ character, to }) =>
    isBarred(character, to.id) ? views.notOpen() : undefined,
  );
  ctx.veto(MayArrive, ({ character, to, from }) => {
    if (!isBarred(character, to)) return undefined;
    return from && !isBarred(character, from.id) ? from.id : rooms.start()?.id;
  });
  ctx.on(ZonesChanged, () => {
    const start = rooms.start();
    for (const player of [...characters.players()]) {
      if (!start || !isBarred(player, player.room ?? "")) continue;
      characters.print(player, views.closed());
      rooms.place(player, start);
    }
  });
}
