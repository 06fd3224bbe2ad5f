import { inject, messageOf, plain, PluginContext, singleton, type Context } from "runo";
import { Accounts } from "runo/accounts";
import { Characters, playerId } from "runo/characters";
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
import { PORTAL, RemoteSessions } from "./remote-sessions.ts";

/** The last input of a session that changed something durable. */
interface Cursor {
  session: string;
  serial: number;
}

/** Takes in what portal nodes send: new sessions, sessions from other nodes, and their input. */
@singleton()
export class Arrivals {
  readonly #views;
  readonly #cursors;
  /** Input for sessions that are still finding out how much of it has run before. */
  readonly #early;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(RemoteSessions) private readonly remotes: RemoteSessions,
    @inject(Cluster) cluster: Cluster,
    @inject(Transfers) private readonly transfers: Transfers,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Characters) private readonly characters: Characters,
    @inject(Accounts) private readonly accounts: Accounts | undefined,
    @inject(Storage) storage: Storage,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(sessionViews);
    this.#cursors = storage.collection<Cursor>("cursors");
    this.#early = ctx.state("early", () => new Map<string, { input: Input; serial: number }[]>());

    // The cursor commits with the change, so that after a crash no change is made twice or skipped.
    let promised = storage.progress.promised;
    ctx.on(InputTaken, ({ session: { id, character }, serial }) => {
      const mayHaveWritten = storage.progress.promised !== promised || transfers.isBusy(id);
      promised = storage.progress.promised;
      if (character && mayHaveWritten)
        this.#cursors.put(character, { session: id, serial }, { lazy: true });
    });

    cluster.receive("to-world", (payload, portal) => {
      const message = payload as ToWorld;
      const { id } = message;
      if (message.type === "open") {
        // The portal tries another node once this one has left the plan.
        if (remotes.draining) return;
        const { client, ticket, takesJson } = message;
        remotes.close(id);
        remotes.all.set(id, { portal, takesJson, ranUpTo: 0 });
        if (!ticket) return remotes.portal.open(id, client);
        this.#early.set(id, []);
        transfers.adopt(PORTAL, id, client, ticket.snapshot, (session) =>
          this.#resume(session, ticket),
        );
      } else if (remotes.all.get(id)?.portal === portal) {
        if (message.type === "input") this.#feed(id, message.input, message.serial);
        else if (message.type === "update") remotes.portal.update(id, message.client);
        else remotes.close(id);
      }
    });
  }

  #feed(id: string, input: Input, serial: number): void {
    const waiting = this.#early.get(id);
    if (waiting) waiting.push({ input, serial });
    else if (serial > (this.remotes.all.get(id)?.ranUpTo ?? Infinity))
      this.transfers.input(id, input, serial);
  }

  async #resume(session: Session, { player }: Ticket): Promise<void> {
    const { id } = session;
    try {
      if (!player) return;
      // A ticket may be old, so the account has the last word on roles and bans.
      const account = await this.accounts?.get(player.name);
      const cursor = await this.#cursors.get(playerId(player.name));
      const remote = this.remotes.all.get(id);
      if (remote && cursor?.session === id) remote.ranUpTo = cursor.serial;
      if (this.remotes.draining) return this.remotes.sendOn(id, { player, why: "restart" });
      const character = account?.ban
        ? undefined
        : await this.characters.signIn(session, player.name, {
            ...player,
            roles: account?.roles ?? player.roles,
          });
      if (!character)
        this.sessions.control(id, (conn) => conn.halt(plain(this.#views.unavailable())));
    } catch (error) {
      this.ctx.log.warn(`cannot take ${player?.name} in yet: ${messageOf(error)}`);
      this.remotes.sendOn(id, { player, why: "trouble" });
    } finally {
      const waiting = this.#early.get(id) ?? [];
      this.#early.delete(id);
      for (const { input, serial } of waiting) this.#feed(id, input, serial);
    }
  }
}
