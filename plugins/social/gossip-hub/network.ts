import { randomUUID } from "node:crypto";
import { inject, PluginContext, singleton, type Context, type Timer } from "runo";
import { Listeners } from "runo/listeners";
import { CLOSE, send, type Login, type Peer } from "./protocol.ts";
import type { Registration, Settings } from "./settings.ts";

/** What the hub knows of a game that is online. Of several sockets, the latest to speak counts. */
export interface Online {
  readonly name: string;
  players: string[];
  supports: string[];
  userAgent: string | undefined;
}

/** The sockets, and the games behind them. */
@singleton()
export class Network {
  readonly peers: Map<string, Peer>;
  /** By short name. A game stays for the grace period after its last socket closes. */
  readonly online: Map<string, Online>;
  readonly registered: ReadonlyMap<string, Registration>;
  readonly #ctx: Context<Settings>;
  readonly #lapse: Timer;

  constructor(
    @inject(PluginContext) ctx: Context<Settings>,
    @inject(Listeners) private readonly listeners: Listeners,
  ) {
    this.#ctx = ctx;
    this.registered = new Map(Object.entries(ctx.config.games));
    this.online = ctx.keep("online", () => new Map<string, Online>());
    this.peers = ctx.keep(
      "peers",
      () => new Map<string, Peer>(),
      (peers) => peers.forEach(({ socket }) => socket.close(CLOSE.leaving, "goodbye")),
    );
    this.#lapse = ctx.timer("lapse", (game) => {
      if (this.online.delete(game))
        this.push("games/disconnect", { game }, this.others(game, "games"));
    });
  }

  /** A game has logged in. */
  arrive(game: Online): void {
    const { name } = game;
    const isNew = !this.online.has(name);
    this.online.set(name, game);
    this.#lapse.cancel(name);
    if (isNew) this.push("games/connect", { game: name }, this.others(name, "games"));
    this.#ctx.log.info(`${name} has logged in`);
  }

  /** A socket has closed, or is about to. */
  forget(peer: Peer): void {
    const game = peer.login?.game;
    if (!this.peers.delete(peer.id) || game === undefined || this.loginsOf(game).length > 0) return;
    this.#lapse.start(game, this.#ctx.config.grace);
    this.#ctx.log.info(`${game} has disconnected`);
  }

  /** Closes a socket, after a last frame if one is given. */
  dismiss(peer: Peer, code: number, frame?: object): void {
    if (frame) send(peer, frame);
    peer.socket.close(code, "goodbye");
    this.listeners.hangUp(peer.id);
    this.forget(peer);
  }

  /** Tells the games that the hub is restarting, and closes their sockets. */
  shutDown(): void {
    const { config, random } = this.#ctx;
    for (const peer of this.peers.values()) {
      // Spread out, so that the games do not all come back in one instant.
      const downtime = Math.round((config.downtime / 1000) * (2 / 3) * (1 + random.next()));
      const restart = { event: "restart", ref: randomUUID(), payload: { downtime } };
      this.dismiss(peer, CLOSE.leaving, peer.login && restart);
    }
  }

  loginsOf(game: string): Login[] {
    return [...this.peers.values()].flatMap(({ login }) => (login?.game === game ? login : []));
  }

  /** Picks the sockets of every other game that has a flag. */
  others(game: string, flag: string): (login: Login) => boolean {
    return (login) => login.game !== game && login.supports.includes(flag);
  }

  /** Sends an event to the sockets that `to` picks, and counts them. */
  push(event: string, payload: object, to: (login: Login) => boolean): number {
    const receivers = [...this.peers.values()].filter(({ login }) => login && to(login));
    for (const peer of receivers) send(peer, { event, ref: randomUUID(), payload });
    return receivers.length;
  }

  /** The games that a status request is about. Undefined if it names one that is not online. */
  askedAbout(asker: string, name: string | undefined): Online[] | undefined {
    if (name === undefined)
      return [...this.online.values()].filter(
        (game) => game.name !== asker && this.registered.get(game.name)?.hidden === false,
      );
    const game = this.online.get(name);
    return game && [game];
  }

  /** A game's players, as other games may see them. */
  shownPlayers({ name, players }: Online): string[] {
    return this.registered.get(name)?.hidePlayers === false ? players : [];
  }
}
