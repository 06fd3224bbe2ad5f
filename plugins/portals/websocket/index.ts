import { definePlugin } from "runo";
import { Portals } from "runo/sessions";
import { Web } from "runo/web";
import { CLOSE, SOCKET_PATH } from "./api.ts";
import { handshake } from "./handshake.ts";
import { JsonSessions, type Resumable } from "./resumable.ts";
import { settings } from "./settings.ts";
import { TerminalSessions } from "./terminal.ts";
import { Wires } from "./wires.ts";
import type { Wire } from "./wire.ts";

export default definePlugin({
  name: "websocket",
  description: "Lets people play over WebSocket, and resume after a dropped connection.",
  requires: [Web, Portals],
  config: settings,

  init(ctx) {
    let closeCode: number = CLOSE.ended;
    ctx.onShutdown(() => (closeCode = CLOSE.restarting));
    const portal = ctx.use(Portals).add(ctx.name, (id, delivery) => {
      const finished = json.deliver(id, delivery) ?? terminals.deliver(id, delivery);
      finished?.socket.close(closeCode);
    });

    // These are kept rather than state: they refer to sockets, and must go when the plugin is disabled.
    const resumables = ctx.keep("json", () => new Map<string, Resumable>());
    const terminalWires = ctx.keep("terminals", () => new Map<string, Wire>());
    const json = new JsonSessions(ctx, resumables, portal);
    const terminals = new TerminalSessions(terminalWires, portal, ctx.config);
    const wires = new Wires(ctx, {
      frame(wire, bytes, binary) {
        if (wire.terminal) terminals.receive(wire, wire.terminal, bytes, binary);
        else json.receive(wire, bytes, binary);
      },
      dropped: (wire, code) => (wire.terminal ? terminals.dropped(wire) : json.dropped(wire, code)),
    });

    const web = ctx.use(Web);
    web.route("GET", SOCKET_PATH, () => ({
      status: 426,
      headers: { upgrade: "websocket" },
      body: "This address takes WebSocket connections.",
    }));
    web.upgrade(
      SOCKET_PATH,
      handshake(ctx.config, (wire, { query }) => {
        wires.add(wire);
        if (wire.terminal) terminals.open(wire);
        else if (!query.has("resume")) json.open(wire);
      }),
    );
  },
});
