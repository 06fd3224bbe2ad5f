import type { Path } from "runo";
import { zoneOf } from "runo/world";
import type { Chart, Obstacle } from "./chart.ts";
import { components, type Node, type Work } from "./graph.ts";
import { describeLosses, describeTrail, trailFrom } from "./reasons.ts";

/** A warning that has yet to be given its file and line. */
export interface Finding {
  zone: string;
  at: Path;
  code: string;
  cause: string;
  remedy?: string | undefined;
}

export const placeOfRoom = ({ id }: Node): Pick<Finding, "zone" | "at"> => ({
  zone: zoneOf(id),
  at: ["rooms", id.slice(id.indexOf(":") + 1)],
});

const THINGS = ["item", "npc", "amount"];

const unmetNeeds = ({ ways }: Node) => ways.flatMap(({ needs }) => needs.filter(({ had }) => !had));
const isNextDoor = ({ ways }: Node) => ways.some(({ from }) => from?.had);

/**
 * Finds why goals are out of reach. It reports one fault, counts that as mended and walks on, so
 * what lies behind a fault is not reported too. Mending only adds to what a player has, so every
 * later warning is true of the world as it is.
 */
export class Causes {
  readonly #found: Finding[] = [];
  /** A goal ranks after all that it waits for. */
  readonly #ranks = new Map<Node, number>();
  #waiting: Obstacle[] = [];

  /** `reached` is what players get to, and the rooms of the drafts are added to it. */
  constructor(
    private readonly chart: Chart,
    private readonly reached: Set<Node>,
  ) {}

  *find(): Work<Finding[]> {
    const { graph, listed, obstacles } = this.chart;
    const rooms = [...listed].filter(({ had }) => !had);
    this.#waiting = obstacles.filter(({ goal }) => !goal.had);
    const goals = [...this.#waiting.map(({ goal }) => goal), ...rooms];
    for (const [rank, members] of (yield* components(goals, unmetNeeds)).entries())
      for (const node of members) this.#ranks.set(node, rank);
    // In a circle, a locked door says more than the room behind it.
    const order = ({ goal }: Obstacle) => this.#rank(goal) + (goal.kind === "room" ? 0.5 : 0);
    this.#waiting.sort((a, b) => order(a) - order(b));

    const { drafts } = this.chart;
    if (drafts.size > 0) {
      yield* this.#reportObstacles(({ zone, partOf }) => !drafts.has(zone) && !partOf?.hindrance);
      yield* this.#openDrafts();
    }
    yield* this.#reportObstacles();
    // What is closed on purpose comes second, so that a key which was left there is still missed.
    yield* graph.achieve(rooms.filter(({ excused }) => excused));
    for (let next; (next = this.#next(() => true));) yield* graph.achieve([next.goal]);
    for (const room of this.#likeliestFirst(rooms)) {
      if (room.had) continue;
      yield* this.#reportRoom(room);
      yield* this.#reportObstacles();
    }
    return this.#found;
  }

  *#openDrafts(): Work {
    const { drafts, listed } = this.chart;
    const rooms = (yield* this.chart.openDrafts()).filter((node) => listed.has(node));
    for (const room of rooms) this.reached.add(room);
    const [first, ...others] = rooms.filter(
      ({ id, excused }) => !excused && !drafts.has(zoneOf(id)),
    );
    if (!first) return;
    const warning = `the room "${first.id}" cannot be reached`;
    this.#found.push({
      ...placeOfRoom(first),
      code: "PROOF_UNREACHABLE",
      cause: `${warning}: the way there leads through a draft.${this.#losses(others, warning)}`,
    });
  }

  #rank(node: Node): number {
    return this.#ranks.get(node) ?? 0;
  }

  #likeliestFirst(rooms: readonly Node[]): Node[] {
    const keyed = rooms.map((room) => ({
      room,
      key: this.#rank(room) - (isNextDoor(room) ? 0.5 : 0),
    }));
    return keyed.sort((a, b) => a.key - b.key).map(({ room }) => room);
  }

  /** The first obstacle that a player now stands before. */
  #next(accepts: (obstacle: Obstacle) => boolean): Obstacle | undefined {
    return this.#waiting.find(
      (each) =>
        !each.goal.had && !each.unless?.had && each.once.every(({ had }) => had) && accepts(each),
    );
  }

  *#reportObstacles(accepts: (obstacle: Obstacle) => boolean = () => true): Work {
    const meant = new Set<Obstacle>();
    for (let next; (next = this.#next((each) => !meant.has(each) && accepts(each))); yield) {
      const { goal, partOf, warning, zone, at, code } = next;
      const trail = goal.kind === "room" ? { nodes: [goal] } : trailFrom(goal);
      const isMeant =
        (partOf?.excused && !partOf.had) ||
        trail.nodes.some(({ kind, excused }) => excused && kind !== "room");
      const last = trail.nodes.at(-1) ?? goal;
      const root = !isMeant && last.kind === "room" && this.#rootOf(last);
      if (isMeant) meant.add(next);
      else if (root)
        yield* this.#reportRoom(
          root,
          trail.nodes.find(({ kind }) => kind === "item"),
        );
      else {
        const [plain, circular] = [false, true].map((each) => describeTrail(trail, warning, each));
        const gained = yield* this.chart.graph.achieve([goal]);
        const reason =
          goal.kind === "room"
            ? (goal.hindrance?.() ?? "no player can get there")
            : last !== goal && last.had
              ? circular
              : plain;
        // Other locks that take the same key need no warning of their own.
        const things = trail.nodes.filter(({ kind }) => THINGS.includes(kind));
        const more = yield* this.chart.graph.achieve(things);
        const losses = this.#losses([...gained, ...more], warning);
        this.#found.push({ zone, at, code, cause: `${warning}: ${reason}.${losses}` });
      }
    }
  }

  /** The room to blame for this one's being out of reach. Undefined if a door or a mark is to blame. */
  #rootOf(room: Node): Node | undefined {
    const behind = new Set([room]);
    for (const each of behind) {
      if (each.excused || each.hindrance) return undefined;
      for (const { from, needs } of each.ways) {
        if (from?.had && needs.some(({ kind, had }) => kind === "door" && !had)) return undefined;
        if (from?.kind === "room" && !from.had) behind.add(from);
      }
    }
    return this.#likeliestFirst([...behind].filter((each) => this.chart.listed.has(each)))[0];
  }

  *#reportRoom(room: Node, wanted?: Node): Work {
    const warning = `the room "${room.id}" cannot be reached`;
    const isJoined = room.ways.some(({ from }) => from?.kind !== "room" || from.had);
    const trail = isJoined ? trailFrom(room) : { nodes: [room] };
    const [plain, circular] = [false, true].map((each) => describeTrail(trail, "", each));
    const gained = yield* this.chart.graph.achieve([room]);
    if (trail.nodes.some(({ kind, excused }) => excused && kind !== "room")) return;
    const last = trail.nodes.at(-1);
    const reason = last !== room && last?.had ? circular : plain;
    const held = wanted?.had ? ` Nor can "${wanted.id}" be had.` : "";
    this.#found.push({
      ...placeOfRoom(room),
      code: "PROOF_UNREACHABLE",
      cause: `${warning}: ${reason}.${held}${this.#losses(gained, warning)}`,
      remedy: 'If that is meant, give it "meant: unreachable".',
    });
  }

  #losses(gained: readonly Node[], named: string): string {
    const news = gained.filter(({ id }) => !named.includes(`"${id}"`));
    return describeLosses(
      news.filter((node) => this.chart.listed.has(node)),
      news.filter(({ kind }) => kind === "quest"),
    );
  }
}
