import { createHash } from "node:crypto";
import { Registry, span, type Context } from "runo";
import { Cluster, ClusterChanged, type NodeInfo } from "runo/cluster";
import { spareTicket, type Ticket, type ToPortal, type ToWorld } from "runo/cluster-world";
import type { Client, Delivery, Input, Portal } from "runo/sessions";

/** A connection, and all that is needed to carry its session to another world node. */
interface Line {
  portal: string;
  client: Client;
  /** The world node that has the session, and this node's id when it was placed there. */
  at: { node: string; from: string } | undefined;
  ticket: Ticket | undefined;
  /** Inputs that no node has reported as run. */
  unrun: { input: Input; serial: number }[];
  unrunSize: number;
  serial: number;
  /** How often it has been sent on with nothing shown, to keep it from circling. */
  bounces: number;
  /** Whether the player has been told to wait, or that input is being dropped. */
  told: "away" | "full" | undefined;
}

export interface Notices {
  away: string;
  back: string;
  full: string;
}

const MOST_UNRUN = { inputs: 5000, characters: 2 ** 20 };
const RETRY_MS = 250;
/** A session that has found no node for this many retries is worth a notice. */
const QUIET_RETRIES = 8;

const sizeOf = (input: Input) => JSON.stringify(input).length;

/** Connects each of this node's connections to the world node that has its session. */
export class Switchboard {
  readonly portals = new Registry<(id: string, delivery: Delivery) => void>();
  readonly #cluster: Cluster;
  readonly #notices: Notices;
  readonly #lines: Map<string, Line>;
  readonly #unplaced: Set<string>;
  #nodes: NodeInfo[];

