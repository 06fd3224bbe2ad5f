import { inject, PluginContext, singleton, type Context } from "runo";
import { Attached, Characters } from "runo/characters";
import { Cluster, ClusterChanged } from "runo/cluster";
import {
  clientJson,
  encodeOnce,
  Portals,
  Transfers,
  type Delivery,
  type Output,
  type Portal,
} from "runo/sessions";
import { spareTicket, type Ticket, type ToPortal } from "./api.ts";

export const PORTAL = "cluster";

/** A session whose connection is on a portal node. */
export interface RemoteSession {
  portal: string;
  takesJson?: boolean | undefined;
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
    delivery: ToPortal["deliveries"][number],
    outputs: readonly Output[],
  ][];
  readonly #sendSoon: () => void;
  readonly #json = encodeOnce<Output, string>(clientJson);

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
      for (const [portal, { batch }] of this.#batches()) cluster.send(portal, "to-portal", batch);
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

  #deliver(id: string, { outputs, released, prompt, chosen, close, serial }: Delivery): void {
    const remote = this.all.get(id);
    if (!remote) return;
    const moved = released && movedWith(released, remote.leaving);
    const { portal, spare } = remote;
    const asJson = remote.takesJson ? { prompt: prompt && clientJson(prompt) } : undefined;
    this.#due.push([
      portal,
      {
        id,
        prompt: asJson ? undefined : prompt,
        asJson,
        chosen,
        close,
        serial,
        spare,
        moved,
        outputs: [],
      },
      outputs,
    ]);
    remote.spare = undefined;
    if (released || close !== undefined) this.all.delete(id);
    this.#sendSoon();
  }

  /** An output that many get is sent once, and their deliveries give its place in the batch. */
  #batches(): Map<string, { batch: ToPortal }> {
    const batches = new Map<string, OpenBatch>();
    for (const [portal, delivery, outputs] of this.#due.splice(0)) {
      let open = batches.get(portal);
      if (!open) batches.set(portal, (open = openBatch(this.#json)));
      delivery.outputs = outputs.map(delivery.asJson ? open.placeOfJson : open.placeOf);
      open.batch.deliveries.push(delivery);
    }
    return batches;
  }
}

type OpenBatch = ReturnType<typeof openBatch>;

function openBatch(encode: (output: Output) => string) {
  const batch: Required<ToPortal> = { outputs: [], encoded: [], deliveries: [] };
  return {
    batch,
    placeOf: placesIn(batch.outputs, (output) => output),
    placeOfJson: placesIn(batch.encoded, encode),
  };
}

/** Gives an output's place in a list, to which it is added the first time. */
function placesIn<T>(list: T[], form: (output: Output) => T): (output: Output) => number {
  const places = new Map<Output, number>();
  return (output) => {
    let place = places.get(output);
    if (place === undefined) places.set(output, (place = list.push(form(output)) - 1));
    return place;
  };
}

function movedWith(
  snapshot: Ticket["snapshot"],
  { why, ...ticket }: RemoteSession["leaving"] = {},
) {
  return { ticket: { ...ticket, snapshot }, why };
}
