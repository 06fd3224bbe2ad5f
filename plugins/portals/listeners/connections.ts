import { randomUUID } from "node:crypto";
import type { Socket } from "node:net";
import type { TLSSocket } from "node:tls";
import { checkText, codeOf, messageOf, type Context, type Registry, type Timer } from "runo";
import { ConnectionAccepted, ConnectionClosed, ListenerAlarm, MayAccept } from "./api.ts";
import type { Connection, ConnectionInfo, Protocol } from "./api.ts";
import { certificateOf, Certificates } from "./certificates.ts";
import { readProxyHeader } from "./proxy.ts";
import type { ListenerSpec } from "./spec.ts";
import { limitOf, type ConnectionState, type ListenerStats } from "./stats.ts";

const FULL = "The game is full. Please try again later.";

const infoOf = ({ id, listener, protocol, peer }: ConnectionState): ConnectionInfo => ({
  id,
  listener,
  protocol,
  peer,
});
const connectionOf = (connection: ConnectionState): Connection => ({
  ...infoOf(connection),
  socket: connection.socket,
});

/** A dual-stack socket reports IPv4 peers in IPv6's spelling. */
const unmapped = (address: string) => address.replace(/^::ffff:(?=\d+\.)/, "");

/** Takes each connection through its PROXY header, the vetoes and TLS to its protocol. */
export class Connections {
  readonly all: Map<string, ConnectionState>;
  readonly certificates: Certificates;
  /** Connections in a TLS handshake, by their raw socket. */
  readonly #handshakes: Map<unknown, ConnectionState>;
  readonly #deadline: Timer;
  readonly #relays;

