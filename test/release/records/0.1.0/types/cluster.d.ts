import type * as $cluster from "runo/cluster";
import type * as $runo from "runo";
export interface ClusterNode {
    readonly id: string;
    readonly name: string;
    readonly role: "portal" | "world";
    readonly prefers: readonly string[];
    readonly draining: boolean;
}
export interface NodeInfo extends $cluster.ClusterNode {
    readonly zones: readonly string[];
    readonly responding: boolean;
}
export interface Plan {
    nodes: $cluster.ClusterNode[];
    zones: Record<string, string>;
}
export interface Role {
    name: $cluster.ClusterNode["role"];
    prefers?: readonly string[];
    joining?(id: string): Promise<void>;
    expel(node: $cluster.ClusterNode): Promise<boolean>;
    revise?(plan: $cluster.Plan, self: $cluster.ClusterNode): void;
    expelled(): void;
}
export interface Cluster {
    readonly id: string;
    readonly leads: boolean;
    nodes(): $cluster.NodeInfo[];
    ownerOf(zone: string): string | undefined;
    send(node: string, topic: string, payload: unknown): void;
    receive(topic: string, handler: (payload: unknown, from: string) => unknown): void;
    serveAs(role: $cluster.Role): void;
    leave(handOver: () => Promise<void>): Promise<void>;
}
export declare const Cluster: $runo.Service<$cluster.Cluster>;
export declare const ClusterChanged: $runo.GameEvent<void>;
