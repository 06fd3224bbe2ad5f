export { joinNodes } from "./joining.ts";
export { Cluster, ClusterChanged } from "./service.ts";
export type { ClusterNode, NodeInfo, Plan, Role } from "./service.ts";
