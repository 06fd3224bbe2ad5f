import { definePlugin } from "runo";
import { Sessions, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Guard } from "./api.ts";
import { Bans } from "./bans.ts";
import { LoginLimits } from "./logins.ts";
import { settings } from "./settings.ts";
import { SessionLimits, SocketLimits } from "./traffic.ts";
import { addVerbs } from "./verbs.ts";

export default definePlugin({
  name: "guard",
  description: "Every rate and per-address limit, and bans on addresses.",
  optional: [Storage, Sessions, Views],
  provides: [Guard],
  config: settings,

  async init(ctx) {
    const bans = ctx.create(Bans);
    await bans.load();

    ctx.create(LoginLimits);
    ctx.create(SocketLimits);
    if (ctx.maybe(Sessions)) ctx.create(SessionLimits);

    ctx.provide(Guard, {
      bans: () => bans.list(),
      ban: (address, terms) => bans.ban(address, terms),
      unban: (address, by) => bans.unban(address, by),
    });
    addVerbs(ctx);
  },
});