  constructor(ctx: Context, notices: Notices) {
    this.#cluster = ctx.use(Cluster);
    this.#notices = notices;
    this.#lines = ctx.state("lines", () => new Map<string, Line>());
    this.#unplaced = ctx.state("unplaced", () => new Set<string>());
    this.#nodes = this.#cluster.nodes();
    this.#cluster.receive("to-portal", (payload, from) => this.#receive(payload as ToPortal, from));
    ctx.on(ClusterChanged, () => this.#follow());
    ctx.every("retry", RETRY_MS, () => {
      for (const id of [...this.#unplaced])
        this.#with(id, (line) => {
          if (++line.bounces >= QUIET_RETRIES) this.#tell(id, line, "away");
          this.#place(id, line);
        });
    });
  }

  portal(name: string): Portal {
    const input = (id: string, given: Input) =>
      this.#with(id, (line) => this.#input(id, line, given));
    return {
      open: (id, client) => {
        const line: Line = {
          portal: name,
          client,
          at: undefined,
          ticket: undefined,
          unrun: [],
          unrunSize: 0,
          serial: 0,
          bounces: 0,
          told: undefined,
        };
        this.#lines.set(id, line);
        this.#place(id, line);
      },
      line: (id, line) => input(id, { line }),
      data: (id, data) => input(id, { data }),
      end: (id) => input(id, { end: true }),
      update: (id, client) =>
        this.#with(id, (line) => {
          line.client = { ...line.client, ...client };
          this.#send(line, { id, type: "update", client });
        }),
      close: (id) => this.#with(id, (line) => this.#drop(id, line)),
    };
  }

  /** Ends the connections that `which` picks, telling the player why. */
  hangUp(reason: string, which: (portal: string) => boolean): void {
    for (const [id, line] of this.#lines) {
      if (!which(line.portal)) continue;
      this.#deliver(id, line, { outputs: [{ text: reason }], close: reason });
      this.#drop(id, line);
    }
  }

  #with(id: string, act: (line: Line) => unknown): void {
    const line = this.#lines.get(id);
    if (line) act(line);
  }

  #drop(id: string, line: Line): void {
    this.#send(line, { id, type: "close" });
    this.#lines.delete(id);
    this.#unplaced.delete(id);
  }

  #input(id: string, line: Line, input: Input): void {
    if (
      line.told === "full" ||
      line.unrun.length >= MOST_UNRUN.inputs ||
      line.unrunSize >= MOST_UNRUN.characters
    )
      return this.#tell(id, line, "full");
    const numbered = { input, serial: ++line.serial };
    line.unrun.push(numbered);
    line.unrunSize += sizeOf(input);
    this.#send(line, { id, type: "input", ...numbered });
  }

  #send({ at }: Line, message: ToWorld): void {
    if (at?.from === this.#cluster.id) this.#cluster.send(at.node, "to-world", message);
  }

  /** A session goes to the owner of its zone. One with no zone goes by its address, so that an address's limits are counted in one place. */
  #place(id: string, line: Line): void {
    const able = this.#nodes.filter(
      ({ role, draining, responding }) => role === "world" && !draining && responding,
    );
    const { zone } = line.ticket ?? {};
    const byAddress = () =>
      able[createHash("sha1").update(line.client.address).digest().readUInt32BE() % able.length];
    const owner = zone === undefined ? undefined : this.#cluster.ownerOf(zone);
    // A zone with no owner may have been deleted, which any node can tell.
    const node = owner === undefined ? byAddress() : able.find((each) => each.id === owner);
    const isListed = this.#nodes.some((each) => each.id === this.#cluster.id);
    if (!node || !isListed) return void this.#unplaced.add(id);

    this.#unplaced.delete(id);
    line.at = { node: node.id, from: this.#cluster.id };
    this.#send(line, { id, type: "open", client: line.client, ticket: line.ticket });
    for (const each of line.unrun) this.#send(line, { id, type: "input", ...each });
  }

  #receive({ outputs, deliveries }: ToPortal, from: string): void {
    for (const { id, spare, moved, serial = 0, outputs: places, ...rest } of deliveries) {
      const line = this.#lines.get(id);
      if (line?.at?.node !== from) continue;
      while (line.unrun[0] && line.unrun[0].serial <= serial)
        line.unrunSize -= sizeOf(line.unrun.shift()?.input ?? { line: "" });
      if (line.told === "full" && line.unrun.length === 0) line.told = undefined;
      if (!moved && rest.prompt) this.#settle(id, line);
      if (spare) line.ticket = spare;
      if (line.ticket && rest.chosen) line.ticket.snapshot.chosen = rest.chosen;
      this.#deliver(id, line, {
        ...rest,
        outputs: places.flatMap((place) => outputs[place] ?? []),
      });
      if (rest.close !== undefined) this.#lines.delete(id);
      if (!moved) continue;

      Object.assign(line, { at: undefined, ticket: moved.ticket });
      if (moved.why) this.#tell(id, line, "away");
      if (moved.why || ++line.bounces > 2) this.#unplaced.add(id);
      else this.#place(id, line);
    }
  }

  /** The session is running on its node, so what it came with is spent. */
  #settle(id: string, line: Line): void {
    line.bounces = 0;
    this.#relieve(id, line);
    const { snapshot, player } = line.ticket ?? {};
    line.ticket = snapshot && player && spareTicket(snapshot, player);
  }

  #follow(): void {
    this.#nodes = this.#cluster.nodes();
    const nodes = new Map(this.#nodes.map((node) => [node.id, node]));
    for (const [id, line] of this.#lines) {
      const node = line.at?.from === this.#cluster.id ? nodes.get(line.at.node) : undefined;
      if (node?.responding) {
        if (line.bounces === 0) this.#relieve(id, line);
        continue;
      }
      if (line.at) this.#tell(id, line, "away");
      if (node) continue;
      // A login starts again from the top, where a waiting password would be taken for a name.
      if (line.at && !line.ticket) Object.assign(line, { unrun: [], unrunSize: 0 });
      if (line.at) line.bounces++;
      line.at = undefined;
      this.#place(id, line);
    }
  }

  #tell(id: string, line: Line, notice: "away" | "full"): void {
    if (line.told === notice || line.told === "full") return;
    line.told = notice;
    this.#deliver(id, line, { outputs: [{ text: span("notice", this.#notices[notice]) }] });
  }

  #relieve(id: string, line: Line): void {
    if (line.told !== "away") return;
    line.told = undefined;
    this.#deliver(id, line, { outputs: [{ text: span("notice", this.#notices.back) }] });
  }

  #deliver(id: string, { portal }: Line, delivery: Delivery): void {
    const deliver = this.portals.get(portal);
    deliver?.owner.attempt("delivery", () => deliver.value(id, delivery));
  }
}
