import { Engine, type Context } from "runo";
import { Cluster } from "runo/cluster";
import { exposition, Telemetry } from "runo/telemetry";
import { LocalCluster } from "./local-cluster.ts";
import { mergeMetrics } from "./metrics.ts";

const ANSWER_MS = 2000;

/** Makes `runo ctl metrics` give both processes' metrics, or the portal's alone while the world is down. */
export function mergeMetricsVerb(ctx: Context): void {
  const telemetry = ctx.maybe(Telemetry);
  if (!telemetry) return;
  const cluster = ctx.create(LocalCluster);
  const waiting: ((world: string) => void)[] = [];
  const answer = (world: string) => waiting.splice(0).forEach((resolve) => resolve(world));
  const overdue = ctx.timer("metrics overdue", () => answer(""));
  ctx.use(Cluster).receive("metrics", (world) => answer(String(world)));
  ctx.effect(() => answer(""));

  ctx.use(Engine).addVerb({
    usage: "metrics",
    help: "Print every metric, as Prometheus would get it.",
    async run() {
      cluster.send("metrics wanted");
      overdue.start("", ANSWER_MS);
      const world = await new Promise<string>((resolve) => waiting.push(resolve));
      return mergeMetrics(world, exposition(telemetry.read())).trimEnd();
    },
  });
}

/** The world's side of that. */
export function answerForMetrics(ctx: Context): void {
  const cluster = ctx.use(Cluster);
  cluster.receive("metrics wanted", (_, portal) =>
    cluster.send(portal, "metrics", exposition(ctx.maybe(Telemetry)?.read() ?? [])),
  );
}
