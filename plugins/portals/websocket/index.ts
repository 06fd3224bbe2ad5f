import { definePlugin } from "runo";
import { Portals, Views } from "runo/sessions";
import { Web } from "runo/web";
import { SOCKET_PATH } from "./api.ts";
import { handshake } from "./handshake.ts";
import { WebSocketPortal } from "./portal.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "websocket",
  description: "Lets people play over WebSocket, and resume after a dropped connection.",
  requires: [Web, Portals],
  optional: [Views],
  config: settings,

  init(ctx) {
    const portal = ctx.create(WebSocketPortal);
    const web = ctx.use(Web);
    web.route("GET", SOCKET_PATH, () => ({
      status: 426,
      headers: { upgrade: "websocket" },
      body: "This address takes WebSocket connections.",
    }));
    web.upgrade(
      SOCKET_PATH,
      handshake(ctx.config, (connection, { query }) =>
        portal.accept(connection, query.has("resume")),
      ),
    );
  },
});
