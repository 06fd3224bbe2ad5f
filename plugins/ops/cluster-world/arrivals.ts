import { messageOf, plain, type Context } from "runo";
import { Accounts } from "runo/accounts";
import { playerId, Characters } from "runo/characters";
import { Cluster } from "runo/cluster";
import {
  InputTaken,
  Sessions,
  sessionViews,
  Transfers,
  Views,
  type Input,
  type Session,
} from "runo/sessions";
import { Storage } from "runo/storage";
import type { Ticket, ToWorld } from "./api.ts";
import { PORTAL, type Guests } from "./guests.ts";

/** The last input of a session that changed something durable. */
interface Cursor {
  session: string;
  serial: number;
}

/** Takes in what portal nodes send: new sessions, sessions from other nodes, and their input. */
export function receiveGuests(ctx: Context, guests: Guests, isDraining: () => boolean): void {
  const transfers = ctx.use(Transfers);
  const sessions = ctx.use(Sessions);
  const characters = ctx.use(Characters);
  const storage = ctx.use(Storage);
  const views = ctx.use(Views).of(sessionViews);
  const cursors = storage.collection<Cursor>("cursors");
  /** Input for sessions that are still finding out how much of it has run before. */
  const early = ctx.state("early", () => new Map<string, { input: Input; serial: number }[]>());

  // The cursor commits with the change, so that after a crash no change is made twice or skipped.
  let promised = storage.progress.promised;
  ctx.on(InputTaken, ({ session: { id, character }, serial }) => {
    const mayHaveWritten = storage.progress.promised !== promised || transfers.isBusy(id);
    promised = storage.progress.promised;
    if (character && mayHaveWritten)
      cursors.put(character, { session: id, serial }, { lazy: true });
  });

  function feed(id: string, input: Input, serial: number): void {
    const waiting = early.get(id);
    if (waiting) waiting.push({ input, serial });
    else if (serial > (guests.all.get(id)?.ranUpTo ?? Infinity)) transfers.input(id, input, serial);
  }

  async function resume(session: Session, { player }: Ticket): Promise<void> {
    const { id } = session;
    try {
      if (!player) return;
      // A ticket may be old, so the account has the last word on roles and bans.
      const account = await ctx.maybe(Accounts)?.get(player.name);
      const cursor = await cursors.get(playerId(player.name));
      const guest = guests.all.get(id);
      if (guest && cursor?.session === id) guest.ranUpTo = cursor.serial;
      if (isDraining()) return guests.sendOn(id, { player, why: "restart" });
      const character = account?.ban
        ? undefined
        : await characters.signIn(session, player.name, {
            ...player,
            roles: account?.roles ?? player.roles,
          });
      if (!character) sessions.control(id, (conn) => conn.halt(plain(views.unavailable())));
    } catch (error) {
      ctx.log.warn(`cannot take ${player?.name} in yet: ${messageOf(error)}`);
      guests.sendOn(id, { player, why: "trouble" });
    } finally {
      const waiting = early.get(id) ?? [];
      early.delete(id);
      for (const { input, serial } of waiting) feed(id, input, serial);
    }
  }

  ctx.use(Cluster).receive("to-world", (payload, portal) => {
    const message = payload as ToWorld;
    const { id } = message;
    if (message.type === "open") {
      // The portal tries another node once this one has left the plan.
      if (isDraining()) return;
      const { client, ticket } = message;
      guests.close(id);
      guests.all.set(id, { portal, ranUpTo: 0 });
      if (!ticket) return guests.portal.open(id, client);
      early.set(id, []);
      transfers.adopt(PORTAL, id, client, ticket.snapshot, (session) => resume(session, ticket));
    } else if (guests.all.get(id)?.portal === portal) {
      if (message.type === "input") feed(id, message.input, message.serial);
      else if (message.type === "update") guests.portal.update(id, message.client);
      else guests.close(id);
    }
  });
}
