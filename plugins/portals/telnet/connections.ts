import { inject, plain, PluginContext, singleton, type Context } from "runo";
import { Views } from "runo/sessions";
import { command, ECHO, WONT } from "./codes.ts";
import { flush, stopCompressing, type Connection } from "./connection.ts";
import { encodeGmcp } from "./gmcp.ts";
import { telnetViews } from "./views.ts";

/** The open connections. They stay through a reload, and are told when the plugin is disabled. */
@singleton()
export class Connections {
  readonly all: Map<string, Connection>;

  constructor(@inject(PluginContext) ctx: Context, @inject(Views) views: Views | undefined) {
    const farewell = plain((views?.of(telnetViews) ?? telnetViews.standard).portClosing());
    this.all = ctx.keep(
      "connections",
      () => new Map<string, Connection>(),
      (all) => {
        for (const connection of all.values()) {
          if (!connection.closed) connection.plain += `\r\n${farewell}\r\n`;
          signOff(connection, farewell);
        }
      },
    );
  }
}

/** Sends a connection's last bytes, and leaves the client's terminal as it found it. */
export function signOff(connection: Connection, reason?: string): void {
  if (connection.closed) return;
  connection.closed = true;
  if (connection.hiding) connection.plain += command(WONT, ECHO);
  if (connection.gmcp && reason !== undefined)
    connection.plain += encodeGmcp({ name: "Core.Goodbye", value: reason });
  stopCompressing(connection);
  flush(connection);
}
