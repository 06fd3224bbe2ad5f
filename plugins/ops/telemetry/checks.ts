import { defineVeto, type Context } from "runo";
import { Cluster } from "runo/cluster";
import { Listeners } from "runo/listeners";
import { Portals } from "runo/sessions";
import { Storage } from "runo/storage";
import { Telemetry } from "./api.ts";

/** How the check on portals asks about listeners, whose service only the other context may use. */
const MayReach = defineVeto<string>("telemetry/may-reach");

function storage(ctx: Context): void {
  ctx.use(Telemetry).addCheck("storage", () => {
    const storage = ctx.use(Storage);
    return storage.isHealthy?.() ?? !storage.progress.failing;
  });
}

/** A portal with no listener of its own, such as websocket, is reached through another's. */
function listeners(ctx: Context): void {
  ctx.veto(MayReach, (portal) => {
    const own = ctx
      .use(Listeners)
      .list()
      .filter(({ protocol }) => protocol === portal);
    return own.length > 0 && own.every(({ status }) => status !== "listening")
      ? "no listener accepts connections"
      : undefined;
  });
}

function portals(ctx: Context): void {
  const isReachable = (portal: string) => ctx.ask(MayReach, portal) === undefined;
  ctx
    .use(Telemetry)
    .addCheck("portals", () => ctx.use(Portals).accepting?.().some(isReachable) ?? true);
}

function cluster(ctx: Context): void {
  const telemetry = ctx.use(Telemetry);
  const serving = () =>
    ctx
      .use(Cluster)
      .nodes()
      .filter(({ responding, draining }) => responding && !draining);
  telemetry.addCheck("cluster", () => serving().some(({ id }) => id === ctx.use(Cluster).id));
  telemetry.addCheck("world nodes", () =>
    serving().some(({ role, healthy = true }) => role === "world" && healthy),
  );
}

/** The health checks to add while each service is up, whichever plugin provides it. */
export const builtInChecks = new Map<string, (ctx: Context) => void>([
  [Storage, storage],
  [Listeners, listeners],
  [Portals, portals],
  [Cluster, cluster],
]);
