import type { Context } from "runo";
import { CLOSE } from "./api.ts";
import type { Settings } from "./settings.ts";
import { sendPing, type Connection } from "./connection.ts";
import { leaveToLibrary, readShortFrames } from "./short-frames.ts";

/** Players' commands run between one lot of pings and the next. */
const PINGS_AT_ONCE = 20;

export interface ConnectionEvents {
  frame(connection: Connection, bytes: Buffer, binary: boolean): void;
  dropped(connection: Connection, code: number): void;
}

/** Only a connection with a session earns its keep by speaking; the rest go at the second ping. */
const hear = (connection: Connection) => (connection.heard ||= connection.session !== undefined);

function closeAll(connections: Set<Connection>): void {
  for (const { socket } of connections) {
    socket.close(CLOSE.restarting);
    socket.terminate();
  }
}

/** Holds the open connections through reloads, and drops those whose peers have died. */
export class Connections {
  readonly #connections: Set<Connection>;
  readonly #relays;

  constructor(ctx: Context<Settings>, events: ConnectionEvents) {
    const connections = (this.#connections = ctx.keep(
      "wires",
      () => new Set<Connection>(),
      closeAll,
    ));
    this.#relays = {
      message: ctx.relay("message", (connection: Connection, bytes: Buffer, binary: boolean) => {
        events.frame(connection, bytes, binary);
        hear(connection);
      }),
      pong: ctx.relay("pong", hear),
      // The library answers pings by itself, and its answers can pile up like any other output.
      ping: ctx.relay("ping", ({ socket }: Connection) => {
        if (socket.bufferedAmount > ctx.config.maxUnsent) socket.terminate();
      }),
      // The library has already sent the peer a close code that names the fault.
      error: ctx.relay("error", ({ client: { address } }: Connection, error: Error) =>
        ctx.log.debug({ address }, `a connection was closed: ${error.message}`),
      ),
      close: ctx.relay("close", (connection: Connection, code: number) => {
        if (connections.delete(connection)) events.dropped(connection, code);
      }),
    };

    // That reader is no relay, and must not outlive this code.
    ctx.effect(() => connections.forEach(leaveToLibrary));

    let due: Connection[] = [];
    const pingSome = () => {
      for (const connection of due.splice(-PINGS_AT_ONCE)) {
        if (!connections.has(connection)) continue;
        if (connection.heard) sendPing(connection);
        else connection.socket.terminate();
        connection.heard = false;
      }
      if (due.length > 0) pingMore();
    };
    const pingMore = ctx.batch("more pings", pingSome);
    ctx.every("ping", ctx.config.ping, () => {
      if (due.length === 0) due = [...connections];
      pingSome();
    });
  }

  add(connection: Connection): void {
    const { message, pong, ping, error, close } = this.#relays;
    this.#connections.add(connection);
    readShortFrames(connection);
    connection.socket
      .on("message", message.bind(null, connection))
      .on("pong", pong.bind(null, connection))
      .on("ping", ping.bind(null, connection))
      .on("error", error.bind(null, connection))
      .on("close", close.bind(null, connection));
  }
}
