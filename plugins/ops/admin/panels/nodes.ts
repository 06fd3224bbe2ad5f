import type { Cluster, NodeInfo } from "runo/cluster";
import { html } from "runo/web";
import { badge, dataTable, type Panel } from "../api.ts";

function stateOf({ responding, draining }: NodeInfo) {
  if (!responding) return badge("silent", "bad");
  return draining ? badge("draining", "warn") : badge("up", "good");
}

export const nodesPanel = (cluster: Cluster): Panel => ({
  name: "nodes",
  title: "Nodes",
  group: "Server",
  render: () =>
    html`<p class="intro">
        Charts, plugins, listeners, the log and unknown commands are this node's. Players, accounts,
        bans, flags and reloads are the whole game's.
      </p>
      ${dataTable(
        ["Node", "Role", "State", "Zones", "Asks for"],
        cluster
          .nodes()
          .toSorted((a, b) => a.name.localeCompare(b.name))
          .map((node) => [
            html`<b>${node.name}</b> ${node.id === cluster.id && badge("this node")}`,
            node.role,
            stateOf(node),
            node.zones.toSorted().join(", "),
            node.prefers.join(", "),
          ]),
        "This node has not joined the cluster yet.",
      )}`,
});
