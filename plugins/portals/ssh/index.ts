import { definePlugin } from "runo";
import { Listeners } from "runo/listeners";
import { Portals, Views } from "runo/sessions";
import { SshPortal } from "./portal.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "ssh",
  description: "The portal for SSH clients, with line editing and login by password or key.",
  requires: [Listeners, Portals],
  optional: [Views],
  config: settings,

  init(ctx) {
    const listeners = ctx.use(Listeners);
    listeners.addProtocol("ssh", ctx.create(SshPortal));
    listeners.listen("ssh", "ssh", { ...ctx.config, tls: false });
  },
});
