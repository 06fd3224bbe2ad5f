import { graphlib, layout } from "@dagrejs/dagre";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";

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
  isTree?: boolean;
  selected: string;
  onSelect: (id: string) => void;
}

type Point = { x: number; y: number };

/** A smooth line through the points that the layout gives. */
const curveOf = (points: readonly Point[]) =>
  points
    .map(({ x, y }, at) => {
      const next = points[at + 1];
      // The last curve ends there already, and a line of no length would turn the arrowhead.
      if (!next && at > 1) return "";
      if (at === 0 || !next) return `${at === 0 ? "M" : "L"}${x} ${y}`;
      const isLast = at === points.length - 2;
      return `Q${x} ${y} ${isLast ? next.x : (x + next.x) / 2} ${isLast ? next.y : (y + next.y) / 2}`;
    })
    .join("");

interface Layout {
  size: { width?: number; height?: number };
  centreOf(id: string): Partial<Point>;
  lineOf(edge: GraphEdge): string;
}

const MARGIN = 14;
const INDENT = 30;

function inLayers({ nodes, edges, width }: Props): Layout {
  const graph = new graphlib.Graph<
    Layout["size"],
    Partial<Point> & { width: number; height: number },
    { points?: Point[] }
  >();
  const options = { nodesep: 14, ranksep: 30, marginx: MARGIN, marginy: MARGIN, width: 0 };
  graph.setGraph(options);
  for (const { id, height } of nodes) graph.setNode(id, { width, height });
  for (const { from, to } of edges) graph.setEdge(from, to, {});
  layout(graph);
  return {
    size: graph.graph(),
    centreOf: (id) => graph.node(id),
    lineOf: ({ from, to }) => curveOf(graph.edge(from, to).points ?? []),
  };
}

/** Each node is below the one before it and indented from its parent, so a tree reads in the order that it runs. */
function asOutline({ nodes, edges, width }: Props): Layout {
  const parents = new Map(edges.map(({ from, to }) => [to, from]));
  const centres = new Map<string, Point>();
  const size = { width: 0, height: MARGIN };
  for (const { id, height } of nodes) {
    const parent = centres.get(parents.get(id) ?? "");
    const x = parent ? parent.x + INDENT : MARGIN + width / 2;
    centres.set(id, { x, y: size.height + height / 2 });
    size.width = Math.max(size.width, x + width / 2 + MARGIN);
    size.height += height + 6;
  }
  const centreOf = (id: string) => centres.get(id) ?? { x: 0, y: 0 };
  const leftOf = (id: string) => centreOf(id).x - width / 2;
  return {
    size,
    centreOf,
    lineOf: ({ from, to }) =>
      `M${leftOf(from) + 12} ${centreOf(from).y}V${centreOf(to).y}H${leftOf(to)}`,
  };
}

/** Boxes and arrows. The boxes are one stop for Tab, and the arrow keys go through them in the order given. */
export function Graph(props: Props) {
  const { label, nodes, edges, width, isTree, selected, onSelect } = props;
  const arrow = useId();
  const placed = useMemo(
    () => (isTree ? asOutline : inLayers)(props),
    [
      JSON.stringify([
        nodes.map(({ id, height }) => [id, height]),
        edges.map(({ from, to }) => [from, to]),
      ]),
    ],
  );
  const { size } = placed;
  const frame = useRef<HTMLDivElement>(null);
  const chosen = Math.max(
    nodes.findIndex(({ id }) => id === selected),
    0,
  );
  useLayoutEffect(() => {
    const { x = 0 } = placed.centreOf(nodes[chosen]?.id ?? "");
    if (!isTree) frame.current?.scrollTo({ left: x - frame.current.clientWidth / 2 });
  }, []);
  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
    const next = step && nodes[chosen + step];
    if (!next) return;
    event.preventDefault();
    onSelect(next.id);
    frame.current?.querySelectorAll("button")[chosen + step]?.focus();
  };
  return (
    <div ref={frame} class="graph" role="group" aria-label={label} onKeyDown={onKeyDown}>
      <div style={{ width: `${size.width}px`, height: `${size.height}px` }}>
        <svg width={size.width} height={size.height} aria-hidden="true">
          <marker
            id={arrow}
            viewBox="0 0 8 8"
            refX="7"
            refY="4"
            markerWidth="7"
            markerHeight="7"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0 0L8 4L0 8z" />
          </marker>
          {edges
            .toSorted((a, b) => (a.tone?.length ?? 0) - (b.tone?.length ?? 0))
            .map((edge) => (
              <path
                class={`edge ${edge.tone ?? ""}`}
                d={placed.lineOf(edge)}
                marker-end={`url(#${arrow})`}
              />
            ))}
        </svg>
        {nodes.map(({ id, content, tone, height }, at) => {
          const { x = 0, y = 0 } = placed.centreOf(id);
          return (
            <button
              key={id}
              type="button"
              class={`node ${tone}`}
              aria-pressed={id === selected}
              tabIndex={at === chosen ? 0 : -1}
              style={{
                left: `${x - width / 2}px`,
                top: `${y - height / 2}px`,
                width: `${width}px`,
                height: `${height}px`,
              }}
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
