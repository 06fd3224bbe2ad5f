import { definePlugin } from "runo";
import { Characters, Perception } from "runo/characters";
import { Listeners } from "runo/listeners";
import { Portals, Views } from "runo/sessions";
import { config, secureEndpoint } from "./config.ts";
import { telnetPortal } from "./portal.ts";

export default definePlugin({
  name: "telnet",
  description: "The portal for MUD clients and terminals, with TLS, GMCP and compression.",
  requires: [Listeners, Portals],
  optional: [Views, Characters, Perception],
  config,

  init(ctx) {
    const listeners = ctx.use(Listeners);
    listeners.addProtocol("telnet", telnetPortal(ctx));
    listeners.listen("telnet", "telnet", { ...ctx.config, tls: false });
    const secure = secureEndpoint(ctx.config);
    if (secure) listeners.listen("telnet-tls", "telnet", secure, ["tls"]);
  },
});
