import { definePlugin } from "runo";
import { Sessions, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Guard } from "./api.ts";
import { guardLogins } from "./logins.ts";
import { Post } from "./post.ts";
import { settings } from "./settings.ts";
import { guardSessions, guardSockets } from "./traffic.ts";
import { addVerbs } from "./verbs.ts";

export default definePlugin({
  name: "guard",
  description: "Every rate and per-address limit, and bans on addresses.",
  optional: [Storage, Sessions, Views],
  provides: [Guard],
  config: settings,

  async init(ctx) {
    const post = new Post(ctx);
    const { bans } = post;
    await bans.load();

    guardLogins(post);
    guardSockets(post);
    const sessions = ctx.maybe(Sessions);
    if (sessions) guardSessions(post, sessions);

    ctx.provide(Guard, {
      bans: () => bans.list(),
      ban: (address, terms) => bans.ban(address, terms),
      unban: (address, by) => bans.unban(address, by),
    });
    addVerbs(ctx);
  },
});
