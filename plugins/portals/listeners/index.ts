import { definePlugin, Reloaded, ReloadRefused, z } from "runo";
import {
  endpointSettings,
  ListenerOrdered,
  Listeners,
  ListenersAsked,
  ListenersReported,
} from "./api.ts";
import { ListenerSpec } from "./spec.ts";
import { ListenerRegistry } from "./registry.ts";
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
    const registry = ctx.create(ListenerRegistry);
    ctx.provide(Listeners, (user) => ({
      addProtocol: (name, protocol) => void registry.protocols.add(user, name, protocol),
      listen: (name, protocol, endpoint, setting = []) =>
        registry.add(new ListenerSpec(user, name, protocol, endpoint, setting)),
      hangUp: (id) => registry.connections.hangUp(id),
      list: () => registry.list(),
      suspend: (name) => registry.suspend(name),
      resume: (name) => registry.resume(name),
      drain: (name, ms) => registry.drain(name, ms),
      stop: (name) => registry.stop(name),
      limit: (name, most) => registry.limit(name, most),
    }));
    for (const [name, endpoint] of Object.entries(ctx.config.listen))
      ctx.use(Listeners).listen(name, endpoint.protocol, endpoint, ["listen", name]);
    addVerbs(ctx);

    ctx.onSettle(() => registry.checkProtocols());
    const report = () => ctx.broadcast(ListenersReported, registry.list());
    ctx.on(ListenersAsked, report);
    ctx.on(ListenerOrdered, async ({ name, verb }) => {
      try {
        await registry[verb](name);
      } finally {
        report();
      }
    });
    ctx.on(Reloaded, () => registry.tidy());
    ctx.on(ReloadRefused, () => registry.tidy());
    ctx.every("renew", RENEWAL_CHECK_MS, () => registry.renew());
    ctx.onShutdown(() => registry.closeAll());
  },
});
