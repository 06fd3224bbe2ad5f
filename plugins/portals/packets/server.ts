import { inject, PluginContext, Registry, singleton, type Context, type Timer } from "runo";
import { Listeners, type Connection } from "runo/listeners";
import type { PacketConn, ProtocolOptions } from "./api.ts";
import { checkValues, type Packet } from "./packet.ts";

/** How many packets one client may have handled before the others get their turn. */
const SHARE = 32;

export interface Limits {
  maxFrame: number;
  maxUnsent: number;
  idleTimeout: number;
}

export type Handler = (conn: PacketConn<unknown>, values: Record<string, unknown>) => unknown;

/** A protocol as its plugin declared it. */
export interface Declared extends ProtocolOptions<unknown> {
  packets: Packet[];
  handlers: Map<Packet, Handler>;
}

/** One connection. It holds no code, so it is kept through reloads. */
interface Client extends Connection {
  /** The name that its protocol was declared under. */
  readonly declared: string;
  readonly state: unknown;
  unread: Buffer;
  /** It waits for an async handler, or for its next turn. */
  waiting: boolean;
  heardAt: number;
  closed: boolean;
}

/** Runs each connection's packets one at a time, in order. */
@singleton()
export class PacketServer {
  readonly protocols = new Registry<Declared>();
  readonly #clients: Map<string, Client>;
  readonly #idle: Timer;
  readonly #relays;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Limits>,
    @inject(Listeners) private readonly listeners: Listeners,
  ) {
    const clients = (this.#clients = ctx.keep("links", () => new Map<string, Client>()));
    const relay = <Args extends unknown[]>(
      name: string,
      act: (client: Client, ...args: Args) => void,
    ) =>
      ctx.relay(name, (id: string, ...args: Args) => {
        const client = clients.get(id);
        if (client) act(client, ...args);
      });
    this.#relays = {
      data: relay("data", (client, bytes: Buffer) => {
        if (client.closed) return;
        client.unread = client.unread.length > 0 ? Buffer.concat([client.unread, bytes]) : bytes;
        this.#pump(client);
      }),
      end: relay("end", (client) => this.#pump(client)),
      goOn: relay("go-on", (client) => {
        client.waiting = false;
        this.#pump(client);
      }),
      close: relay("close", (client) => {
        client.closed = true;
        clients.delete(client.id);
        this.#idle.cancel(client.id);
        this.#run(client, "closed", (protocol, conn) => protocol.closed?.(conn));
      }),
    };
    this.#idle = ctx.timer("idle", (id) => {
      const client = clients.get(id);
      if (!client) return;
      const left = client.heardAt + ctx.config.idleTimeout - ctx.now();
      if (left > 0) this.#idle.start(id, left);
      else this.#close(client);
    });
  }

  accept(declared: string, connection: Connection, state: unknown): void {
    const { id, socket } = connection;
    const client: Client = {
      ...{ ...connection, declared, state, unread: Buffer.alloc(0) },
      ...{ waiting: false, heardAt: this.ctx.now(), closed: false },
    };
    this.#clients.set(id, client);
    socket.on("data", this.#relays.data.bind(null, id));
    for (const event of ["end", "close"] as const)
      socket.on(event, this.#relays[event].bind(null, id));
    this.#idle.start(id, this.ctx.config.idleTimeout);
    this.#run(client, "opened", (protocol, conn) => protocol.opened?.(conn));
  }

  dismiss(id: string): void {
    const client = this.#clients.get(id);
    if (client) this.#close(client);
  }

  connections(declared: string): PacketConn<unknown>[] {
    return [...this.#clients.values()]
      .filter((client) => client.declared === declared && !client.closed)
      .map((client) => this.#connOf(client));
  }

  #pump(client: Client): void {
    let taken = 0;
    while (!client.closed && !client.waiting && this.#next(client)) {
      if (++taken < SHARE || client.waiting) continue;
      client.waiting = true;
      setImmediate(this.#relays.goOn, client.id);
    }
    if (client.closed) return;
    // What has not been read stays with the client, so there is no queue to overflow.
    if (client.waiting) client.socket.pause();
    else if (client.socket.readableEnded) this.#close(client);
    else client.socket.resume();
  }

  /** Handles the next frame. False if it has not all come. */
  #next(client: Client): boolean {
    const { maxFrame } = this.ctx.config;
    const { unread } = client;
    let found = false;
    this.#run(client, "packet", (protocol, conn) => {
      const size = unread.length > 0 ? protocol.codec.take(unread) : undefined;
      const refuse = (reason: string) =>
        protocol.invalid ? protocol.invalid(conn, reason) : conn.close();
      if (size !== undefined && !(size >= 1))
        throw new RangeError(`a frame cannot be ${size} bytes`);
      if ((size ?? unread.length + 1) > maxFrame) {
        const refusing = refuse(`a packet may have at most ${maxFrame} bytes`);
        conn.close();
        return refusing;
      }
      if (size === undefined || size > unread.length) return undefined;

      found = true;
      client.unread = size < unread.length ? unread.subarray(size) : Buffer.alloc(0);
      const decoded = protocol.codec.decode(unread.subarray(0, size), protocol.packets);
      if (!decoded) return undefined;
      const checked = "error" in decoded ? decoded : checkValues(decoded.packet, decoded.values);
      if ("error" in checked) return refuse(checked.error);
      client.heardAt = this.ctx.now();
      return protocol.handlers.get(checked.packet)?.(conn, checked.values);
    });
    return found;
  }

  /** Runs a protocol's code on its plugin's account. The client waits for it if it is async. */
  #run(
    client: Client,
    what: string,
    act: (protocol: Declared, conn: PacketConn<unknown>) => unknown,
  ): void {
    const protocol = this.protocols.get(client.declared);
    if (!protocol) return this.#close(client);
    const result = protocol.owner.attempt(
      `${client.declared}: ${what}`,
      () => act(protocol.value, this.#connOf(client)),
      () => this.#close(client),
    );
    if (!(result instanceof Promise)) return;
    client.waiting = true;
    void result.then(this.#relays.goOn.bind(null, client.id));
  }

  #connOf(client: Client): PacketConn<unknown> {
    const { id, peer, state, socket } = client;
    const codec = this.protocols.get(client.declared)?.value.codec;
    return {
      ...{ id, peer, state },
      send: (packet, values) => {
        const checked = checkValues(packet, values);
        if ("error" in checked) throw new TypeError(checked.error);
        if (client.closed || !socket.writable || !codec) return;
        const { maxUnsent } = this.ctx.config;
        if (socket.writableLength <= maxUnsent)
          return void socket.write(codec.encode(packet, checked.values));
        client.closed = true;
        socket.destroy();
        this.ctx.log.warn(`dropped a client: it left more than ${maxUnsent} bytes unread`);
      },
      close: () => this.#close(client),
    };
  }

  #close(client: Client): void {
    if (client.closed) return;
    client.closed = true;
    this.listeners.hangUp(client.id);
  }
}
