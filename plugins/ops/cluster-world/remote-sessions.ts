import { inject, PluginContext, singleton, type Context } from "runo";
import { Attached, Characters } from "runo/characters";
import { Cluster, ClusterChanged } from "runo/cluster";
import { Portals, Transfers, type Delivery, type Output, type Portal } from "runo/sessions";
import { spareTicket, type Ticket, type ToPortal } from "./api.ts";

export const PORTAL = "cluster";

/** A session whose connection is on a portal node. */
export interface RemoteSession {
  portal: string;
  /** Inputs up to this one ran before the last node died. */
  ranUpTo: number;
  /** A ticket to send with the next delivery. */
  spare?: Ticket | undefined;
  /** Set when the session is released. */
  leaving?: Omit<Ticket, "snapshot"> & { why?: "restart" | "trouble" | undefined };
}

/** The sessions that portal nodes have placed here, and the way back to them. */
@singleton()
export class RemoteSessions {
  readonly all: Map<string, RemoteSession>;
  readonly portal: Portal;
  /** Set once this node is shutting down, and takes no more sessions. */
  draining = false;
  readonly #due: [
    portal: string,
    delivery: Omit<ToPortal["deliveries"][number], "outputs">,
    outputs: readonly Output[],
  ][];
  readonly #sendSoon: () => void;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Cluster) cluster: Cluster,
    @inject(Characters) characters: Characters,
    @inject(Transfers) private readonly transfers: Transfers,
    @inject(Portals) portals: Portals,
  ) {
    this.all = ctx.state("remote-sessions", () => new Map<string, RemoteSession>());
    this.#due = ctx.state("due", () => []);
    this.#sendSoon = ctx.batch("deliver", () => {
      for (const [portal, batch] of this.#batches()) cluster.send(portal, "to-portal", batch);
    });
    this.portal = portals.add(PORTAL, (id, delivery) => this.#deliver(id, delivery));

    const issueSpare = (id: string, characterId: string) => {
      const [remote, snapshot, character] = [
        this.all.get(id),
        this.transfers.snapshot(id),
        characters.get(characterId),
      ];
      if (remote && snapshot && character) remote.spare = spareTicket(snapshot, character);
    };
    ctx.on(Attached, ({ session, character }) => issueSpare(session.id, character.id));

    // A portal that is struck from the plan has taken its connections with it.
    const seen = ctx.state("portals", () => new Set<string>());
    ctx.on(ClusterChanged, () => {
      const present = new Set(cluster.nodes().map(({ id }) => id));
      for (const [id, { portal }] of this.all)
        if (seen.has(portal) && !present.has(portal)) this.close(id);
      seen.clear();
      for (const id of present) seen.add(id);
    });
  }

  close(id: string): void {
    this.portal.close(id);
    this.all.delete(id);
  }

  /** Sends a session back to its portal node. The ticket leaves only once all that was written so far is committed. */
  sendOn(id: string, leaving: NonNullable<RemoteSession["leaving"]>): void {
    const remote = this.all.get(id);
    if (remote) remote.leaving = leaving;
    this.transfers.release(id);
  }

  #deliver(id: string, { outputs, released, ...rest }: Delivery): void {
    const remote = this.all.get(id);
    if (!remote) return;
    const { why, ...ticket } = remote.leaving ?? {};
    const moved = released && { ticket: { ...ticket, snapshot: released }, why };
    this.#due.push([remote.portal, { ...rest, id, spare: remote.spare, moved }, outputs]);
    remote.spare = undefined;
    if (released || rest.close !== undefined) this.all.delete(id);
    this.#sendSoon();
  }

  #batches(): Map<string, ToPortal> {
    const batches = new Map<string, ToPortal>();
    const places = new Map<ToPortal, Map<Output, number>>();
    for (const [portal, delivery, outputs] of this.#due.splice(0)) {
      const batch = batches.get(portal) ?? { outputs: [], deliveries: [] };
      const known = places.get(batch) ?? new Map<Output, number>();
      batches.set(portal, batch);
      places.set(batch, known);
      for (const output of outputs)
        if (!known.has(output)) known.set(output, batch.outputs.push(output) - 1);
      batch.deliveries.push({
        ...delivery,
        outputs: outputs.map((output) => known.get(output) ?? 0),
      });
    }
    return batches;
  }
}
