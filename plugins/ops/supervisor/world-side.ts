import { Engine, type Context } from "runo";
import { Cluster } from "runo/cluster";
import { Telemetry } from "runo/telemetry";
import { LocalCluster, PORTAL_ID } from "./local-cluster.ts";
import { answerForMetrics } from "./metrics-verb.ts";

export const BEAT_MS = 500;

/** Joins the world process to its parent, and shows the parent that it is alive. */
export function serveAsWorld(ctx: Context): void {
  const cluster = ctx.create(LocalCluster);
  const { channel } = cluster;
  const orphaned = ctx.relay("orphaned", () => ctx.use(Engine).stop("the end of the supervisor"));
  const health = ctx.keep("health", () => ({ isWell: true, written: Promise.resolve() }));

  const checkHealth = () => {
    const isAble = cluster.roles.all[0]?.value.isHealthy?.() ?? true;
    const failing = ctx.maybe(Telemetry)?.failing() ?? [];
    // That check only repeats what is being worked out here.
    health.isWell = isAble && failing.every((name) => name === "world nodes");
  };
  ctx.every("health", BEAT_MS, checkHealth);
  answerForMetrics(ctx);

  // A batch runs once the whole game has started.
  const announce = ctx.batch("announce", () => {
    ctx.keep("beat", () => startBeating(health), clearInterval);
    cluster.send("ready");
  });
  ctx.onLive(() => {
    ctx.keep("parent", () => {
      channel.write = (batch) =>
        void (health.written = new Promise((done) => process.send?.(batch, () => done())));
      channel.peer = { id: PORTAL_ID, responding: true, draining: false, healthy: true };
      process.on("message", cluster.take.bind(undefined, PORTAL_ID)).on("disconnect", orphaned);
      if (!process.connected) orphaned();
      announce();
    });
  });
  ctx.use(Engine).addVerb({
    usage: "stop",
    help: "Save, and shut the game down.",
    run: () => (ctx.use(Cluster).send(PORTAL_ID, "stop", undefined), "Stopping."),
  });
  ctx.use(Engine).addVerb({
    usage: "restart",
    help: "Start the world again on the code that is on disk, with nobody disconnected.",
    run: () => (
      ctx.use(Cluster).send(PORTAL_ID, "restart", undefined),
      "Restarting, if the check passes."
    ),
  });
  ctx.onShutdown(() => (cluster.flush(), health.written));
}

/** Not a timer of the game, since those wait during a reload, and a slow reload is no hang. */
const startBeating = (health: { isWell: boolean }) =>
  setInterval(() => process.send?.(`[["beat",${health.isWell}]]`, () => {}), BEAT_MS);
