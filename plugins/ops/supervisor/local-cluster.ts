import { inject, PluginContext, Registry, singleton, type Context } from "runo";
import { ClusterChanged, type Cluster, type NodeInfo, type Role } from "runo/cluster";
import type { Settings } from "./settings.ts";

export type Message = [topic: string, payload?: unknown];

/** The other process, as this one knows it. */
export type Peer = Pick<NodeInfo, "id" | "responding" | "draining"> & { healthy: boolean };

/** What is kept of the channel through reloads. */
interface Channel {
  peer: Peer | undefined;
  draining: boolean;
  queued: string[];
  /** Sends a batch of messages, as JSON. Absent while there is no other process. */
  write: ((batch: string) => void) | undefined;
}

export const PORTAL_ID = "portal";
export const worldId = (pid: number | undefined) => `world_${pid}`;

/** A cluster of two processes, joined by Node's channel between a parent and its child. The world has every zone. */
@singleton()
export class LocalCluster {
  readonly channel: Channel;
  readonly roles = new Registry<Role>();
  readonly id: string;
  /** Takes a batch from the other process. It waits out a reload. */
  readonly take: (from: string, batch: unknown) => void;
  readonly #handlers = new Registry<(payload: unknown, from: string) => unknown>();
  readonly #flushSoon: () => void;

  constructor(@inject(PluginContext) private readonly ctx: Context<Settings>) {
    this.id = ctx.config.role === "portal" ? PORTAL_ID : worldId(process.pid);
    this.channel = ctx.keep("channel", (): Channel => ({
      peer: undefined,
      draining: false,
      queued: [],
      write: undefined,
    }));
    this.#flushSoon = ctx.batch("send", () => this.flush());
    this.take = ctx.relay("take", (from: string, batch: unknown) => {
      for (const [topic, payload] of JSON.parse(String(batch)) as Message[]) {
        const handler = this.#handlers.get(topic);
        handler?.owner.attempt(`message "${topic}"`, () => handler.value(payload, from));
      }
    });
  }

  /** The payload is taken as it stands now. */
  send(...message: Message): void {
    this.channel.queued.push(JSON.stringify(message));
    this.#flushSoon();
  }

  flush(): void {
    const { queued, write } = this.channel;
    const batch = queued.splice(0);
    if (batch.length > 0) write?.(`[${batch.join(",")}]`);
  }

  setPeer(peer: Peer | undefined): void {
    const { channel } = this;
    if (JSON.stringify(peer) === JSON.stringify(channel.peer)) return;
    // What was meant for a process that has gone must not reach its successor.
    if (peer?.id !== channel.peer?.id) channel.queued.length = 0;
    channel.peer = peer;
    this.ctx.emit(ClusterChanged, undefined);
  }

  serviceFor(user: Context): Cluster {
    const { id, channel } = this;
    const isWorld = id !== PORTAL_ID;
    return {
      id,
      leads: isWorld,
      isLocal: true,
      nodes: () => {
        const own = { id, responding: true, draining: channel.draining, healthy: true };
        return [own, channel.peer].flatMap((node) => (node ? describe(node) : []));
      },
      ownerOf: () => (isWorld ? id : channel.peer?.id),
      send: (to, topic, payload) => to === channel.peer?.id && this.send(topic, payload),
      receive: (topic, handler) => void this.#handlers.add(user, topic, handler),
      serveAs: (role) => void this.roles.add(user, role.name, role),
      leave: async (handOver) => {
        channel.draining = true;
        if (isWorld) this.send("draining");
        await handOver();
        // The last deliveries are made over the next turns of the event loop.
        for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
        this.flush();
      },
    };
  }
}

function describe(node: Peer): NodeInfo {
  const role = node.id === PORTAL_ID ? "portal" : "world";
  return { ...node, name: role, role, prefers: [], zones: [] };
}
