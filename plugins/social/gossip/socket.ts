import type { Context, Timer } from "runo";
import type { WebSocket } from "ws";
import { Written, type HubClient } from "./client.ts";
import { FAILED, type Request } from "./frames.ts";
import { enqueue, newPace, release, slowDown, type Pace } from "./pacing.ts";

/** One socket to the hub. It is kept through reloads, so it is plain data. */
export interface HubSocket {
  socket: WebSocket;
  pace: Pace;
  /** When the hub accepted the login. */
  loggedInAt?: number;
  /** The hub's channels that it has been asked to join. */
  channels: string[];
  /** The frames that have come in the second that began at `since`. */
  intake: { since: number; frames: number };
  /** The hub's word on how long to stay away, if it closes by `until`. */
  restart?: { downtime: number; until: number };
}

/** Beyond this, the hub's frames are left in the socket until the next second, and play goes first. */
const MOST_FRAMES_A_SECOND = 500;

export const newHubSocket = (socket: WebSocket): HubSocket => ({
  socket,
  pace: newPace(),
  channels: [],
  intake: { since: 0, frames: 0 },
});

/** Keeps the traffic on a wire, both ways, to a safe rate. */
export class Throttle {
  readonly #ctx: Context;
  readonly #client: HubClient;
  readonly #sendMore: Timer;
  readonly #readMore: Timer;

  constructor(ctx: Context, client: HubClient, current: () => HubSocket | undefined) {
    this.#ctx = ctx;
    this.#client = client;
    this.#sendMore = ctx.timer("send more", () => this.#flush(current()));
    this.#readMore = ctx.timer("read more", () => current()?.socket.resume());
  }

  write(wire: HubSocket, request: Request): void {
    if (enqueue(wire.pace, request)) this.#flush(wire);
    else this.#client.abandon(request, FAILED.busy);
  }

  /** The hub has said that a frame of this event came too fast. */
  refused(wire: HubSocket, event: string): void {
    slowDown(wire.pace, event, this.#ctx.now());
  }

  countIncoming(wire: HubSocket): void {
    const now = this.#ctx.now();
    if (Math.abs(now - wire.intake.since) >= 1000) wire.intake = { since: now, frames: 0 };
    if (++wire.intake.frames !== MOST_FRAMES_A_SECOND) return;
    wire.socket.pause();
    this.#readMore.start("", 1000);
  }

  /** Closes a wire, and fails the requests that never left. */
  cut(wire: HubSocket): void {
    wire.socket.terminate();
    for (const request of wire.pace.waiting.splice(0))
      this.#client.abandon(request, FAILED.offline);
  }

  #flush(wire: HubSocket | undefined): void {
    if (!wire) return;
    const now = this.#ctx.now();
    const { ready, retryAt } = release(wire.pace, now);
    for (const request of ready) {
      wire.socket.send(JSON.stringify(request));
      if (request.ref) this.#ctx.broadcast(Written, request.ref);
    }
    if (retryAt !== undefined) this.#sendMore.start("", retryAt - now);
  }
}
