import type { Context } from "runo";
import { CLOSE } from "./api.ts";
import type { Settings } from "./settings.ts";
import type { Connection } from "./connection.ts";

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

    ctx.every("ping", ctx.config.ping, () => {
      for (const connection of connections) {
        if (connection.heard) connection.socket.ping();
        else connection.socket.terminate();
        connection.heard = false;
      }
    });
  }

  add(connection: Connection): void {
    const { message, pong, ping, error, close } = this.#relays;
    this.#connections.add(connection);
    connection.socket
      .on("message", message.bind(null, connection))
      .on("pong", pong.bind(null, connection))
      .on("ping", ping.bind(null, connection))
      .on("error", error.bind(null, connection))
      .on("close", close.bind(null, connection));
  }
}
