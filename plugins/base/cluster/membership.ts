import { randomBytes } from "node:crypto";
import type { KV } from "@nats-io/kv";
import { messageOf } from "runo";
import type { ClusterNode, NodeInfo, Plan, Role } from "./api.ts";
import { decodePlan, encodePlan } from "./plan-format.ts";

/** Each node renews its lease, and reads the plan and the others' leases, this often. */
export const ROUND_MS = 500;
const SILENT_ROUNDS = 4;
/** What a node writes in its lease while it cannot serve players. */
const UNHEALTHY = "unhealthy";

/** What this node knows of the cluster. It is kept through reloads, outside rollback. */
export interface Membership {
  id: string;
  phase: "joining" | "in" | "draining" | "out";
  plan: Plan;
  /**
   * For each other node, the revision of its lease and for how many rounds that has stood still.
   * Only this node's own successful rounds count, so no clocks need agree, and neither a pause of
   * this process nor an outage of NATS makes anyone else look dead.
   */
  leases: Map<string, { revision: number; still: number }>;
  /** The nodes, this one included, whose leases say that they cannot serve players. */
  unhealthy: Set<string>;
  failedRounds: number;
  /** Runs that have been struck from the plan, whose messages no longer count. */
  gone: Set<string>;
}

const newId = (name: string) => `${name}_${randomBytes(4).toString("hex")}`;

export const newMembership = (name: string): Membership => ({
  id: newId(name),
  phase: "joining",
  plan: { nodes: [], zones: {} },
  leases: new Map(),
  unhealthy: new Set(),
  failedRounds: 0,
  gone: new Set(),
});

export function describeNodes({ plan, leases, unhealthy, failedRounds }: Membership): NodeInfo[] {
  return plan.nodes.map((node) => ({
    ...node,
    // Every broadcast asks for the nodes, and a world may have thousands of zones.
    get zones() {
      return Object.keys(plan.zones).filter((zone) => plan.zones[zone] === node.id);
    },
    responding: failedRounds < 2 && (leases.get(node.id)?.still ?? 0) < SILENT_ROUNDS,
    healthy: !unhealthy.has(node.id),
  }));
}

/** The word for a node in `runo ctl nodes`. */
export function stateOf({ responding, draining, healthy }: NodeInfo): string {
  if (!responding) return "silent";
  if (draining) return "draining";
  return healthy ? "up" : "failing";
}

function noteHealth({ unhealthy }: Membership, id: string, lease: string | undefined): void {
  if (lease === UNHEALTHY) unhealthy.add(id);
  else unhealthy.delete(id);
}

/** The longest-serving world node leads. */
export const leaderOf = ({ nodes }: Plan): string | undefined =>
  nodes.find(({ role }) => role === "world")?.id;

export interface Round {
  bucket: KV;
  maxPayload: number;
  membership: Membership;
  name: string;
  /** Absent while its plugin reloads. The lease is renewed all the same. */
  role: Role | undefined;
  /** How many rounds a lease lasts. */
  lease: number;
  /** Whether this round counts towards others' leases running out. */
  timed: boolean;
}

/** Renews this node's lease, and brings the plan up to date. True if it changed the plan. */
export async function runRound({
  bucket,
  maxPayload,
  membership,
  name,
  role,
  lease,
  timed,
}: Round): Promise<boolean> {
  const health = role?.isHealthy?.() === false ? UNHEALTHY : "";
  noteHealth(membership, membership.id, health);
  if (membership.phase !== "out") await bucket.put(`lease.${membership.id}`, health);
  const stored = await bucket.get("plan");
  const { nodes, zones } = decodePlan(stored?.value);
  accept(membership, { nodes, zones });
  await Promise.all(
    nodes.map(async ({ id }) => {
      if (id === membership.id) return;
      const entry = await bucket.get(`lease.${id}`);
      const revision = entry?.revision ?? 0;
      noteHealth(membership, id, entry?.string());
      const last = membership.leases.get(id);
      membership.leases.set(id, {
        revision,
        still: last?.revision === revision ? last.still + Number(timed) : 0,
      });
    }),
  );
  if (!role) return false;

  const listed = nodes.some(({ id }) => id === membership.id);
  if (listed && membership.phase === "joining") membership.phase = "in";
  if (!listed && membership.phase === "in") {
    role.expelled();
    Object.assign(membership, { id: newId(name), phase: "joining" });
    return false;
  }
  if (membership.phase === "joining") await role.joining?.(membership.id);

  const self: ClusterNode = {
    id: membership.id,
    name,
    role: role.name,
    prefers: role.prefers ?? [],
    draining: membership.phase === "draining",
  };
  const struck = new Set(membership.phase === "out" ? [self.id] : []);
  for (const node of nodes) {
    if (
      (membership.leases.get(node.id)?.still ?? 0) >= lease &&
      (await role.expel(node).catch(() => false))
    )
      struck.add(node.id);
  }
  const next: Plan = {
    nodes: (membership.phase === "joining" ? [...nodes, self] : nodes)
      .map((node) => (node.id === self.id ? self : node))
      .filter(({ id }) => !struck.has(id)),
    zones: Object.fromEntries(Object.entries(zones).filter(([, owner]) => !struck.has(owner))),
  };
  if (next.nodes.includes(self)) role.revise?.(next, self);
  if (JSON.stringify(next) === JSON.stringify({ nodes, zones })) return false;

  try {
    const bytes = encodePlan(next, maxPayload);
    await (stored ? bucket.update("plan", bytes, stored.revision) : bucket.create("plan", bytes));
  } catch (error) {
    // Another node changed it first; the next round starts from that.
    if (/wrong last sequence/.test(messageOf(error))) return true;
    throw error;
  }
  if (membership.phase === "joining") membership.phase = "in";
  accept(membership, next);
  for (const id of struck) await bucket.purge(`lease.${id}`);
  return true;
}

function accept(membership: Membership, plan: Plan): void {
  for (const { id } of membership.plan.nodes) {
    if (plan.nodes.some((node) => node.id === id)) continue;
    membership.gone.add(id);
    membership.leases.delete(id);
    membership.unhealthy.delete(id);
  }
  membership.plan = plan;
}
