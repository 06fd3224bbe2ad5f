import { definePlugin } from "runo";
import { Cluster } from "runo/cluster";
import { CommandSpans } from "./commands.ts";
import { PortalSpans } from "./portal.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "traces",
  description: "Sends sampled traces of commands to an OpenTelemetry collector.",
  optional: [Cluster],
  config: settings,

  init(ctx) {
    if (!ctx.config.endpoint) return ctx.log.info('traces are off, as no "endpoint" is set');
    ctx.create(CommandSpans);
    ctx.create(PortalSpans);
  },
});
