import { setTimeout as pause } from "node:timers/promises";
import { inject, PluginContext, singleton, type Context } from "runo";
import { Characters, MayLoad, RoomIsElsewhere, type Character } from "runo/characters";
import { MayAct } from "runo/commands";
import { Crossing, Rooms } from "runo/rooms";
import { MayProceed, Transfers } from "runo/sessions";
import { Storage } from "runo/storage";
import { originalOf, World } from "runo/world";
import { RemoteSessions } from "./remote-sessions.ts";

/** How long a node that is shutting down lets async commands finish. */
const DRAIN_MS = 3000;

/** Sends players to the node that runs their zone. */
@singleton()
export class Departures {
  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(RemoteSessions) private readonly remotes: RemoteSessions,
    @inject(Characters) private readonly characters: Characters,
    @inject(Transfers) private readonly transfers: Transfers,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(World) private readonly world: World,
    @inject(Storage) private readonly storage: Storage,
  ) {
    const crossing = ctx.state("crossing", () => new Set<string>());

    ctx.veto(MayLoad, ({ session, name, room, roles, transit }) => {
      const zone = this.#zoneFor(room);
      if (!this.#isElsewhere(zone) && !remotes.draining) return undefined;
      remotes.sendOn(session.id, { player: { name, roles, transit }, zone });
      return true;
    });

    ctx.veto(
      RoomIsElsewhere,
      ({ room }) => this.#isElsewhere(this.#zoneFor(room)) || remotes.draining || undefined,
    );

    // The command that moved them ends first. Until then they may do nothing more here.
    const handOverSoon = ctx.batch("hand over", () => {
      for (const id of crossing) {
        crossing.delete(id);
        const character = characters.get(id);
        const room = rooms.get(character?.room);
        if (character && this.#isElsewhere(this.#zoneFor(character.room)))
          this.#handOver(character);
        else if (character && room && !rooms.occupants(room.id).has(character))
          rooms.place(character, room);
      }
    });
    ctx.on(Crossing, ({ id }) => {
      crossing.add(id);
      handOverSoon();
    });
    ctx.veto(MayProceed, ({ character = "" }) =>
      crossing.has(character) || remotes.draining ? 50 : undefined,
    );
    ctx.veto(MayAct, ({ actor }) => (crossing.has(actor.id) ? "" : undefined));
  }

  #zoneFor(room: string | undefined): string | undefined {
    return (this.rooms.get(room && originalOf(room)) ?? this.rooms.start())?.zone;
  }

  #isElsewhere(zone: string | undefined): boolean {
    return zone !== undefined && !this.world.isLocal(zone);
  }

  #handOver(character: Character, why?: "restart"): void {
    const { id, name, roles, room, session } = character;
    if (!session || !this.remotes.all.has(session)) return this.characters.signOut(id);
    this.remotes.sendOn(session, {
      player: { name, roles, transit: this.characters.handOver(character) },
      zone: this.#zoneFor(room),
      why,
    });
  }

  /** Hands everyone over, for a shutdown. */
  async handOverAll(): Promise<void> {
    const giveUp = this.ctx.now() + DRAIN_MS;
    while (
      [...this.remotes.all.keys()].some((id) => this.transfers.isBusy(id)) &&
      this.ctx.now() < giveUp
    )
      await pause(20);
    for (const character of [...this.characters.players()]) this.#handOver(character, "restart");
    for (const [id, { leaving }] of this.remotes.all)
      if (!leaving) this.remotes.sendOn(id, { why: "restart" });
    await this.storage.flush();
  }
}
