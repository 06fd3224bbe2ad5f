import type { Msg } from "@nats-io/transport-node";
import { Registry, type Context } from "runo";
import { ClusterChanged } from "./api.ts";
import { maxPayloadOf, type Bus } from "./bus.ts";
import { fit, incoming, newLink, outgoing, overdue, type Link, type Packet } from "./link.ts";
import type { Membership } from "./membership.ts";

const RESEND_MS = 250;

/** This node's links to the others. */
export class Messenger {
  readonly handlers = new Registry<(payload: unknown, from: string) => unknown>();
  readonly #ctx: Context<{ game: string }>;
  readonly #membership: Membership;
  readonly #held: { id: string; links: Map<string, Link>; unsubscribe?: () => void };
  readonly #sendSoon: () => void;
  readonly #onPacket: (error: Error | null, message: Msg) => void;
  #bus: Bus | undefined;

  constructor(ctx: Context<{ game: string }>, membership: Membership) {
    this.#ctx = ctx;
    this.#membership = membership;
    this.#held = ctx.keep("links", () => ({ id: "", links: new Map<string, Link>() }));
    this.#sendSoon = ctx.batch("send", () => this.#publish(outgoing));
    this.#onPacket = ctx.relay(
      "packet",
      (error: Error | null, message: Msg) => error ?? this.#take(message.json<Packet>()),
    );
    ctx.every("resend", RESEND_MS, () => this.#publish(overdue));
    ctx.on(ClusterChanged, () => this.#follow());
  }

  /** Whether all that was sent to a node which is responding has arrived. */
  isDelivered(responding: readonly string[]): boolean {
    return responding.every((id) => {
      const link = this.#held.links.get(id);
      return !link || link.queued.length + link.unacked.length === 0;
    });
  }

  open(bus: Bus): void {
    this.#bus = bus;
    this.#follow();
  }

  /** The payload is taken as it stands now. */
  send(nodes: readonly string[], topic: string, payload: unknown): void {
    const message = JSON.stringify([topic, payload]);
    for (const node of nodes) this.#link(node)?.queued.push(message);
    this.#sendSoon();
  }

  #subject(node: string): string {
    return `runo.${this.#ctx.config.game}.node.${node}`;
  }

  #link(node: string): Link | undefined {
    if (this.#membership.gone.has(node)) return undefined;
    const link = this.#held.links.get(node) ?? newLink();
    this.#held.links.set(node, link);
    return link;
  }

  /** Drops the links to nodes that have gone, and all of them if this node has a new id. */
  #follow(): void {
    const held = this.#held;
    const { id, gone } = this.#membership;
    for (const node of held.links.keys())
      if (gone.has(node) || held.id !== id) held.links.delete(node);
    if (held.id === id || !this.#bus) return;
    held.unsubscribe?.();
    const subscription = this.#bus.nats.subscribe(this.#subject(id), { callback: this.#onPacket });
    Object.assign(held, { id, unsubscribe: subscription.unsubscribe.bind(subscription) });
  }

  #publish(packetsOf: (link: Link, from: string) => Packet[]): void {
    const bus = this.#bus;
    if (!bus || bus.nats.isClosed()) return;
    for (const [node, link] of this.#held.links) {
      for (const packet of packetsOf(link, this.#held.id))
        for (const part of fit(packet, maxPayloadOf(bus)))
          bus.nats.publish(this.#subject(node), JSON.stringify(part));
    }
  }

  #take(packet: Packet): void {
    const link = this.#link(packet.from);
    for (const [topic, payload] of link ? incoming(link, packet) : []) {
      const handler = this.handlers.get(topic);
      handler?.owner.attempt(`message "${topic}"`, () => handler.value(payload, packet.from));
    }
  }
}
