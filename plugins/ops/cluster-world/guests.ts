import type { Context } from "runo";
import { Attached, Characters } from "runo/characters";
import { Cluster, ClusterChanged } from "runo/cluster";
import { Portals, Transfers, type Delivery, type Output, type Portal } from "runo/sessions";
import { spareTicket, type Ticket, type ToPortal } from "./api.ts";

export const PORTAL = "cluster";

/** A session whose connection is on a portal node. */
export interface Guest {
  portal: string;
  /** Inputs up to this one ran before the last node died. */
  ranUpTo: number;
  /** A ticket to send with the next delivery. */
  spare?: Ticket | undefined;
  /** Set when the session is released. */
  leaving?: Omit<Ticket, "snapshot"> & { why?: "restart" | "trouble" | undefined };
}

/** The sessions that portal nodes have placed here, and the way back to them. */
export class Guests {
  readonly all: Map<string, Guest>;
  readonly portal: Portal;
  readonly #transfers: Transfers;
  readonly #due: [
    portal: string,
    delivery: Omit<ToPortal["deliveries"][number], "outputs">,
    outputs: readonly Output[],
  ][];
  readonly #sendSoon: () => void;

  constructor(ctx: Context) {
    const cluster = ctx.use(Cluster);
    const characters = ctx.use(Characters);
    this.all = ctx.state("guests", () => new Map<string, Guest>());
    this.#due = ctx.state("due", () => []);
    this.#transfers = ctx.use(Transfers);
    this.#sendSoon = ctx.batch("deliver", () => {
      for (const [portal, batch] of this.#batches()) cluster.send(portal, "to-portal", batch);
    });
    this.portal = ctx.use(Portals).add(PORTAL, (id, delivery) => this.#deliver(id, delivery));

    const issueSpare = (id: string, characterId: string) => {
      const [guest, snapshot, character] = [
        this.all.get(id),
        this.#transfers.snapshot(id),
        characters.get(characterId),
      ];
      if (guest && snapshot && character) guest.spare = spareTicket(snapshot, character);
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
  sendOn(id: string, leaving: NonNullable<Guest["leaving"]>): void {
    const guest = this.all.get(id);
    if (guest) guest.leaving = leaving;
    this.#transfers.release(id);
  }

  #deliver(id: string, { outputs, released, ...rest }: Delivery): void {
    const guest = this.all.get(id);
    if (!guest) return;
    const { why, ...ticket } = guest.leaving ?? {};
    const moved = released && { ticket: { ...ticket, snapshot: released }, why };
    this.#due.push([guest.portal, { ...rest, id, spare: guest.spare, moved }, outputs]);
    guest.spare = undefined;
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
