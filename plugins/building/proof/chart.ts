import type { Path } from "runo";
import { exitName, type Room, type Rooms } from "runo/rooms";
import { resolveId, zoneOf, type Goal, type Way } from "runo/world";
import { addDemands } from "./amounts.ts";
import { Graph, type Edge, type Node, type Work } from "./graph.ts";
import type { Suspicions } from "./guesses.ts";
import type { Survey } from "./survey.ts";

/** A goal that deserves a warning if nobody can achieve it. */
export interface Obstacle {
  goal: Node;
  once: readonly Node[];
  zone: string;
  at: Path;
  code: string;
  warning: string;
  /** There is no warning if this is excused and out of reach. */
  partOf?: Node | undefined;
  /** There is no warning if this is had. */
  unless?: Node | undefined;
}

/** What the proof must take for granted. `rooms` are those whose doors some plugin may open. */
type Granted = Suspicions & { rooms: ReadonlySet<string> };

interface Restriction {
  needs: Node[];
  blocked?: string | undefined;
}

const UNRESTRICTED: Restriction = { needs: [] };

/** A plugin may supply rooms without end. */
const MOST_SUPPLIED = 100_000;

/** The whole world as a graph: what plugins have described, and the exits of the rooms. */
export class Chart {
  readonly graph = new Graph();
  /** The rooms that zone files list, in their order. */
  readonly listed = new Set<Node>();
  readonly obstacles: Obstacle[] = [];
  readonly assumed = new Set<Node>();
  /** The zones that are drafts, each with the goal that its walk starts from. */
  readonly drafts = new Map<string, Node>();
  readonly #published = this.graph.node("drafts", "published");
  readonly #counts = new Map<Edge, number>();
  readonly #restrictions = new Map<Node, Restriction>();
  /** Rooms that stand for many, and whose exits are not walked. */
  readonly #merged = new Set<string>();
  readonly #walked = new Set<Node>();
  /** Ways whose goal depends on what else there is. */
  readonly #open: { way: Way; zone: string }[] = [];
  readonly #doors: { door: Node; room: Node; exit: string }[] = [];

  constructor(
    private readonly rooms: Rooms,
    private readonly surveys: ReadonlyMap<string, Survey>,
    private readonly guesses: Granted,
  ) {}

