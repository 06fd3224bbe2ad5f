import { defineEvent, defineService } from "runo";

/** One run of one process. */
export interface ClusterNode {
  /** Unique to this run. */
  readonly id: string;
  /** From its config, and so the same after a restart. */
  readonly name: string;
  readonly role: "portal" | "world";
  /** The zones that it asks for. */
  readonly prefers: readonly string[];
  /** It is shutting down, and takes no more players. */
  readonly draining: boolean;
}

/** A node as this one sees it. */
export interface NodeInfo extends ClusterNode {
  /** The zones that it owns. */
  readonly zones: readonly string[];
  /** False if it has not been heard from for two seconds. */
  readonly responding: boolean;
  /** False while it says that it cannot serve players, as a world node does without its database. */
  readonly healthy?: boolean;
}

/** Who does what. All nodes share one plan, and change it only by compare-and-set. */
export interface Plan {
  nodes: ClusterNode[];
  /** The id of each zone's owner. */
  zones: Record<string, string>;
}

/** What a node does in the cluster. `cluster-world` and `cluster-portal` each bring one. */
export interface Role {
  name: ClusterNode["role"];
  prefers?: readonly string[];
  /** Whether this node can serve players. The others hear of it with each renewal of its lease. */
  isHealthy?(): boolean;
  /** Runs before a run with this id enters the plan. */
  joining?(id: string): Promise<void>;
  /** Makes sure that a node whose lease has run out can do no more harm. If it resolves to true, the node is struck from the plan. */
  expel(node: ClusterNode): Promise<boolean>;
  /** Changes the plan, or leaves it. It is called twice a second, and the change may not be stored. */
  revise?(plan: Plan, self: ClusterNode): void;
  /** This node has been struck from the plan. If this returns, it joins again as a new run. */
  expelled(): void;
}

/** Every plugin may read this. To run on one process as well, make it `optional`. */
export interface Cluster {
  /** This run's id. */
  readonly id: string;
  /** Whether this is the one world node that does what only one may, such as holding an outside connection. */
  readonly leads: boolean;
  /** True under `--supervise`, where one world process never starts before the last has ended. */
  readonly isLocal?: boolean;
  nodes(): NodeInfo[];
  ownerOf(zone: string): string | undefined;

  /** Sends JSON to one node: in order and exactly once, unless either node is struck from the plan first. */
  send(node: string, topic: string, payload: unknown): void;
  receive(topic: string, handler: (payload: unknown, from: string) => unknown): void;

  /** Makes this process a portal node or a world node. Call it in `init`. */
  serveAs(role: Role): void;
  /** Marks this node as draining, runs `handOver`, waits until all it has sent has arrived, and leaves the plan. */
  leave(handOver: () => Promise<void>): Promise<void>;
}

export const Cluster = defineService<Cluster>("cluster/Cluster");

/** Nodes, their zones, the leader or who is responding have changed. */
export const ClusterChanged = defineEvent("cluster/changed");
