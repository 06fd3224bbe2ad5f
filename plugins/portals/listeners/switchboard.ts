import { didYouMean, Engine, messageOf, Registry, RunoError, type Context, type Timer } from "runo";
import type { ListenerInfo, Protocol } from "./api.ts";
import { Callers } from "./callers.ts";
import type { Request } from "./request.ts";
import { placeOf, Servers } from "./servers.ts";
import { keepTallies, limitOf, type Tally } from "./tally.ts";

const DRAIN_MS = 60_000;

/** Keeps the open sockets in step with what plugins ask for and what the operator orders. */
export class Switchboard {
  readonly protocols = new Registry<Protocol>();
  readonly callers: Callers;
  readonly #requests = new Registry<Request>();
  readonly #servers: Servers;
  readonly #tallyOf: (listener: string) => Tally;
  readonly #drainDeadline: Timer;

  constructor(private readonly ctx: Context<{ linger: number }>) {
    this.#tallyOf = keepTallies(ctx);
    this.callers = new Callers(ctx, this.#requests, this.protocols, this.#tallyOf, (listener) => {
      if (this.#tallyOf(listener).status === "draining") this.#finishDrain(listener);
    });
    this.#servers = new Servers(ctx, (address, socket) => {
      const request = this.#wanted.find((each) => each.address === address);
      if (request) this.callers.arrive(request, socket);
      else socket.destroy();
    });
    this.#drainDeadline = ctx.timer("drain", (listener) => this.#finishDrain(listener));
  }

  get #wanted(): Request[] {
    return this.#requests.all.map(({ value }) => value);
  }

  add(request: Request): void {
    const { owner, name, tls } = request;
    const { certificates } = this.callers;
    const namesake = this.#requests.get(name);
    if (namesake) {
      const cause = `is asked for by both "${namesake.owner.name}" and "${owner.name}".`;
      throw request.problem("LISTENER_CONFLICT", "port", cause, "Rename one.");
    }
    const rival = this.#wanted.find(({ address }) => address === request.address);
    if (rival) {
      const cause = `wants ${placeOf(request.where)}, and so does "${rival.name}".`;
      throw request.problem("LISTENER_CONFLICT", "port", cause, "Move one.");
    }
    certificates.check(request);
    this.#requests.add(owner, name, request);
    for (const file of [tls?.cert, tls?.key, tls?.ca])
      if (file) owner.use(Engine).watch(file, () => certificates.refresh(request));
    owner.onLive(async () => {
      certificates.prepare(request);
      if (this.#tallyOf(name).status === "listening") await this.#open(request);
    });
  }

  /** Throws if a listener is to speak a protocol that no plugin has. */
  checkProtocols(): void {
    const lost = this.#wanted.find(({ protocol }) => !this.protocols.get(protocol));
    if (!lost) return;
    const known = [...this.protocols.named.keys()];
    throw lost.problem(
      "LISTENER_NO_PROTOCOL",
      "protocol",
      `is to speak "${lost.protocol}", which no enabled plugin does.`,
      didYouMean(lost.protocol, known) ?? "Enable the plugin, or remove the listener.",
    );
  }

  /** Closes the listeners that nobody asks for, and the connections whose protocol has gone. */
  tidy(): void {
    for (const place of this.#servers.prune(this.#wanted))
      this.ctx.log.info(`no longer listening on ${place}`);
    this.callers.certificates.prune(this.#wanted);
    this.callers.dismiss(({ protocol }) => !this.protocols.get(protocol));
  }

  /** Takes up renewed certificates, which must not depend on `--watch`. */
  renew(): void {
    for (const request of this.#wanted) {
      try {
        this.callers.certificates.refresh(request);
      } catch (error) {
        this.ctx.log.warn(`the old certificate stays in use: ${messageOf(error)}`);
      }
    }
  }

  closeAll(): void {
    this.#servers.prune([]);
  }

  list(): ListenerInfo[] {
    return this.#wanted.map((request) => {
      const { name, protocol, owner, endpoint } = request;
      const tally = this.#tallyOf(name);
      // Traffic takes a pass over every socket, and most who ask want only the address.
      const traffic = (counter: "bytesRead" | "bytesWritten") => {
        let bytes = 0;
        for (const { listener, raw } of this.callers.all.values())
          if (listener === name) bytes += raw[counter];
        return bytes;
      };
      return {
        name,
        protocol,
        plugin: owner.name,
        url: this.#urlOf(request),
        port: this.#servers.get(request)?.port ?? request.where.port,
        secure: Boolean(request.tls),
        status: tally.status,
        connections: tally.connections,
        maxConnections: limitOf(tally, endpoint.maxConnections),
        accepted: tally.accepted,
        refused: tally.refused,
        get bytesIn() {
          return tally.bytesIn + traffic("bytesRead");
        },
        get bytesOut() {
          return tally.bytesOut + traffic("bytesWritten");
        },
      };
    });
  }

  suspend(name: string): void {
    this.#servers.close(this.#find(name));
    this.#become(name, "suspended");
  }

  async resume(name: string): Promise<void> {
    await this.#open(this.#find(name));
    this.#become(name, "listening");
  }

  drain(name: string, ms = DRAIN_MS): void {
    if (this.#tallyOf(this.#find(name).name).connections === 0) return this.stop(name);
    checkCount("a drain's deadline", ms);
    this.#servers.close(this.#find(name));
    this.#become(name, "draining");
    this.#drainDeadline.start(name, ms);
  }

  stop(name: string): void {
    this.#servers.close(this.#find(name));
    this.#finishDrain(name);
  }

  limit(name: string, value: number): void {
    const over = this.#find(name).endpoint.maxConnections;
    checkCount("a limit", value);
    this.#tallyOf(name).limit = { value, over };
  }

  #finishDrain(name: string): void {
    this.#become(name, "stopped");
    this.callers.dismiss(({ listener }) => listener === name);
  }

  #become(name: string, status: Tally["status"]): void {
    const tally = this.#tallyOf(name);
    this.#drainDeadline.cancel(name);
    if (tally.status !== status) this.ctx.log.info(`the listener "${name}" is ${status}`);
    tally.status = status;
  }

  async #open(request: Request): Promise<void> {
    if (!(await this.#servers.open(request, this.#wanted))) return;
    const { port } = this.#servers.get(request) ?? {};
    this.ctx.log.info({ listener: request.name, port }, `listening on ${this.#urlOf(request)}`);
  }

  #urlOf(request: Request): string {
    const { scheme = request.protocol } = this.protocols.get(request.protocol)?.value ?? {};
    const place = this.#servers.get(request)?.place ?? placeOf(request.where);
    return `${scheme}${request.tls ? "s" : ""}://${place}`;
  }

  #find(name: string): Request {
    const found = this.#requests.get(name);
    if (found) return found.value;
    const names = [...this.#requests.named.keys()];
    throw new RunoError({
      code: "LISTENER_UNKNOWN",
      cause: `there is no listener "${name}".`,
      remedy: didYouMean(name, names) ?? `There are: ${names.join(", ") || "none"}.`,
    });
  }
}

function checkCount(what: string, value: number): void {
  if (!Number.isSafeInteger(value) || value < 0)
    throw new RangeError(`${what} is a whole number from 0 up, not ${value}`);
}
