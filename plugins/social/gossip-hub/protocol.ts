import { z } from "runo";
import type { WebSocket } from "ws";
import type { Bucket } from "./limits.ts";

export const FLAGS = ["channels", "players", "tells", "games", "achievements"];
export const CLOSE = { refused: 4000, silent: 4001, leaving: 1001 };
export const GENERIC_ERROR = "an error occurred, try again";
export const MOST = { players: 10_000, channels: 100, frame: 2 ** 20, backlog: 8 * 2 ** 20 };

/** One game's socket. It is kept through reloads, so it is plain data. */
export interface Peer {
  /** The id of its connection. */
  readonly id: string;
  readonly socket: WebSocket;
  readonly buckets: Map<string, Bucket>;
  /** Heartbeats that it has not answered. */
  misses: number;
  login?: Login;
}

export interface Login {
  /** The game's short name. */
  game: string;
  /** A digest of the credentials, to notice when the settings no longer have them. */
  credentials: string;
  supports: string[];
  channels: Set<string>;
  /** Until then, requests with no ref are answered too. */
  debugUntil: number;
}

/** The fields of one frame that answers a request, besides `event` and `ref`. */
export interface Answer {
  status?: "success" | "failure";
  error?: string;
  payload?: object;
}

export const success = (payload?: object): Answer => ({
  status: "success",
  ...(payload && { payload }),
});
export const failure = (error: string): Answer => ({ status: "failure", error });

/** Handles one event from a game that is logged in, and returns the frames that answer it. */
export type Handler = (payload: unknown, login: Login, peer: Peer) => Answer[] | Promise<Answer[]>;

/** Makes a handler that is given only payloads which fit. Any other gets `error`. */
export const taking =
  <T>(
    schema: z.ZodType<T>,
    handle: (payload: T, login: Login, peer: Peer) => ReturnType<Handler>,
    error = GENERIC_ERROR,
  ): Handler =>
  (payload, login, peer) => {
    const parsed = schema.safeParse(payload);
    return parsed.success ? handle(parsed.data, login, peer) : [failure(error)];
  };

export const playerName = z.string().max(64);
export const message = z.string().max(16_384);

/** A list of players, without whatever in it is not a name. */
export const playerList = z.array(z.unknown()).transform((given) => {
  const names = given
    .slice(0, MOST.players)
    .flatMap((name) => playerName.safeParse(name).data || []);
  return [...new Set(names)];
});

/** The payload of a status request, which may name one game. */
export const statusRequest = z.object({ game: z.string().optional() }).nullish();

export const isChannelName = (name: unknown): name is string =>
  typeof name === "string" && /^(?!all$)[a-z_-]{3,15}$/i.test(name);

/** Sends a frame. A game that has stopped reading is cut off, not buffered for without end. */
export function send({ socket }: Peer, frame: object): void {
  if (socket.bufferedAmount > MOST.backlog) socket.terminate();
  else socket.send(JSON.stringify(frame));
}
