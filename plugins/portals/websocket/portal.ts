import { inject, PluginContext, singleton, type Context } from "runo";
import { Portals } from "runo/sessions";
import { CLOSE } from "./api.ts";
import type { Connection } from "./connection.ts";
import { Connections } from "./connections.ts";
import { JsonSessions } from "./resumable.ts";
import type { Settings } from "./settings.ts";
import { TerminalSessions } from "./terminal.ts";

/** Joins WebSocket connections to sessions, each in its subprotocol. */
@singleton()
export class WebSocketPortal {
  readonly #json: JsonSessions;
  readonly #terminals: TerminalSessions;
  readonly #connections: Connections;

  constructor(@inject(PluginContext) ctx: Context<Settings>, @inject(Portals) portals: Portals) {
    let closeCode: number = CLOSE.ended;
    ctx.onShutdown(() => (closeCode = CLOSE.restarting));
    const portal = portals.add(ctx.name, (id, delivery) => {
      const finished: Connection | undefined =
        json.deliver(id, delivery) ?? terminals.deliver(id, delivery);
      finished?.socket.close(closeCode);
    });

    const json = (this.#json = new JsonSessions(ctx, portal));
    const terminals = (this.#terminals = new TerminalSessions(ctx, portal));
    this.#connections = new Connections(ctx, {
      frame(connection, bytes, binary) {
        if (connection.terminal) terminals.receive(connection, connection.terminal, bytes, binary);
        else json.receive(connection, bytes, binary);
      },
      dropped: (connection, code) =>
        connection.terminal ? terminals.dropped(connection) : json.dropped(connection, code),
    });
  }

  /** A connection that is `resuming` gets no session until it names one. */
  accept(connection: Connection, resuming: boolean): void {
    this.#connections.add(connection);
    if (connection.terminal) this.#terminals.open(connection);
    else if (!resuming) this.#json.open(connection);
  }
}
