import { definePlugin, Reloaded, ReloadRefused, z } from "runo";
import { endpointSettings, Listeners } from "./api.ts";
import { Request } from "./request.ts";
import { Switchboard } from "./switchboard.ts";
import { addVerbs } from "./verbs.ts";

const RENEWAL_CHECK_MS = 60_000;

export default definePlugin({
  name: "listeners",
  description: "Named TCP, TLS and UNIX listeners, for any protocol.",
  provides: [Listeners],
  config: z.object({
    listen: z
      .record(z.string(), endpointSettings().extend({ protocol: z.string() }))
      .default({})
      .describe("More listeners, by name."),
    linger: z
      .int()
      .min(0)
      // The engine gives a plugin ten seconds to close what it keeps.
      .max(9000)
      .default(5000)
      .describe("Milliseconds that a closing connection has to take its last output."),
  }),

  init(ctx) {
    const board = new Switchboard(ctx);
    ctx.provide(Listeners, (user) => ({
      addProtocol: (name, protocol) => void board.protocols.add(user, name, protocol),
      listen: (name, protocol, endpoint, setting = []) =>
        board.add(new Request(user, name, protocol, endpoint, setting)),
      hangUp: (id) => board.callers.hangUp(id),
      list: () => board.list(),
      suspend: (name) => board.suspend(name),
      resume: (name) => board.resume(name),
      drain: (name, ms) => board.drain(name, ms),
      stop: (name) => board.stop(name),
      limit: (name, most) => board.limit(name, most),
    }));
    for (const [name, endpoint] of Object.entries(ctx.config.listen))
      ctx.use(Listeners).listen(name, endpoint.protocol, endpoint, ["listen", name]);
    addVerbs(ctx);

    ctx.onSettle(() => board.checkProtocols());
    ctx.on(Reloaded, () => board.tidy());
    ctx.on(ReloadRefused, () => board.tidy());
    ctx.every("renew", RENEWAL_CHECK_MS, () => board.renew());
    ctx.onShutdown(() => board.closeAll());
  },
});
