import { randomUUID } from "node:crypto";
import type { Socket } from "node:net";
import type { TLSSocket } from "node:tls";
import { codeOf, messageOf, type Context, type Registry, type Timer } from "runo";
import { ConnectionAccepted, ConnectionClosed, ListenerAlarm, MayAccept } from "./api.ts";
import type { Connection, ConnectionInfo, Protocol } from "./api.ts";
import { certificateOf, Certificates } from "./certificates.ts";
import { readProxyHeader } from "./proxy.ts";
import type { Request } from "./request.ts";
import { limitOf, type Caller, type Tally } from "./tally.ts";

const FULL = "The game is full. Please try again later.";

const infoOf = ({ id, listener, protocol, peer }: Caller): ConnectionInfo => ({
  id,
  listener,
  protocol,
  peer,
});
const connectionOf = (caller: Caller): Connection => ({ ...infoOf(caller), socket: caller.socket });

/** A dual-stack socket reports IPv4 peers in IPv6's spelling. */
const unmapped = (address: string) => address.replace(/^::ffff:(?=\d+\.)/, "");

/** Takes each connection through its PROXY header, the vetoes and TLS to its protocol. */
export class Callers {
  readonly all: Map<string, Caller>;
  readonly certificates: Certificates;
  /** Callers in a TLS handshake, by their raw socket. */
  readonly #shaking: Map<unknown, Caller>;
  readonly #deadline: Timer;
  readonly #relays;

