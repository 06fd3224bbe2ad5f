import { inject, PluginContext, singleton, type Context } from "runo";
import {
  GameConnected,
  GameDescribed,
  GameDisconnected,
  HubStatusChanged,
  PlayersListed,
  RemoteSignedIn,
  RemoteSignedOut,
  RemoteTell,
  type GameStatus,
  type RemoteGame,
  type RemotePlayer,
} from "./api.ts";
import { asWord } from "./frames.ts";

interface Known {
  name: string;
  players?: string[];
  status?: GameStatus;
  heardAt: number;
}

/** The hub is asked this often, since a list that a heartbeat changes sends no notices. */
export const REFRESH_MS = 60_000;
export const MOST = { games: 500, players: 10_000 };

const keyOf = (name: string) => asWord(name).toLowerCase();

/** The other games and their players. Every process builds its own from the plugin's events. */
@singleton()
export class Roster {
  readonly #ctx: Context;
  readonly #games: Map<string, Known>;

  constructor(@inject(PluginContext) ctx: Context) {
    this.#ctx = ctx;
    const games = (this.#games = ctx.keep("roster", () => new Map<string, Known>()));
    ctx.on(HubStatusChanged, () => games.clear());
    ctx.on(GameConnected, ({ game }) => this.#note(game));
    ctx.on(GameDisconnected, ({ game }) => games.delete(keyOf(game)));
    ctx.on(GameDescribed, (status) => (this.#note(status.game).status = status));
    ctx.on(PlayersListed, ({ game, players }) => (this.#note(game).players = [...players]));
    ctx.on(RemoteSignedIn, (player) => this.#add(player));
    ctx.on(RemoteTell, (player) => this.#add(player));
    ctx.on(RemoteSignedOut, ({ game, name }) => {
      const known = games.get(keyOf(game));
      if (known?.players) known.players = known.players.filter((each) => each !== name);
    });
    // The hub's answers have no end marker, so a game that has gone is known only by not being named.
    ctx.every("forget", REFRESH_MS / 2, () => {
      for (const [key, { heardAt }] of games)
        if (ctx.now() - heardAt > REFRESH_MS * 2) games.delete(key);
    });
  }

  games(): RemoteGame[] {
    return [...this.#games].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, game]) => game);
  }

  game(name: string): RemoteGame | undefined {
    return this.#games.get(keyOf(name));
  }

  /** A typed name and game, spelt as the hub spells them if they are known. */
  spell(typed: RemotePlayer): RemotePlayer {
    const known = this.game(typed.game);
    const wanted = keyOf(typed.name);
    const name = known?.players?.find((each) => keyOf(each) === wanted) ?? typed.name;
    return { game: known?.name ?? typed.game, name };
  }

  #note(name: string): Known {
    const known = this.#games.get(keyOf(name)) ?? { name, heardAt: 0 };
    known.heardAt = this.#ctx.now();
    if (this.#games.size < MOST.games) this.#games.set(keyOf(name), known);
    return known;
  }

  #add({ game, name }: RemotePlayer): void {
    const players = (this.#note(game).players ??= []);
    if (players.length < MOST.players && !players.includes(name)) players.push(name);
  }
}
