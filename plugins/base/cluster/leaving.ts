import { setTimeout as pause } from "node:timers/promises";
import type { Context } from "runo";
import { describeNodes, type Standing } from "./membership.ts";
import type { Post } from "./post.ts";

/** How long a node that is leaving waits for its last messages to arrive. */
const LEAVE_MS = 5000;
const TRIES = 5;

/** Takes this node out of the plan. If `handOver` fails it stays in, for the others to expel safely. */
export async function leave(
  ctx: Context,
  standing: Standing,
  post: Post,
  playRound: () => Promise<void>,
  handOver: () => Promise<void>,
): Promise<void> {
  standing.phase = "draining";
  await playRound();
  await handOver();

  const responding = () =>
    describeNodes(standing).flatMap((node) => (node.responding ? node.id : []));
  const giveUp = ctx.now() + LEAVE_MS;
  do await pause(20);
  while (!post.isDelivered(responding()) && ctx.now() < giveUp);

  standing.phase = "out";
  const isListed = () => standing.plan.nodes.some(({ id }) => id === standing.id);
  for (let tries = 0; isListed() && tries < TRIES; tries++) await playRound();
}
