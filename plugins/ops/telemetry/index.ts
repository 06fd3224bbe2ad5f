import { definePlugin, Engine, Registry } from "runo";
import { Web } from "runo/web";
import { Telemetry } from "./api.ts";
import { builtInChecks } from "./checks.ts";
import { measureEngine } from "./engine.ts";
import { MetricRegistry } from "./metrics.ts";
import { measureProcess } from "./process.ts";
import { exposition } from "./prometheus.ts";
import { addRoutes } from "./routes.ts";
import { measures } from "./services.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "telemetry",
  description: "Metrics for Prometheus and the dashboard, and a health check.",
  provides: [Telemetry],
  config: settings,

  init(ctx) {
    const metrics = ctx.create(MetricRegistry);
    const checks = new Registry<() => boolean>();
    ctx.provide(Telemetry, (user) => ({
      emit: metrics.emit,
      declare: (signal, metric) => metrics.declare(user, signal, metric),
      probe: (probe) => metrics.probe(user, probe),
      read: (names) => metrics.read(names),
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
      run: () => exposition(metrics.read()).trimEnd(),
    });
  },

  // It depends on nothing, so that any plugin may depend on it, and no reload of theirs restarts it.
  pluginInitialized(_name, ctx, provides = []) {
    if (provides.includes(Web)) addRoutes(ctx);
    for (const service of provides) {
      measures.get(service)?.(ctx);
      builtInChecks.get(service)?.(ctx);
    }
  },
});
