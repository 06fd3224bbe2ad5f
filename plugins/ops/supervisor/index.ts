import { definePlugin, Engine } from "runo";
import { Cluster, joinNodes } from "runo/cluster";
import { Telemetry } from "runo/telemetry";
import { Web } from "runo/web";
import { LocalCluster } from "./local-cluster.ts";
import { mergeMetricsVerb } from "./metrics-verb.ts";
import { relayPages } from "./pages.ts";
import { settings } from "./settings.ts";
import { notifySystemd } from "./systemd.ts";
import { WorldProcess } from "./world-process.ts";
import { serveAsWorld } from "./world-side.ts";

export default definePlugin({
  name: "supervisor",
  description:
    "Under --supervise, runs the world in a process that can restart behind the sockets.",
  optional: [Web, Telemetry],
  provides: [Cluster],
  config: settings,
  timeout: 130_000,

  init(ctx) {
    const cluster = ctx.create(LocalCluster);
    ctx.provide(Cluster, (user) => cluster.serviceFor(user));
    joinNodes(ctx);
    if (ctx.config.role === "world") return serveAsWorld(ctx);

    const world = ctx.create(WorldProcess);
    relayPages(ctx);
    mergeMetricsVerb(ctx);
    ctx.onLive(() => world.open());
    ctx.onShutdown(() => world.close());
    notifySystemd(ctx);

    ctx.use(Engine).addVerb({
      usage: "restart",
      help: "Start the world again on the code that is on disk, with nobody disconnected.",
      run: () => world.restart(),
    });
  },
});
