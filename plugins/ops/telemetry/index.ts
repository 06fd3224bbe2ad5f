import { definePlugin, Engine, Registry } from "runo";
import { Telemetry } from "./api.ts";
import { measureEngine } from "./engine.ts";
import { Ledger } from "./ledger.ts";
import { measures } from "./play.ts";
import { measureProcess } from "./process.ts";
import { exposition } from "./prometheus.ts";
import { addRoutes } from "./routes.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "telemetry",
  description: "Metrics for Prometheus and the dashboard, and a health check.",
  provides: [Telemetry],
  config: settings,

  init(ctx) {
    const ledger = new Ledger(ctx);
    const checks = new Registry<() => boolean>();
    ctx.provide(Telemetry, (user) => ({
      emit: ledger.emit,
      declare: (signal, metric) => ledger.declare(user, signal, metric),
      probe: (probe) => ledger.probe(user, probe),
      read: (names) => ledger.read(names),
      addCheck: (name, isWell) => checks.add(user, name, isWell),
      failing: () =>
        checks.all
          .filter(({ owner, name, value }) => !owner.attempt(`health check "${name}"`, value))
          .map(({ name }) => name),
    }));

    measureProcess(ctx);
    measureEngine(ctx);
    ctx.use(Engine).addVerb({
      usage: "metrics",
      help: "Print every metric, as Prometheus would get it.",
      run: () => exposition(ledger.read()).trimEnd(),
    });
  },

  // It depends on nothing, so that any plugin may depend on it, and no reload of theirs restarts it.
  pluginInitialized(name, ctx) {
    if (name === "web") addRoutes(ctx);
    measures.get(name)?.(ctx);
  },
});
