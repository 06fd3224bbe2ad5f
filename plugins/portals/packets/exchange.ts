import { Registry, type Context, type Timer } from "runo";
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
interface Link extends Connection {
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
export class Exchange {
  readonly protocols = new Registry<Declared>();
  readonly #links: Map<string, Link>;
  readonly #idle: Timer;
  readonly #relays;

  constructor(private readonly ctx: Context<Limits>) {
    const links = (this.#links = ctx.keep("links", () => new Map<string, Link>()));
    const relay = <Args extends unknown[]>(
      name: string,
      act: (link: Link, ...args: Args) => void,
    ) =>
      ctx.relay(name, (id: string, ...args: Args) => {
        const link = links.get(id);
        if (link) act(link, ...args);
      });
    this.#relays = {
      data: relay("data", (link, bytes: Buffer) => {
        if (link.closed) return;
        link.unread = link.unread.length > 0 ? Buffer.concat([link.unread, bytes]) : bytes;
        this.#pump(link);
      }),
      end: relay("end", (link) => this.#pump(link)),
      goOn: relay("go-on", (link) => {
        link.waiting = false;
        this.#pump(link);
      }),
      close: relay("close", (link) => {
        link.closed = true;
        links.delete(link.id);
        this.#idle.cancel(link.id);
        this.#run(link, "closed", (protocol, conn) => protocol.closed?.(conn));
      }),
    };
    this.#idle = ctx.timer("idle", (id) => {
      const link = links.get(id);
      if (!link) return;
      const left = link.heardAt + ctx.config.idleTimeout - ctx.now();
      if (left > 0) this.#idle.start(id, left);
      else this.#close(link);
    });
  }

  accept(declared: string, connection: Connection, state: unknown): void {
    const { id, socket } = connection;
    const link: Link = {
      ...{ ...connection, declared, state, unread: Buffer.alloc(0) },
      ...{ waiting: false, heardAt: this.ctx.now(), closed: false },
    };
    this.#links.set(id, link);
    socket.on("data", this.#relays.data.bind(null, id));
    for (const event of ["end", "close"] as const)
      socket.on(event, this.#relays[event].bind(null, id));
    this.#idle.start(id, this.ctx.config.idleTimeout);
    this.#run(link, "opened", (protocol, conn) => protocol.opened?.(conn));
  }

  dismiss(id: string): void {
    const link = this.#links.get(id);
    if (link) this.#close(link);
  }

  connections(declared: string): PacketConn<unknown>[] {
    return [...this.#links.values()]
      .filter((link) => link.declared === declared && !link.closed)
      .map((link) => this.#connOf(link));
  }

  #pump(link: Link): void {
    let taken = 0;
    while (!link.closed && !link.waiting && this.#next(link)) {
      if (++taken < SHARE || link.waiting) continue;
      link.waiting = true;
      setImmediate(this.#relays.goOn, link.id);
    }
    if (link.closed) return;
    // What has not been read stays with the client, so there is no queue to overflow.
    if (link.waiting) link.socket.pause();
    else if (link.socket.readableEnded) this.#close(link);
    else link.socket.resume();
  }

  /** Handles the next frame. False if it has not all come. */
  #next(link: Link): boolean {
    const { maxFrame } = this.ctx.config;
    const { unread } = link;
    let found = false;
    this.#run(link, "packet", (protocol, conn) => {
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
      link.unread = size < unread.length ? unread.subarray(size) : Buffer.alloc(0);
      const decoded = protocol.codec.decode(unread.subarray(0, size), protocol.packets);
      if (!decoded) return undefined;
      const checked = "error" in decoded ? decoded : checkValues(decoded.packet, decoded.values);
      if ("error" in checked) return refuse(checked.error);
      link.heardAt = this.ctx.now();
      return protocol.handlers.get(checked.packet)?.(conn, checked.values);
    });
    return found;
  }

  /** Runs a protocol's code on its plugin's account. The link waits for it if it is async. */
  #run(
    link: Link,
    what: string,
    act: (protocol: Declared, conn: PacketConn<unknown>) => unknown,
  ): void {
    const protocol = this.protocols.get(link.declared);
    if (!protocol) return this.#close(link);
    const result = protocol.owner.attempt(
      `${link.declared}: ${what}`,
      () => act(protocol.value, this.#connOf(link)),
      () => this.#close(link),
    );
    if (!(result instanceof Promise)) return;
    link.waiting = true;
    void result.then(this.#relays.goOn.bind(null, link.id));
  }

  #connOf(link: Link): PacketConn<unknown> {
    const { id, peer, state, socket } = link;
    const codec = this.protocols.get(link.declared)?.value.codec;
    return {
      ...{ id, peer, state },
      send: (packet, values) => {
        const checked = checkValues(packet, values);
        if ("error" in checked) throw new TypeError(checked.error);
        if (link.closed || !socket.writable || !codec) return;
        const { maxUnsent } = this.ctx.config;
        if (socket.writableLength <= maxUnsent)
          return void socket.write(codec.encode(packet, checked.values));
        link.closed = true;
        socket.destroy();
        this.ctx.log.warn(`dropped a client: it left more than ${maxUnsent} bytes unread`);
      },
      close: () => this.#close(link),
    };
  }

  #close(link: Link): void {
    if (link.closed) return;
    link.closed = true;
    this.ctx.use(Listeners).hangUp(link.id);
  }
}
