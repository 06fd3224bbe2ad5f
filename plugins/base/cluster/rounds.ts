import { messageOf, type Context } from "runo";
import { ClusterChanged, type ClusterNode, type Role } from "./api.ts";
import { openBucket, type Bus } from "./bus.ts";
import { describeNodes, playRound, ROUND_MS, type Standing } from "./membership.ts";

/** The timer of the rounds. It is kept, and runs outside the gate: a slow reload must not cost a node its lease. */
interface Pulse {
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
  nats: { replicas: number };
}

const NO_BUCKET = /stream not found|no responders|not enabled/i;

function beatOn(pulse: Pulse): NodeJS.Timeout {
  return setInterval(() => void (pulse.running ?? pulse.beat?.(true)), ROUND_MS);
}

/** Plays this node's rounds from now on. The result plays one more, and resolves when it has ended. */
export function startRounds(
  ctx: Context<Settings>,
  bus: Bus,
  standing: Standing,
  role: () => Role | undefined,
): () => Promise<void> {
  const { game, node: name, lease } = ctx.config;
  const subject = `runo.${game}.plan`;
  const pulse = ctx.keep(
    "pulse",
    (): Pulse => ({ timer: undefined, beat: undefined, running: undefined, told: "", nodes: [] }),
    ({ timer }) => clearInterval(timer),
  );

  const tell = ctx.relay("changed", () => {
    const news = JSON.stringify([standing.id, describeNodes(standing)]);
    if (news === pulse.told) return;
    pulse.told = news;
    const { nodes } = standing.plan;
    const missing = (from: readonly ClusterNode[], among: readonly ClusterNode[]) =>
      from.filter(({ id }) => !among.some((each) => each.id === id));
    for (const node of missing(pulse.nodes, nodes))
      ctx.log.info(`${node.name} has left the cluster`);
    for (const node of missing(nodes, pulse.nodes))
      ctx.log.info(`${node.name} is in the cluster, as a ${node.role} node`);
    pulse.nodes = nodes;
    ctx.emit(ClusterChanged, undefined);
  });

  async function play(timed: boolean): Promise<void> {
    try {
      const changed = await playRound({
        bucket: bus.bucket,
        standing,
        name,
        role: role(),
        lease: Math.ceil(lease / ROUND_MS),
        timed,
      });
      if (changed) bus.nats.publish(subject);
      if (standing.failedRounds >= 2) ctx.log.info("the cluster is reachable again");
      standing.failedRounds = 0;
    } catch (error) {
      if (++standing.failedRounds === 2)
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
    (pulse.running = play(timed).finally(() => (pulse.running = undefined)));
  const oneMore = async () => {
    await pulse.running;
    await (pulse.running ?? pulse.beat?.(false));
  };

  pulse.beat = beat;
  pulse.timer ??= beatOn(pulse);
  const callback = ctx.relay("plan", oneMore);
  ctx.keep("plan subscription", () => bus.nats.subscribe(subject, { callback }));
  return oneMore;
}
