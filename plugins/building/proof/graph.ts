/** Work that can be paused at each `yield`. */
export type Work<Result = void> = Generator<void, Result>;

/** A goal, with the ways to it. */
export interface Node {
  readonly kind: string;
  readonly id: string;
  readonly ways: Edge[];
  /** The ways that need it. */
  readonly uses: Edge[];
  had: boolean;
  excused: boolean;
  /** Why it is out of reach, where its ways do not show that. */
  hindrance: (() => string) | undefined;
}

/** A way to a goal. */
export interface Edge {
  readonly gives: Node;
  readonly needs: readonly Node[];
  /** Where it is taken. It is among the needs. */
  readonly from: Node | undefined;
  readonly blocked: string | undefined;
  /** How many of its needs are not had yet. */
  missing: number;
}

/** Gives the goals that follow from one. That one `isGranted` if it was counted as had, by no way. */
type Watcher = (isGranted: boolean) => readonly Node[];

/** Goals and the ways between them. What has been achieved is never lost again. */
export class Graph {
  readonly #kinds = new Map<string, Map<string, Node>>();
  readonly #due: Node[] = [];
  readonly #watchers = new Map<Node, Watcher[]>();

  /** The nodes of one kind, by id. */
  all(kind: string): Map<string, Node> {
    let nodes = this.#kinds.get(kind);
    if (!nodes) this.#kinds.set(kind, (nodes = new Map<string, Node>()));
    return nodes;
  }

  node(kind: string, id: string): Node {
    const nodes = this.all(kind);
    let node = nodes.get(id);
    if (!node) {
      node = { kind, id, ways: [], uses: [], had: false, excused: false, hindrance: undefined };
      nodes.set(id, node);
    }
    return node;
  }

  add(gives: Node, others: readonly Node[], from?: Node, blocked?: string): Edge {
    const needs = from ? [from, ...others] : others;
    const edge = { gives, needs, from, blocked, missing: blocked ? 1 : 0 };
    for (const need of needs) {
      need.uses.push(edge);
      if (!need.had) edge.missing++;
    }
    gives.ways.push(edge);
    if (edge.missing === 0) this.#due.push(gives);
    return edge;
  }

  /** Makes all the ways that a goal has so far wait for one more. */
  hold(goal: Node, until: Node): void {
    for (const edge of goal.ways) {
      edge.missing++;
      until.uses.push(edge);
    }
  }

  watch(goal: Node, watcher: Watcher): void {
    if (!this.#watchers.get(goal)?.push(watcher)) this.#watchers.set(goal, [watcher]);
  }

  /** Counts these goals as had, with all that follows. Gives what was gained. */
  *achieve(goals: readonly Node[]): Work<Node[]> {
    const gained: Node[] = [];
    const due = [...goals, ...this.#due.splice(0)];
    for (const [at, node] of due.entries()) {
      if (node.had) continue;
      node.had = true;
      for (const edge of node.uses) if (--edge.missing === 0) due.push(edge.gives);
      for (const watcher of this.#watchers.get(node) ?? [])
        for (const next of watcher(at < goals.length)) due.push(next);
      if (gained.push(node) % 1000 === 0) yield;
    }
    return gained;
  }
}

/** Tarjan's strongly connected components, each after all that it leads to. */
export function* components<T>(roots: Iterable<T>, next: (node: T) => T[]): Work<T[][]> {
  const found: T[][] = [];
  const numbers = new Map<T, number>();
  const stack: T[] = [];
  const enter = (node: T) => {
    const number = numbers.size;
    numbers.set(node, number);
    return { number, low: number, depth: stack.push(node) - 1, ahead: next(node) };
  };
  let steps = 0;
  for (const root of roots) {
    const path = numbers.has(root) ? [] : [enter(root)];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (++steps % 2000 === 0) yield;
      const other = top.ahead.pop();
      if (other !== undefined) {
        const number = numbers.get(other);
        if (number === undefined) path.push(enter(other));
        else top.low = Math.min(top.low, number);
        continue;
      }
      path.pop();
      const below = path.at(-1);
      if (below) below.low = Math.min(below.low, top.low);
      if (top.low < top.number) continue;
      const members = stack.splice(top.depth);
      for (const member of members) numbers.set(member, Infinity);
      found.push(members);
    }
  }
  return found;
}
