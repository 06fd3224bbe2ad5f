import { setTimeout as pause } from "node:timers/promises";
import type { Context } from "runo";
import { describeNodes, type Membership } from "./membership.ts";
import type { Messenger } from "./messenger.ts";

/** How long a node that is leaving waits for its last messages to arrive. */
const LEAVE_MS = 5000;
const TRIES = 5;

/** Takes this node out of the plan. If `handOver` fails it stays in, for the others to expel safely. */
export async function leave(
  ctx: Context,
  membership: Membership,
  messenger: Messenger,
  runRound: () => Promise<void>,
  handOver: () => Promise<void>,
): Promise<void> {
  membership.phase = "draining";
  await runRound();
  await handOver();

  const responding = () =>
    describeNodes(membership).flatMap((node) => (node.responding ? node.id : []));
  const giveUp = ctx.now() + LEAVE_MS;
  do await pause(20);
  while (!messenger.isDelivered(responding()) && ctx.now() < giveUp);

  membership.phase = "out";
  const isListed = () => membership.plan.nodes.some(({ id }) => id === membership.id);
  for (let tries = 0; isListed() && tries < TRIES; tries++) await runRound();
}
