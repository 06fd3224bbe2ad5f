import { messageOf, type Context } from "runo";
import { ClusterChanged, type ClusterNode, type Role } from "./api.ts";
import { openBucket } from "./bucket.ts";
import { maxPayloadOf, type Bus } from "./bus.ts";
import { describeNodes, runRound, ROUND_MS, type Membership } from "./membership.ts";

/** The timer of the rounds. It is kept, and runs outside the gate: a slow reload must not cost a node its lease. */
interface Heartbeat {
  timer: NodeJS.Timeout | undefined;
  /** Each version of the code puts its own here. */
  beat: ((timed: boolean) => Promise<void>) | undefined;
  running: Promise<void> | undefined;
  /** What `ClusterChanged` last told of. */
  told: string;
  nodes: readonly ClusterNode[];
}

interface Settings {
  game: string;
  node: string;
  lease: number;
  nats: { replicas?: number | undefined };
}

const NO_BUCKET = /stream not found|no responders|not enabled/i;

function startTimer(heartbeat: Heartbeat): NodeJS.Timeout {
  return setInterval(() => void (heartbeat.running ?? heartbeat.beat?.(true)), ROUND_MS);
}

/** Runs this node's rounds from now on. The result runs one more, and resolves when it has ended. */
export function startHeartbeat(
  ctx: Context<Settings>,
  bus: Bus,
  membership: Membership,
  role: () => Role | undefined,
): () => Promise<void> {
  const { game, node: name, lease } = ctx.config;
  const subject = `runo.${game}.plan`;
  const heartbeat = ctx.keep(
    "heartbeat",
    (): Heartbeat => ({
      timer: undefined,
      beat: undefined,
      running: undefined,
      told: "",
      nodes: [],
    }),
    ({ timer }) => clearInterval(timer),
  );

  const tell = ctx.relay("changed", () => {
    const news = JSON.stringify([membership.id, describeNodes(membership)]);
    if (news === heartbeat.told) return;
    heartbeat.told = news;
    const { nodes } = membership.plan;
    const missing = (from: readonly ClusterNode[], among: readonly ClusterNode[]) =>
      from.filter(({ id }) => !among.some((each) => each.id === id));
    for (const node of missing(heartbeat.nodes, nodes))
      ctx.log.info(`${node.name} has left the cluster`);
    for (const node of missing(nodes, heartbeat.nodes))
      ctx.log.info(`${node.name} is in the cluster, as a ${node.role} node`);
    heartbeat.nodes = nodes;
    ctx.emit(ClusterChanged, undefined);
  });

  async function run(timed: boolean): Promise<void> {
    try {
      const changed = await runRound({
        bucket: bus.bucket,
        maxPayload: maxPayloadOf(bus),
        membership,
        name,
        role: role(),
        lease: Math.ceil(lease / ROUND_MS),
        timed,
      });
      if (changed) bus.nats.publish(subject);
      if (membership.failedRounds >= 2) ctx.log.info("the cluster is reachable again");
      membership.failedRounds = 0;
    } catch (error) {
      if (++membership.failedRounds === 2)
        ctx.log.error(
          { code: "CLUSTER_UNREACHABLE" },
          `cannot renew this node's lease, and keeps trying: ${messageOf(error)}`,
        );
      if (NO_BUCKET.test(messageOf(error)))
        bus.bucket = await openBucket(bus.nats, game, ctx.config.nats.replicas).catch(
          () => bus.bucket,
        );
    }
    tell();
  }
  const beat = (timed: boolean) =>
    (heartbeat.running = run(timed).finally(() => (heartbeat.running = undefined)));
  const oneMore = async () => {
    await heartbeat.running;
    await (heartbeat.running ?? heartbeat.beat?.(false));
  };

  heartbeat.beat = beat;
  heartbeat.timer ??= startTimer(heartbeat);
  const callback = ctx.relay("plan", oneMore);
  ctx.keep("plan subscription", () => bus.nats.subscribe(subject, { callback }));
  return oneMore;
}
