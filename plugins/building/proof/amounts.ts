import type { Edge, Graph, Node } from "./graph.ts";

/** A goal that is achieved once a player can get `amount` of another. */
export interface Demand {
  node: Node;
  of: Node;
  amount: number;
  because: string;
  except: string | undefined;
}

/** Adds up what can be had of one goal, and meets the demands for it as the total grows. */
class Tally {
  total = 0;
  /** The smallest is last. */
  readonly #unmet: Demand[];

  constructor(demands: readonly Demand[]) {
    this.#unmet = demands.toSorted((a, b) => b.amount - a.amount);
  }

  add(amount: number): Node[] {
    this.total += amount;
    const first = this.#unmet.findLastIndex((demand) => demand.amount > this.total) + 1;
    return this.#unmet.splice(first).map(({ node }) => node);
  }
}

/** Makes the graph count. Call it once all ways are known. A way that is not among `counts` yields without end. */
export function addDemands(
  graph: Graph,
  demands: readonly Demand[],
  counts: ReadonlyMap<Edge, number>,
): void {
  const groups = new Map<string, Demand[]>();
  for (const demand of demands) {
    const key = `${demand.of.kind} ${demand.of.id} ${demand.except}`;
    if (!groups.get(key)?.push(demand)) groups.set(key, [demand]);
  }
  for (const [key, group] of groups) {
    const [first] = group;
    if (!first) continue;
    const { of, except } = first;
    const tally = new Tally(group);
    // An item that is dropped and picked up again is still one item.
    const forms = of.kind === "item" ? [of, graph.node("near", of.id)] : [of];
    const isNew = ({ needs, blocked }: Edge) =>
      !blocked &&
      !needs.some((need) => need.kind === except || (needs.length === 1 && forms.includes(need)));
    const supplies = forms
      .flatMap(({ ways }) => ways.filter(isNew))
      .map((way, at) => {
        const supply = graph.node("supply", `${key} ${at}`);
        graph.add(supply, way.needs);
        graph.watch(supply, () => tally.add(counts.get(way) ?? Infinity));
        return supply;
      });
    for (const form of forms) graph.watch(form, (isGranted) => tally.add(isGranted ? Infinity : 0));

    // These ways are never taken. They make a shortage rank after the faults that may cause it.
    const everything = graph.node("supply", key);
    graph.add(everything, supplies, undefined, "it is only counted");
    for (const { node, because } of group) {
      graph.add(node, [everything]);
      node.hindrance = () =>
        `${because}, but ${tally.total > 0 ? `only ${tally.total}` : "none"} can be had by then`;
    }
  }
}
