import {
  didYouMean,
  Engine,
  inject,
  messageOf,
  PluginContext,
  Registry,
  RunoError,
  singleton,
  type Context,
  type Timer,
} from "runo";
import type { ListenerInfo, Protocol } from "./api.ts";
import { Connections } from "./connections.ts";
import type { ListenerSpec } from "./spec.ts";
import { placeOf, Servers } from "./servers.ts";
import { keepStats, limitOf, type ListenerStats } from "./stats.ts";

const DRAIN_MS = 60_000;

/** Keeps the open sockets in step with what plugins ask for and what the operator orders. */
@singleton()
export class ListenerRegistry {
  readonly protocols = new Registry<Protocol>();
  readonly connections: Connections;
  readonly #specs = new Registry<ListenerSpec>();
  readonly #servers: Servers;
  readonly #statsOf: (listener: string) => ListenerStats;
  readonly #drainDeadline: Timer;

  constructor(@inject(PluginContext) private readonly ctx: Context<{ linger: number }>) {
    this.#statsOf = keepStats(ctx);
    this.connections = new Connections(
      ctx,
      this.#specs,
      this.protocols,
      this.#statsOf,
      (listener) => {
        if (this.#statsOf(listener).status === "draining") this.#finishDrain(listener);
      },
    );
    this.#servers = new Servers(ctx, (address, socket) => {
      const spec = this.#wanted.find((each) => each.address === address);
      if (spec) this.connections.arrive(spec, socket);
      else socket.destroy();
    });
    this.#drainDeadline = ctx.timer("drain", (listener) => this.#finishDrain(listener));
  }

  get #wanted(): ListenerSpec[] {
    return this.#specs.all.map(({ value }) => value);
  }

  add(spec: ListenerSpec): void {
    const { owner, name, tls } = spec;
    const { certificates } = this.connections;
    const namesake = this.#specs.get(name);
    if (namesake) {
      const cause = `is asked for by both "${namesake.owner.name}" and "${owner.name}".`;
      throw spec.problem("LISTENER_CONFLICT", "port", cause, "Rename one.");
    }
    const rival = this.#wanted.find(({ address }) => address === spec.address);
    if (rival) {
      const cause = `wants ${placeOf(spec.where)}, and so does "${rival.name}".`;
      throw spec.problem("LISTENER_CONFLICT", "port", cause, "Move one.");
    }
    certificates.check(spec);
    this.#specs.add(owner, name, spec);
    const more = tls?.certificates?.flatMap(({ cert, key }) => [cert, key]) ?? [];
    for (const file of [tls?.cert, tls?.key, tls?.ca, ...more])
      if (file) owner.use(Engine).watch(file, () => certificates.refresh(spec));
    owner.onLive(async () => {
      await certificates.prepare(spec);
      if (this.#statsOf(name).status === "listening") await this.#open(spec);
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
    this.connections.certificates.prune(this.#wanted);
    this.connections.dismiss(({ protocol }) => !this.protocols.get(protocol));
  }

  /** Takes up renewed certificates, which must not depend on `--watch`. */
  renew(): void {
    for (const spec of this.#wanted) {
      try {
        this.connections.certificates.refresh(spec);
      } catch (error) {
        this.ctx.log.warn(`the old certificate stays in use: ${messageOf(error)}`);
      }
    }
  }

  closeAll(): void {
    this.#servers.prune([]);
  }

  list(): ListenerInfo[] {
    return this.#wanted.map((spec) => {
      const { name, protocol, owner, endpoint } = spec;
      const stats = this.#statsOf(name);
      // Traffic takes a pass over every socket, and most who ask want only the address.
      const traffic = (counter: "bytesRead" | "bytesWritten") => {
        let bytes = 0;
        for (const { listener, raw } of this.connections.all.values())
          if (listener === name) bytes += raw[counter];
        return bytes;
      };
      return {
        name,
        protocol,
        plugin: owner.name,
        url: this.#urlOf(spec),
        port: this.#servers.get(spec)?.port ?? spec.where.port,
        secure: Boolean(spec.tls),
        selfSigned: this.connections.certificates.isSelfSigned(spec),
        status: stats.status,
        connections: stats.connections,
        maxConnections: limitOf(stats, endpoint.maxConnections),
        accepted: stats.accepted,
        refused: stats.refused,
        get bytesIn() {
          return stats.bytesIn + traffic("bytesRead");
        },
        get bytesOut() {
          return stats.bytesOut + traffic("bytesWritten");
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
    if (this.#statsOf(this.#find(name).name).connections === 0) return this.stop(name);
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
    this.#statsOf(name).limit = { value, over };
  }

  #finishDrain(name: string): void {
    this.#become(name, "stopped");
    this.connections.dismiss(({ listener }) => listener === name);
  }

  #become(name: string, status: ListenerStats["status"]): void {
    const stats = this.#statsOf(name);
    this.#drainDeadline.cancel(name);
    if (stats.status !== status) this.ctx.log.info(`the listener "${name}" is ${status}`);
    stats.status = status;
  }

  async #open(spec: ListenerSpec): Promise<void> {
    if (!(await this.#servers.open(spec, this.#wanted))) return;
    const { port } = this.#servers.get(spec) ?? {};
    this.ctx.log.info({ listener: spec.name, port }, `listening on ${this.#urlOf(spec)}`);
  }

  #urlOf(spec: ListenerSpec): string {
    const { scheme = spec.protocol } = this.protocols.get(spec.protocol)?.value ?? {};
    const place = this.#servers.get(spec)?.place ?? placeOf(spec.where);
    return `${scheme}${spec.tls ? "s" : ""}://${place}`;
  }

  #find(name: string): ListenerSpec {
    const found = this.#specs.get(name);
    if (found) return found.value;
    const names = [...this.#specs.named.keys()];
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
