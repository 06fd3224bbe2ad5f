import { graphlib, layout } from "@dagrejs/dagre";
import type { ComponentChildren } from "preact";
import { useId, useMemo } from "preact/hooks";

export interface GraphNode {
  id: string;
  content: ComponentChildren;
  /** Class names. */
  tone: string;
  height: number;
}

export interface GraphEdge {
  from: string;
  to: string;
  tone?: string | undefined;
}

interface Props {
  label: string;
  nodes: readonly GraphNode[];
  edges: readonly GraphEdge[];
  width: number;
  flow: "LR" | "TB";
  selected: string;
  onSelect: (id: string) => void;
}

type Point = { x: number; y: number };

/** A smooth line through the points that the layout gives. */
const curveOf = (points: readonly Point[]) =>
  points
    .map(({ x, y }, at) => {
      const next = points[at + 1];
      if (at === 0 || !next) return `${at === 0 ? "M" : "L"}${x} ${y}`;
      const isLast = at === points.length - 2;
      return `Q${x} ${y} ${isLast ? next.x : (x + next.x) / 2} ${isLast ? next.y : (y + next.y) / 2}`;
    })
    .join("");

/** Boxes and arrows. The boxes are buttons, in the order given. */
export function Graph({ label, nodes, edges, width, flow, selected, onSelect }: Props) {
  const arrow = useId();
  const isTree = flow === "LR";
  const placed = useMemo(() => {
    const graph = new graphlib.Graph<{ width?: number; height?: number }, Partial<Point> & { width: number; height: number }, { points?: Point[] }>();
    graph.setGraph(Object.assign({}, { rankdir: flow, nodesep: isTree ? 8 : 18, ranksep: 30, marginx: 14, marginy: 14, width: 0 }));
    for (const { id, height } of nodes) graph.setNode(id, { width, height });
    for (const { from, to } of edges) graph.setEdge(from, to, {});
    // A tree's children are tried from the top, so their order must stay.
    layout(graph, { disableOptimalOrderHeuristic: isTree });
    return graph;
  }, [JSON.stringify([nodes.map(({ id, height }) => [id, height]), edges.map(({ from, to }) => [from, to])])]);
  const size = placed.graph();

  const lineOf = ({ from, to }: GraphEdge) => {
    if (!isTree) return curveOf(placed.edge(from, to).points ?? []);
    const [{ x = 0, y = 0 }, end] = [placed.node(from), placed.node(to)];
    const [left, right] = [x + width / 2, (end.x ?? 0) - width / 2];
    return `M${left} ${y}H${(left + right) / 2 - 3}V${end.y}H${right}`;
  };
  return (
    <div class="graph" role="group" aria-label={label}>
      <div style={{ width: `${size.width}px`, height: `${size.height}px` }}>
        <svg width={size.width} height={size.height} aria-hidden="true">
          <marker id={arrow} viewBox="0 0 8 8" refX="7" refY="4" markerWidth="7" markerHeight="7" markerUnits="userSpaceOnUse" orient="auto">
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {edges.toSorted((a, b) => (a.tone?.length ?? 0) - (b.tone?.length ?? 0)).map((edge) => (
            <path class={`edge ${edge.tone ?? ""}`} d={lineOf(edge)} marker-end={`url(#${arrow})`} />
          ))}
        </svg>
        {nodes.map(({ id, content, tone, height }) => {
          const { x = 0, y = 0 } = placed.node(id);
          return (
            <button
              key={id}
              type="button"
              class={`node ${tone}`}
              aria-pressed={id === selected}
              style={{ left: `${x - width / 2}px`, top: `${y - height / 2}px`, width: `${width}px`, height: `${height}px` }}
              onClick={() => onSelect(id)}
            >
              {content}
            </button>
          );
        })}
      </div>
    </div>
  );
}