  constructor(
    private readonly ctx: Context<{ linger: number }>,
    private readonly requests: Registry<Request>,
    private readonly protocols: Registry<Protocol>,
    private readonly tallyOf: (listener: string) => Tally,
    emptied: (listener: string) => void,
  ) {
    this.all = ctx.keep(
      "callers",
      () => new Map<string, Caller>(),
      (all) => seeOff([...all.values()], ctx.config.linger),
    );
    this.#shaking = ctx.keep("handshakes", () => new Map<unknown, Caller>());
    this.#deadline = ctx.timer("deadline", (id) => this.all.get(id)?.raw.destroy());
    this.#relays = {
      readable: ctx.relay("readable", (id: string) => this.#readHeader(id)),
      ended: ctx.relay("ended", (id: string) => {
        const caller = this.all.get(id);
        if (caller?.stage === "header") caller.raw.destroy();
        else this.#linger(id);
      }),
      failed: ctx.relay("failed", (error: Error) => ctx.log.debug(`socket: ${messageOf(error)}`)),
      closed: ctx.relay("closed", (id: string) => {
        const listener = this.#forget(id);
        if (listener !== undefined && tallyOf(listener).connections === 0) emptied(listener);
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

  arrive(request: Request, raw: Socket): void {
    const { name, protocol, endpoint } = request;
    const id = randomUUID();
    const caller: Caller = {
      id,
      listener: name,
      protocol,
      raw,
      socket: raw,
      peer: { address: unmapped(raw.remoteAddress ?? "local"), secure: Boolean(request.tls) },
      stage: "header",
      announced: false,
      header: undefined,
    };
    this.all.set(id, caller);
    raw.on("error", this.#relays.failed).on("close", this.#relays.closed.bind(null, id));
    raw.on("end", this.#relays.ended.bind(null, id));

    const tally = this.tallyOf(name);
    const full = ++tally.connections > limitOf(tally, endpoint.maxConnections);
    // A TCP peer that has no address has gone already, and must not pass for a local one.
    const gone = raw.remoteAddress === undefined && raw.localPort !== undefined;
    if (gone || tally.status !== "listening") return this.#refuse(caller);
    if (full) return this.#refuse(caller, endpoint.proxy ? undefined : FULL);
    this.#ringAlarms(request, tally);
    if (endpoint.proxy || request.tls) this.#deadline.start(id, endpoint.handshakeTimeout);
    if (!endpoint.proxy) this.#admit(caller, request);
    else if (!request.trusts(raw.remoteAddress)) this.#refuse(caller);
    else raw.on("readable", this.#relays.readable.bind(null, id));
  }

  hangUp(id: string): void {
    this.all.get(id)?.socket.end().resume();
    this.#linger(id);
  }

  /** Closes the connections that `which` picks, after a last word from their protocol. */
  dismiss(which: (caller: Caller) => boolean): void {
    for (const caller of [...this.all.values()].filter(which)) {
      if (caller.stage !== "open") {
        caller.raw.destroy();
        continue;
      }
      const protocol = this.protocols.get(caller.protocol);
      protocol?.owner.attempt("dismissal", () => protocol.value.dismiss?.(connectionOf(caller)));
      this.hangUp(caller.id);
    }
  }

  #readHeader(id: string): void {
    const caller = this.all.get(id);
    if (caller?.stage !== "header") return;
    const { raw } = caller;
    const more: unknown = raw.read();
    if (!Buffer.isBuffer(more)) return;
    const bytes = (caller.header = caller.header ? Buffer.concat([caller.header, more]) : more);
    const header = readProxyHeader(bytes);
    if (header === "incomplete") return;
    const request = this.requests.get(caller.listener)?.value;
    if (header === "malformed" || !request) return this.#refuse(caller);
    raw.removeAllListeners("readable").pause();
    raw.unshift(bytes.subarray(header.length));
    caller.header = undefined;
    if (header.address) caller.peer.address = unmapped(header.address);
    this.#admit(caller, request);
  }

  #admit(caller: Caller, request: Request): void {
    const { listener, protocol, peer } = caller;
    const refusal = this.ctx.ask(MayAccept, { listener, protocol, address: peer.address });
    if (refusal !== undefined) return this.#refuse(caller, refusal);
    caller.announced = true;
    this.ctx.emit(ConnectionAccepted, infoOf(caller));
    if (!peer.secure) return this.#handOver(caller);
    const server = this.certificates.serverFor(request);
    if (!server) return this.#refuse(caller);
    caller.stage = "handshake";
    this.#shaking.set(caller.raw, caller);
    server.emit("connection", caller.raw);
  }

  #secured(socket: TLSSocket): void {
    // Node has no public way from a TLS socket to the socket that it wraps.
    const caller = this.#shaking.get(Reflect.get(socket, "_parent"));
    if (!caller || socket.destroyed) return void socket.destroy();
    this.#shaking.delete(caller.raw);
    caller.socket = socket.on("error", this.#relays.failed);
    socket.on("end", this.#relays.ended.bind(null, caller.id));
    caller.peer = { ...caller.peer, certificate: certificateOf(socket) };
    this.#handOver(caller);
  }

  #handOver(caller: Caller): void {
    const { id, socket } = caller;
    const protocol = this.protocols.get(caller.protocol);
    if (!protocol) return this.#refuse(caller);
    caller.stage = "open";
    this.#deadline.cancel(id);
    this.tallyOf(caller.listener).accepted++;
    protocol.owner.attempt(
      "new connection",
      () => protocol.value.accept(connectionOf(caller)),
      () => socket.destroy(),
    );
    socket.resume();
  }

  #refuse(caller: Caller, reason?: string): void {
    caller.stage = "refused";
    const protocol = caller.peer.secure ? undefined : this.protocols.get(caller.protocol);
    const words =
      reason && protocol?.owner.attempt("refusal", () => protocol.value.refusal?.(reason));
    // A refused client is given no time to linger, or refusals could hold every place.
    if (words) caller.raw.resume().end(words).destroySoon();
    else caller.raw.destroy();
  }

  #linger(id: string): void {
    if (this.all.has(id) && this.#deadline.due(id) === undefined)
      this.#deadline.start(id, this.ctx.config.linger);
  }

  /** Returns the listener that the connection came by. */
  #forget(id: string): string | undefined {
    const caller = this.all.get(id);
    if (!caller) return undefined;
    this.all.delete(id);
    this.#shaking.delete(caller.raw);
    this.#deadline.cancel(id);
    const tally = this.tallyOf(caller.listener);
    tally.connections--;
    tally.bytesIn += caller.raw.bytesRead;
    tally.bytesOut += caller.raw.bytesWritten;
    if (caller.stage !== "open") tally.refused++;
    if (caller.announced) this.ctx.emit(ConnectionClosed, infoOf(caller));
    return caller.listener;
  }

  #ringAlarms({ name: listener, endpoint }: Request, { connections, rang }: Tally): void {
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
async function seeOff(callers: readonly Caller[], ms: number): Promise<void> {
  const open = callers.filter(({ raw }) => !raw.closed);
  const cutOff = setTimeout(() => open.forEach(({ raw }) => raw.destroy()), ms);
  const closing = open.map(({ raw, socket, stage }) => {
    if (stage === "open") socket.destroySoon();
    else raw.destroy();
    return new Promise((resolve) => raw.once("close", resolve));
  });
  await Promise.all(closing);
  clearTimeout(cutOff);
}
