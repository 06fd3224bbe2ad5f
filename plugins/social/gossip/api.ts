import { defineEvent, defineService } from "runo";
import type { GameStatus, RemoteGame, RemotePlayer } from "./types.ts";

export type { GameStatus, RemoteGame, RemotePlayer } from "./types.ts";
export { gossipViews } from "./views.ts";

/** An entry of this game's catalogue of achievements. The network does not award them to players. */
export interface Achievement {
  key: string;
  title: string;
  description: string | null;
  display: boolean;
  /** From 0 to 100. */
  points: number;
  partialProgress: boolean;
  /** Needed if `partialProgress` is true. */
  totalProgress: number | null;
}

export type AchievementFields = Partial<Omit<Achievement, "key">>;

/** Each call rejects with a `RunoError`: `GOSSIP_UNAVAILABLE`, or `GOSSIP_REFUSED` with the hub's reasons. */
export interface Achievements {
  list(): Promise<Achievement[]>;
  create(fields: AchievementFields & { title: string }): Promise<Achievement>;
  update(key: string, fields: AchievementFields): Promise<Achievement>;
  delete(key: string): Promise<void>;
}

export interface Gossip {
  /** Whether the game is logged in to its hub. */
  isConnected(): boolean;
  games(): RemoteGame[];
  readonly achievements: Achievements;
}

export const Gossip = defineService<Gossip>("gossip/Gossip");

// Every process hears each of these events.

/** The game has logged in to its hub, or has lost it. */
export const HubStatusChanged = defineEvent<{ connected: boolean }>("gossip/hub-status-changed");

/** The hub will restart, and expects to be down for `downtime` milliseconds. */
export const HubRestarting = defineEvent<{ downtime: number }>("gossip/hub-restarting");

/** A message on one of the hub's channels. */
export const RemoteMessage = defineEvent<RemotePlayer & { channel: string; text: string }>(
  "gossip/message",
);

/** A tell for the player called `to`, who may have just left. */
export const RemoteTell = defineEvent<RemotePlayer & { to: string; text: string }>("gossip/tell");

export const RemoteSignedIn = defineEvent<RemotePlayer>("gossip/signed-in");
export const RemoteSignedOut = defineEvent<RemotePlayer>("gossip/signed-out");

/** The hub has listed all of a game's players. */
export const PlayersListed = defineEvent<{ game: string; players: string[] }>(
  "gossip/players-listed",
);

export const GameConnected = defineEvent<{ game: string }>("gossip/game-connected");
export const GameDisconnected = defineEvent<{ game: string }>("gossip/game-disconnected");

/** The hub has described a game. */
export const GameDescribed = defineEvent<GameStatus>("gossip/game-described");
