import { setTimeout as pause } from "node:timers/promises";
import type { Context } from "runo";
import { Characters, MayLoad, type Character } from "runo/characters";
import { MayAct } from "runo/commands";
import { Crossing, Rooms } from "runo/rooms";
import { MayProceed, Transfers } from "runo/sessions";
import { Storage } from "runo/storage";
import { World } from "runo/world";
import type { Guests } from "./guests.ts";

/** How long a node that is shutting down lets async commands finish. */
const PATIENCE_MS = 3000;

/** Sends players to the node that runs their zone. The result hands everyone over, for a shutdown. */
export function sendGuestsOn(
  ctx: Context,
  guests: Guests,
  isDraining: () => boolean,
): () => Promise<void> {
  const characters = ctx.use(Characters);
  const transfers = ctx.use(Transfers);
  const rooms = ctx.use(Rooms);
  const world = ctx.use(World);
  const crossing = ctx.state("crossing", () => new Set<string>());

  const zoneFor = (room: string | undefined) => (rooms.get(room) ?? rooms.start())?.zone;
  const isElsewhere = (zone: string | undefined) => zone !== undefined && !world.isLocal(zone);

  function handOver(character: Character, why?: "restart"): void {
    const { id, name, roles, room, session } = character;
    if (!session || !guests.all.has(session)) return characters.signOut(id);
    guests.sendOn(session, {
      player: { name, roles, transit: characters.handOver(character) },
      zone: zoneFor(room),
      why,
    });
  }

  ctx.veto(MayLoad, ({ session, name, room, roles, transit }) => {
    const zone = zoneFor(room);
    if (!isElsewhere(zone) && !isDraining()) return undefined;
    guests.sendOn(session.id, { player: { name, roles, transit }, zone });
    return true;
  });

  // The command that moved them ends first. Until then they may do nothing more here.
  const handOverSoon = ctx.batch("hand over", () => {
    for (const id of crossing) {
      crossing.delete(id);
      const character = characters.get(id);
      const room = rooms.get(character?.room);
      if (character && isElsewhere(zoneFor(character.room))) handOver(character);
      else if (character && room && !rooms.occupants(room.id).has(character))
        rooms.place(character, room);
    }
  });
  ctx.on(Crossing, ({ id }) => {
    crossing.add(id);
    handOverSoon();
  });
  ctx.veto(MayProceed, ({ character = "" }) =>
    crossing.has(character) || isDraining() ? 50 : undefined,
  );
  ctx.veto(MayAct, ({ actor }) => (crossing.has(actor.id) ? "" : undefined));

  return async () => {
    const giveUp = ctx.now() + PATIENCE_MS;
    while ([...guests.all.keys()].some((id) => transfers.isBusy(id)) && ctx.now() < giveUp)
      await pause(20);
    for (const character of [...characters.players()]) handOver(character, "restart");
    for (const [id, { leaving }] of guests.all) if (!leaving) guests.sendOn(id, { why: "restart" });
    await ctx.use(Storage).flush();
  };
}