  constructor(
    private readonly ctx: Context<{ linger: number }>,
    private readonly specs: Registry<ListenerSpec>,
    private readonly protocols: Registry<Protocol>,
    private readonly statsOf: (listener: string) => ListenerStats,
    emptied: (listener: string) => void,
  ) {
    this.all = ctx.keep(
      "callers",
      () => new Map<string, ConnectionState>(),
      (all) => closeGently([...all.values()], ctx.config.linger),
    );
    this.#handshakes = ctx.keep("handshakes", () => new Map<unknown, ConnectionState>());
    this.#deadline = ctx.timer("deadline", (id) => this.all.get(id)?.raw.destroy());
    this.#relays = {
      readable: ctx.relay("readable", (id: string) => this.#readHeader(id)),
      ended: ctx.relay("ended", (id: string) => {
        const connection = this.all.get(id);
        if (connection?.stage === "header") connection.raw.destroy();
        else this.#linger(id);
      }),
      failed: ctx.relay("failed", (error: Error) => ctx.log.debug(`socket: ${messageOf(error)}`)),
      closed: ctx.relay("closed", (id: string) => {
        const listener = this.#forget(id);
        if (listener !== undefined && statsOf(listener).connections === 0) emptied(listener);
      }),
    };
    this.certificates = new Certificates(
      ctx,
      ctx.relay("secured", (socket: TLSSocket) => this.#secured(socket)),
      ctx.relay("handshake-failed", (error: Error, socket: TLSSocket) => {
        ctx.log.debug(`a TLS handshake failed: ${codeOf(error) ?? messageOf(error)}`);
        socket.destroy();
      }),
    );
  }

  arrive(spec: ListenerSpec, raw: Socket): void {
    const { name, protocol, endpoint } = spec;
    // As Node makes it, it is a chain of pieces that takes eight times the memory.
    const id = randomUUID().toLowerCase();
    const connection: ConnectionState = {
      id,
      listener: name,
      protocol,
      raw,
      socket: raw,
      peer: { address: unmapped(raw.remoteAddress ?? "local"), secure: Boolean(spec.tls) },
      stage: "header",
      announced: false,
      header: undefined,
    };
    this.all.set(id, connection);
    raw.on("error", this.#relays.failed).on("close", this.#relays.closed.bind(null, id));
    raw.on("end", this.#relays.ended.bind(null, id));

    const stats = this.statsOf(name);
    const full = ++stats.connections > limitOf(stats, endpoint.maxConnections);
    // A TCP peer that has no address has gone already, and must not pass for a local one.
    const gone = raw.remoteAddress === undefined && raw.localPort !== undefined;
    if (gone || stats.status !== "listening") return this.#refuse(connection);
    if (full) return this.#refuse(connection, endpoint.proxy ? undefined : FULL);
    this.#ringAlarms(spec, stats);
    if (endpoint.proxy || spec.tls) this.#deadline.start(id, endpoint.handshakeTimeout);
    if (!endpoint.proxy) this.#admit(connection, spec);
    else if (!spec.trusts(raw.remoteAddress)) this.#refuse(connection);
    else raw.on("readable", this.#relays.readable.bind(null, id));
  }

  hangUp(id: string): void {
    this.all.get(id)?.socket.end().resume();
    this.#linger(id);
  }

  /** Closes the connections that `which` picks, after a last word from their protocol. */
  dismiss(which: (connection: ConnectionState) => boolean): void {
    for (const connection of [...this.all.values()].filter(which)) {
      if (connection.stage !== "open") {
        connection.raw.destroy();
        continue;
      }
      const protocol = this.protocols.get(connection.protocol);
      protocol?.owner.attempt("dismissal", () =>
        protocol.value.dismiss?.(connectionOf(connection)),
      );
      this.hangUp(connection.id);
    }
  }

  #readHeader(id: string): void {
    const connection = this.all.get(id);
    if (connection?.stage !== "header") return;
    const { raw } = connection;
    const more: unknown = raw.read();
    if (!Buffer.isBuffer(more)) return;
    const bytes = (connection.header = connection.header
      ? Buffer.concat([connection.header, more])
      : more);
    const header = readProxyHeader(bytes);
    if (header === "incomplete") return;
    const spec = this.specs.get(connection.listener)?.value;
    if (header === "malformed" || !spec) return this.#refuse(connection);
    raw.removeAllListeners("readable").pause();
    raw.unshift(bytes.subarray(header.length));
    connection.header = undefined;
    if (header.address) connection.peer.address = unmapped(header.address);
    this.#admit(connection, spec);
  }

  #admit(connection: ConnectionState, spec: ListenerSpec): void {
    const { listener, protocol, peer } = connection;
    const refusal = this.ctx.ask(
      MayAccept,
      { listener, protocol, address: peer.address },
      checkText,
    );
    if (refusal !== undefined) return this.#refuse(connection, refusal);
    connection.announced = true;
    this.ctx.emit(ConnectionAccepted, infoOf(connection));
    if (!peer.secure) return this.#handOver(connection);
    const server = this.certificates.serverFor(spec);
    if (!server) return this.#refuse(connection);
    connection.stage = "handshake";
    this.#handshakes.set(connection.raw, connection);
    server.emit("connection", connection.raw);
  }

  #secured(socket: TLSSocket): void {
    // Node has no public way from a TLS socket to the socket that it wraps.
    const connection = this.#handshakes.get(Reflect.get(socket, "_parent"));
    if (!connection || socket.destroyed) return void socket.destroy();
    this.#handshakes.delete(connection.raw);
    connection.socket = socket.on("error", this.#relays.failed);
    socket.on("end", this.#relays.ended.bind(null, connection.id));
    connection.peer = { ...connection.peer, certificate: certificateOf(socket) };
    this.#handOver(connection);
  }

  #handOver(connection: ConnectionState): void {
    const { id, socket } = connection;
    const protocol = this.protocols.get(connection.protocol);
    if (!protocol) return this.#refuse(connection);
    connection.stage = "open";
    this.#deadline.cancel(id);
    this.statsOf(connection.listener).accepted++;
    protocol.owner.attempt(
      "new connection",
      () => protocol.value.accept(connectionOf(connection)),
      () => socket.destroy(),
    );
    socket.resume();
  }

  #refuse(connection: ConnectionState, reason?: string): void {
    connection.stage = "refused";
    const protocol = connection.peer.secure ? undefined : this.protocols.get(connection.protocol);
    const words =
      reason && protocol?.owner.attempt("refusal", () => protocol.value.refusal?.(reason));
    // A refused client is given no time to linger, or refusals could hold every place.
    if (words) connection.raw.resume().end(words).destroySoon();
    else connection.raw.destroy();
  }

  #linger(id: string): void {
    if (this.all.has(id) && this.#deadline.due(id) === undefined)
      this.#deadline.start(id, this.ctx.config.linger);
  }

  /** Returns the listener that the connection came by. */
  #forget(id: string): string | undefined {
    const connection = this.all.get(id);
    if (!connection) return undefined;
    this.all.delete(id);
    this.#handshakes.delete(connection.raw);
    this.#deadline.cancel(id);
    const stats = this.statsOf(connection.listener);
    stats.connections--;
    stats.bytesIn += connection.raw.bytesRead;
    stats.bytesOut += connection.raw.bytesWritten;
    if (connection.stage !== "open") stats.refused++;
    if (connection.announced) this.ctx.emit(ConnectionClosed, infoOf(connection));
    return connection.listener;
  }

  #ringAlarms(
    { name: listener, endpoint }: ListenerSpec,
    { connections, rang }: ListenerStats,
  ): void {
    const now = this.ctx.now();
    for (const { connections: threshold, cooldown } of endpoint.alarms) {
      if (connections < threshold || now < (rang.get(threshold) ?? -Infinity) + cooldown) continue;
      rang.set(threshold, now);
      const alarm = { listener, connections, threshold };
      this.ctx.log.warn(alarm, `the listener "${listener}" has ${connections} connections`);
      this.ctx.emit(ListenerAlarm, alarm);
    }
  }
}

/** Lets the last output go, for at most `ms`. The plugin has stopped, so its timers cannot be used. */
async function closeGently(connections: readonly ConnectionState[], ms: number): Promise<void> {
  const open = connections.filter(({ raw }) => !raw.closed);
  const cutOff = setTimeout(() => open.forEach(({ raw }) => raw.destroy()), ms);
  const closing = open.map(({ raw, socket, stage }) => {
    if (stage === "open") socket.destroySoon();
    else raw.destroy();
    return new Promise((resolve) => raw.once("close", resolve));
  });
  await Promise.all(closing);
  clearTimeout(cutOff);
}
