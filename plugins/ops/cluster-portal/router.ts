import { createHash } from "node:crypto";
import { inject, PluginContext, Registry, singleton, span, type Context } from "runo";
import { Cluster, ClusterChanged, type NodeInfo } from "runo/cluster";
import { spareTicket, type Ticket, type ToPortal, type ToWorld } from "runo/cluster-world";
import type { Client, Delivery, Input, Portal } from "runo/sessions";
import { LineAnswered } from "./api.ts";

/** A connection, and all that is needed to carry its session to another world node. */
interface Route {
  portal: string;
  client: Client;
  takesJson?: boolean | undefined;
  /** The world node that has the session, and this node's id when it was placed there. */
  at: { node: string; from: string } | undefined;
  ticket: Ticket | undefined;
  /** The ticket is only a spare one by now. */
  isSpent?: boolean;
  /** Inputs that no node has reported as run. */
  pending: { input: Input; serial: number; cameAt?: number }[];
  pendingSize: number;
  serial: number;
  /** How often it has been sent on with nothing shown, to keep it from circling. */
  bounces: number;
  /** How many world nodes in a row have died with the same input of this session unanswered. */
  deaths?: { serial: number; count: number };
  /** Whether the player has been told to wait, or that input is being dropped. */
  told: "away" | "full" | undefined;
}

export interface Notices {
  away: string;
  back: string;
  full: string;
  dropped: string;
}

const MOST_PENDING = { inputs: 5000, characters: 2 ** 20 };
const MOST_DEATHS = 3;
const RETRY_MS = 250;
/** A session that has found no node for this many retries is worth a notice. */
const QUIET_RETRIES = 8;

const sizeOf = (input: Input) => ("line" in input ? input.line : JSON.stringify(input)).length;

