import type { Context } from "runo";
import { CLOSE } from "./api.ts";
import type { Settings } from "./settings.ts";
import type { Wire } from "./wire.ts";

export interface WireEvents {
  frame(wire: Wire, bytes: Buffer, binary: boolean): void;
  dropped(wire: Wire, code: number): void;
}

/** Only a connection with a session earns its keep by speaking; the rest go at the second ping. */
const hear = (wire: Wire) => (wire.heard ||= wire.session !== undefined);

function closeAll(wires: Set<Wire>): void {
  for (const { socket } of wires) {
    socket.close(CLOSE.restarting);
    socket.terminate();
  }
}

/** Holds the open connections through reloads, and drops those whose peers have died. */
export class Wires {
  readonly #wires: Set<Wire>;
  readonly #relays;

  constructor(ctx: Context<Settings>, events: WireEvents) {
    const wires = (this.#wires = ctx.keep("wires", () => new Set<Wire>(), closeAll));
    this.#relays = {
      message: ctx.relay("message", (wire: Wire, bytes: Buffer, binary: boolean) => {
        events.frame(wire, bytes, binary);
        hear(wire);
      }),
      pong: ctx.relay("pong", hear),
      // The library answers pings by itself, and its answers can pile up like any other output.
      ping: ctx.relay("ping", ({ socket }: Wire) => {
        if (socket.bufferedAmount > ctx.config.maxUnsent) socket.terminate();
      }),
      // The library has already sent the peer a close code that names the fault.
      error: ctx.relay("error", ({ client: { address } }: Wire, error: Error) =>
        ctx.log.debug({ address }, `a connection was closed: ${error.message}`),
      ),
      close: ctx.relay("close", (wire: Wire, code: number) => {
        if (wires.delete(wire)) events.dropped(wire, code);
      }),
    };

    ctx.every("ping", ctx.config.ping, () => {
      for (const wire of wires) {
        if (wire.heard) wire.socket.ping();
        else wire.socket.terminate();
        wire.heard = false;
      }
    });
  }

  add(wire: Wire): void {
    const { message, pong, ping, error, close } = this.#relays;
    this.#wires.add(wire);
    wire.socket
      .on("message", message.bind(null, wire))
      .on("pong", pong.bind(null, wire))
      .on("ping", ping.bind(null, wire))
      .on("error", error.bind(null, wire))
      .on("close", close.bind(null, wire));
  }
}