  /** False if the world has too many supplied rooms to know. */
  *draw(): Work<boolean> {
    for (const { zone, restrictions, assumed, excused, expectations } of this.surveys.values()) {
      const node = (goal: Goal) => this.nodeOf(goal, zone);
      for (const { id } of this.rooms.inZone(zone)) this.listed.add(this.graph.node("room", id));
      for (const goal of assumed)
        if (isPattern(goal)) this.#open.push({ way: { gives: goal }, zone });
        else this.assumed.add(node(goal));
      for (const goal of excused) node(goal).excused = true;
      for (const { goal, by } of restrictions) {
        const known = this.#restrictions.get(node(goal)) ?? { needs: [] };
        if (typeof by === "string") known.blocked = by;
        else known.needs.push(node(by));
        this.#restrictions.set(node(goal), known);
      }
      for (const { goal, once, partOf, ...rest } of expectations) {
        const nodes = { goal: node(goal), once: once.map(node), partOf: partOf && node(partOf) };
        this.obstacles.push({ ...rest, ...nodes, zone });
      }
      yield;
    }
    for (const { zone, ways } of this.surveys.values()) {
      for (const way of ways)
        if (way.gives.exit !== undefined || isPattern(way.gives)) this.#open.push({ way, zone });
        else this.#add(this.nodeOf(way.gives, zone), way, zone);
      yield;
    }
    // Rooms that exits lead to join the map while it is being read.
    for (const node of this.graph.all("room").values()) {
      const room = this.#merged.has(node.id) ? undefined : this.rooms.get(node.id);
      if (room) this.#addExits(node, room);
      if (this.#walked.add(node).size % 200 === 0) yield;
      if (this.#walked.size > this.listed.size + MOST_SUPPLIED) return false;
    }
    for (const { way, zone } of this.#open) {
      for (const node of this.#meantBy(way, zone)) this.#add(node, way, zone);
      yield;
    }
    const { graph, guesses } = this;
    const demands = [...this.surveys.values()].flatMap(({ zone, demands }) =>
      demands.map(({ goal, of, amount, because, except }) => {
        return {
          node: this.nodeOf(goal, zone),
          of: this.nodeOf(of, zone),
          amount,
          because,
          except,
        };
      }),
    );
    for (const lid of guesses.keyless ? graph.all("lid").values() : [])
      if (lid.ways.length === 0) this.assumed.add(lid);
    for (const npc of guesses.anyFoe ? graph.all("npc").values() : [])
      graph.add(graph.node("defeat", npc.id), [], npc);
    for (const kind of guesses.earnings)
      for (const goal of graph.all(kind).values()) this.assumed.add(goal);
    addDemands(graph, demands, this.#counts);
    this.#closeDrafts();
    return true;
  }

  /** Lets players into the drafts. Gives what they gain by it. */
  *openDrafts(): Work<Node[]> {
    for (const room of this.#draftRooms()) room.hindrance = undefined;
    return yield* this.graph.achieve([this.#published, ...this.drafts.values()]);
  }

  /** Lets NPCs wander out of the rooms that players do not reach. Call it once those are known. */
  *addOutlets(): Work {
    const { graph } = this;
    for (const outlet of graph.all("outlet").values()) {
      const room = this.nodeOf({ room: outlet.id }, "");
      graph.add(outlet, [room]);
      if (room.had) continue;
      for (const { gives, from, needs } of room.uses) {
        const doors = needs.filter(({ kind }) => kind === "door");
        if (from === room && gives.kind === "room")
          graph.add(outlet, [graph.node("outlet", gives.id), ...doors]);
      }
      yield;
    }
  }

  nodeOf(goal: Goal, zone: string): Node {
    for (const kind in goal) {
      const id = resolveId(goal[kind] ?? "", zone);
      return kind === "room" ? this.#room(id) : this.graph.node(kind, id);
    }
    throw new TypeError('a goal needs a kind and an id, such as { room: "cellar" }');
  }

  /** The rooms in which a room, an NPC or an item is found. Undefined if it may be anywhere. */
  placesOf(node: Node | undefined, seen = new Set<Node>()): Node[] | undefined {
    if (!node || node.kind === "room") return node && [node];
    if (seen.has(node)) return [];
    seen.add(node);
    if (this.assumed.has(node)) return undefined;
    const places = node.ways
      .filter(({ needs }) =>
        needs.every((need) => need.kind !== "wanders" || this.assumed.has(need)),
      )
      .map(({ from }) => this.placesOf(from, seen));
    return places.every((each) => each !== undefined) ? places.flat() : undefined;
  }

  #draftRooms(): Node[] {
    const rooms = this.drafts.size > 0 ? [...this.graph.all("room").values()] : [];
    return rooms.filter(({ id }) => this.drafts.has(zoneOf(id)));
  }

  #closeDrafts(): void {
    for (const { zone, draftStart } of this.surveys.values())
      if (draftStart) this.drafts.set(zone, this.nodeOf(draftStart, zone));
    for (const room of this.#draftRooms()) {
      this.graph.hold(room, this.#published);
      room.hindrance = () => `the zone "${zoneOf(room.id)}" is a draft`;
    }
  }

  /** All that a walk through one exit needs, but for its door. */
  #restrictionsOn(from: Node, exit: string, to: Node): Restriction {
    const walks = this.graph.all("walk");
    const [any, one] = walks.size > 0 ? [walks.get(from.id), walks.get(`${from.id} ${exit}`)] : [];
    if (!any && !one) return this.#restrictions.get(to) ?? UNRESTRICTED;
    const known = [to, any, one].flatMap((goal) => (goal && this.#restrictions.get(goal)) ?? []);
    const blocked = known.find((each) => each.blocked)?.blocked;
    return { needs: known.flatMap(({ needs }) => needs), blocked };
  }

  #room(id: string): Node {
    const known = this.graph.all("room").get(id);
    if (known) return known;
    for (const merge of this.surveys.get(zoneOf(id))?.merges ?? []) {
      const standIn = merge(id);
      if (standIn === undefined) continue;
      this.#merged.add(standIn);
      return this.graph.node("room", standIn);
    }
    return this.graph.node("room", id);
  }

  #add(gives: Node, { from, needs = [], blocked, count }: Way, zone: string): void {
    const more = gives.kind === "room" ? undefined : this.#restrictions.get(gives);
    const edge = this.graph.add(
      gives,
      [...needs.map((need) => this.nodeOf(need, zone)), ...(more?.needs ?? [])],
      from && this.nodeOf(from, zone),
      blocked ?? more?.blocked,
    );
    if (count !== undefined) this.#counts.set(edge, count);
  }

  #meantBy({ gives, from }: Way, zone: string): Node[] {
    const [kind = "", written = ""] = Object.entries(gives)[0] ?? [];
    const [start = ""] = written.split("${");
    if (kind !== "exit") {
      const prefix = start && resolveId(start, zone);
      return [...this.graph.all(kind).values()].filter(({ id }) => id.startsWith(prefix));
    }
    const places = this.placesOf(from && this.nodeOf(from, zone));
    return this.#doors
      .filter(({ exit }) =>
        isPattern(gives) ? exit.startsWith(start) : exit === exitName(written),
      )
      .filter(({ room }) => places?.includes(room) ?? true)
      .map(({ door }) => door);
  }

  #addExits(from: Node, room: Room): void {
    const { graph, guesses } = this;
    for (const exit of room.exits) {
      const to = this.#room(exit.to);
      const { needs, blocked } = this.#restrictionsOn(from, exit.name, to);
      const lock = this.rooms.writtenDoor?.(room, exit);
      if (lock?.state !== "locked") {
        graph.add(to, needs, from, blocked);
        continue;
      }
      const door = graph.node("door", `${room.id} ${exit.name}`);
      graph.add(to, [door, ...needs], from, blocked);
      this.#doors.push({ door, room: from, exit: exit.name });
      const { key, name, back } = lock;
      if (key !== undefined) graph.add(door, [graph.node("item", key)]);
      if (back !== undefined) graph.add(graph.node("door", `${exit.to} ${back}`), [door]);
      if (guesses.anyDoor || guesses.rooms.has(room.id) || (key === undefined && guesses.keyless))
        this.assumed.add(door);

      const what = `the ${name} of "${room.id}" (${exit.name})`;
      const [owner, word] =
        exit.door || back === undefined ? [room.id, exit.name] : [exit.to, back];
      const zone = zoneOf(owner);
      this.obstacles.push({
        goal: door,
        once: [from],
        zone,
        at: ["rooms", owner.slice(zone.length + 1), "exits", word, "door"],
        partOf: to,
        ...(key === undefined
          ? {
              code: "PROOF_UNREACHABLE",
              warning: `the room "${exit.to}" cannot be reached, as ${what} stays locked`,
              unless: to,
            }
          : { code: "PROOF_KEY", warning: `the key "${key}" of ${what} cannot be had` }),
      });
    }
  }
}

function isPattern(goal: Goal): boolean {
  for (const kind in goal) if (goal[kind]?.includes("${")) return true;
  return false;
}