/** Connects each of this node's connections to the world node that has its session. */
@singleton()
export class SessionRouter {
  readonly portals = new Registry<(id: string, delivery: Delivery) => void>();
  readonly #notices: Notices;
  readonly #routes: Map<string, Route>;
  readonly #unplaced: Set<string>;
  #nodes: NodeInfo[];

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ notices: Notices }>,
    @inject(Cluster) private readonly cluster: Cluster,
  ) {
    this.#notices = ctx.config.notices;
    this.#routes = ctx.state("routes", () => new Map<string, Route>());
    this.#unplaced = ctx.state("unplaced", () => new Set<string>());
    this.#nodes = this.cluster.nodes();
    this.cluster.receive("to-portal", (payload, from) => this.#receive(payload as ToPortal, from));
    ctx.on(ClusterChanged, () => this.#follow());
    ctx.every("retry", RETRY_MS, () => {
      for (const id of [...this.#unplaced])
        this.#with(id, (route) => {
          if (++route.bounces >= QUIET_RETRIES) this.#tell(id, route, "away");
          this.#place(id, route);
        });
    });
  }

  portal(name: string): Portal {
    const input = (id: string, given: Input) =>
      this.#with(id, (route) => this.#input(id, route, given));
    return {
      open: (id, client, { takesJson } = {}) => {
        const route: Route = {
          portal: name,
          client,
          takesJson,
          at: undefined,
          ticket: undefined,
          isSpent: false,
          pending: [],
          pendingSize: 0,
          serial: 0,
          bounces: 0,
          told: undefined,
        };
        this.#routes.set(id, route);
        this.#place(id, route);
      },
      line: (id, line) => input(id, { line }),
      data: (id, data) => input(id, { data }),
      end: (id) => input(id, { end: true }),
      update: (id, client) =>
        this.#with(id, (route) => {
          route.client = { ...route.client, ...client };
          this.#send(route, { id, type: "update", client });
        }),
      close: (id) => this.#with(id, (route) => this.#drop(id, route)),
    };
  }

  /** Ends the connections that `which` picks, telling the player why. */
  hangUp(reason: string, which: (portal: string) => boolean): void {
    for (const [id, route] of this.#routes) {
      if (!which(route.portal)) continue;
      this.#deliver(id, route, { outputs: [{ text: reason }], close: reason });
      this.#drop(id, route);
    }
  }

  #with(id: string, act: (route: Route) => unknown): void {
    const route = this.#routes.get(id);
    if (route) act(route);
  }

  #drop(id: string, route: Route): void {
    this.#send(route, { id, type: "close" });
    this.#routes.delete(id);
    this.#unplaced.delete(id);
  }

  #input(id: string, route: Route, input: Input): void {
    if (
      route.told === "full" ||
      route.pending.length >= MOST_PENDING.inputs ||
      route.pendingSize >= MOST_PENDING.characters
    )
      return this.#tell(id, route, "full");
    const serial = ++route.serial;
    route.pending.push({ input, serial, cameAt: performance.now() });
    route.pendingSize += sizeOf(input);
    this.#send(route, { id, type: "input", input, serial });
  }

  #send({ at }: Route, message: ToWorld): void {
    if (at?.from === this.cluster.id) this.cluster.send(at.node, "to-world", message);
  }

  /** A session goes to the owner of its zone. One with no zone goes by its address, so that an address's limits are counted in one place. */
  #place(id: string, route: Route): void {
    const able = this.#nodes.filter(
      ({ role, draining, responding }) => role === "world" && !draining && responding,
    );
    const { zone } = route.ticket ?? {};
    const byAddress = () =>
      able[createHash("sha1").update(route.client.address).digest().readUInt32BE() % able.length];
    const owner = zone === undefined ? undefined : this.cluster.ownerOf(zone);
    // A zone with no owner may have been deleted, which any node can tell.
    const node = owner === undefined ? byAddress() : able.find((each) => each.id === owner);
    const isListed = this.#nodes.some((each) => each.id === this.cluster.id);
    if (!node || !isListed) return void this.#unplaced.add(id);

    this.#unplaced.delete(id);
    route.at = { node: node.id, from: this.cluster.id };
    const { client, ticket, takesJson } = route;
    this.#send(route, { id, type: "open", client, ticket, takesJson });
    for (const { input, serial } of route.pending)
      this.#send(route, { id, type: "input", input, serial });
  }

  #receive({ outputs, encoded = [], deliveries }: ToPortal, from: string): void {
    for (const delivery of deliveries) {
      const { id, spare, moved, serial = 0, prompt, asJson, chosen, close } = delivery;
      const route = this.#routes.get(id);
      if (route?.at?.node !== from) continue;
      this.#acknowledge(id, route, serial, from);
      if (route.told === "full" && route.pending.length === 0) route.told = undefined;
      if (!moved && (prompt ?? asJson?.prompt)) this.#confirmPlaced(id, route);
      if (spare) route.ticket = spare;
      if (route.ticket && chosen) route.ticket.snapshot.chosen = chosen;
      const places = delivery.outputs;
      this.#deliver(id, route, {
        outputs: asJson ? [] : places.map((place) => outputs[place] ?? {}),
        json: asJson && {
          outputs: places.map((place) => encoded[place] ?? "{}"),
          prompt: asJson.prompt,
        },
        prompt,
        chosen,
        close,
      });
      if (close !== undefined) this.#routes.delete(id);
      if (!moved) continue;

      Object.assign(route, { at: undefined, ticket: moved.ticket, isSpent: false });
      if (moved.why) this.#tell(id, route, "away");
      if (moved.why || ++route.bounces > 2) this.#unplaced.add(id);
      else this.#place(id, route);
    }
  }

  /** Forgets the inputs that a node has run. */
  #acknowledge(session: string, route: Route, upTo: number, node: string): void {
    const now = performance.now();
    while (route.pending[0] && route.pending[0].serial <= upTo) {
      const { input, serial, cameAt = now } = route.pending[0];
      route.pending.shift();
      route.pendingSize -= sizeOf(input);
      if ("line" in input)
        this.ctx.emit(LineAnswered, {
          session,
          serial,
          portal: route.portal,
          node,
          ms: now - cameAt,
        });
    }
  }

  /** The session is running on its node, so what it came with is spent. */
  #confirmPlaced(id: string, route: Route): void {
    route.bounces = 0;
    this.#tellBack(id, route);
    if (route.isSpent) return;
    route.isSpent = true;
    const { snapshot, player } = route.ticket ?? {};
    route.ticket = snapshot && player && spareTicket(snapshot, player);
  }

  #follow(): void {
    this.#nodes = this.cluster.nodes();
    const nodes = new Map(this.#nodes.map((node) => [node.id, node]));
    for (const [id, route] of this.#routes) {
      const node = route.at?.from === this.cluster.id ? nodes.get(route.at.node) : undefined;
      if (node?.responding) {
        if (route.bounces === 0) this.#tellBack(id, route);
        continue;
      }
      if (route.at) this.#tell(id, route, "away");
      if (node) continue;
      // A login starts again from the top, where a waiting password would be taken for a name.
      if (route.at && !route.ticket) Object.assign(route, { pending: [], pendingSize: 0 });
      if (route.at) this.#countDeath(id, route);
      if (route.at) route.bounces++;
      route.at = undefined;
      this.#place(id, route);
    }
  }

  /** A line that kills the process which runs it would otherwise kill each successor too. */
  #countDeath(id: string, route: Route): void {
    const serial = route.pending[0]?.serial;
    if (serial === undefined) return;
    const count = (route.deaths?.serial === serial ? route.deaths.count : 0) + 1;
    route.deaths = { serial, count };
    if (count < MOST_DEATHS) return;
    Object.assign(route, { pending: [], pendingSize: 0 });
    this.#deliver(id, route, { outputs: [{ text: span("notice", this.#notices.dropped) }] });
  }

  #tell(id: string, route: Route, notice: "away" | "full"): void {
    if (route.told === notice || route.told === "full") return;
    route.told = notice;
    this.#deliver(id, route, { outputs: [{ text: span("notice", this.#notices[notice]) }] });
  }

  #tellBack(id: string, route: Route): void {
    if (route.told !== "away") return;
    route.told = undefined;
    const { back } = this.#notices;
    if (back) this.#deliver(id, route, { outputs: [{ text: span("notice", back) }] });
  }

  #deliver(id: string, { portal }: Route, delivery: Delivery): void {
    const deliver = this.portals.get(portal);
    deliver?.owner.attempt("delivery", () => deliver.value(id, delivery));
  }
}
