import { once } from "node:events";
import { lstatSync, mkdirSync, unlinkSync } from "node:fs";
import { connect, createServer, isIPv6, type Server, type Socket } from "node:net";
import { dirname } from "node:path";
import { codeOf, messageOf, type Context, type RunoError } from "runo";
import type { ListenerSpec } from "./spec.ts";

const BACKLOG = 4096;
const COMPLAIN_EVERY_MS = 10_000;

interface Bound {
  server: Server;
  /** The port that it got, which it takes again after a suspension. */
  port: number | undefined;
  /** As in a URL. */
  place: string;
}

/** The listening sockets, by address. One that is being replaced stays open until the reload has succeeded. */
export class Servers {
  readonly #bound: Map<string, Bound>;
  readonly #arrived: (address: string, socket: Socket) => void;
  readonly #failed: (error: Error) => void;

  constructor(ctx: Context, arrived: (address: string, socket: Socket) => void) {
    this.#bound = ctx.keep(
      "servers",
      () => new Map<string, Bound>(),
      (bound) => bound.forEach(({ server }) => server.close()),
    );
    this.#arrived = ctx.relay("arrived", arrived);
    let quietUntil = 0;
    this.#failed = ctx.relay("accept-failed", (error: Error) => {
      if (ctx.now() < quietUntil) return;
      quietUntil = ctx.now() + COMPLAIN_EVERY_MS;
      ctx.log.warn(`a connection could not be accepted: ${messageOf(error)}`);
    });
  }

  get({ address }: ListenerSpec): Readonly<Bound> | undefined {
    return this.#bound.get(address);
  }

  /** Listens for `spec`, one of `all` that are wanted. False if it was listening already. */
  async open(spec: ListenerSpec, all: readonly ListenerSpec[]): Promise<boolean> {
    const before = this.#bound.get(spec.address);
    if (before?.server.listening) return false;
    const where = { ...spec.where, ...(before?.port && { port: before.port }) };
    // The same port on another host, such as 0.0.0.0, cannot be bound beside the old one.
    for (const [address, { server, port }] of this.#bound)
      if (port && port === where.port && !all.some((each) => each.address === address))
        server.close();

    const server = createServer({
      allowHalfOpen: true,
      pauseOnConnect: true,
      noDelay: true,
      keepAlive: true,
      keepAliveInitialDelay: 120_000,
    });
    server.on("connection", this.#arrived.bind(null, spec.address));
    try {
      if (where.path) await clearPath(where.path);
      await once(server.listen({ ...where, backlog: BACKLOG }), "listening");
    } catch (error) {
      server.close();
      throw cannotListen(spec, placeOf(where), error);
    }
    server.on("error", this.#failed);
    const got = server.address();
    const { address: host, port } = typeof got === "object" && got ? got : {};
    const place = placeOf(host ? { host, port } : where);
    this.#bound.set(spec.address, { server, port, place });
    return true;
  }

  /** Lets go of a listener's socket. An inherited one could not be had again, so it stays. */
  close(spec: ListenerSpec): void {
    if (spec.where.fd === undefined) this.#bound.get(spec.address)?.server.close();
  }

  /** Closes for good all but these listeners' sockets, and returns where they were. */
  prune(wanted: readonly ListenerSpec[]): string[] {
    const stale = [...this.#bound].filter(([at]) => !wanted.some(({ address }) => address === at));
    return stale.map(([address, { server, place }]) => {
      server.close();
      this.#bound.delete(address);
      return place;
    });
  }
}

/** An address as it stands in a URL. */
export function placeOf({ host = "", port, path, fd }: ListenerSpec["where"]): string {
  if (fd !== undefined) return `fd:${fd}`;
  return path ?? `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Removes the socket file that a killed process left, but never one that is served, or another kind of file. */
async function clearPath(path: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSocket()) return;
  const probe = connect(path);
  await once(probe, "connect").catch((error) => {
    if (codeOf(error) === "ECONNREFUSED") unlinkSync(path);
  });
  probe.destroy();
}

function cannotListen(spec: ListenerSpec, place: string, error: unknown): RunoError {
  const key = ["fd", "path"].find((each) => each in spec.where) ?? "port";
  const failure = (code: string, setting: string, why: string, remedy?: string) =>
    spec.problem(code, setting, `cannot listen on ${place}: ${why}.`, remedy);
  const code = codeOf(error);
  if (code === "EADDRINUSE") {
    const remedy = `Stop whatever has it, or choose another "${key}".`;
    return failure("LISTENER_IN_USE", key, `the ${key} is in use`, remedy);
  }
  if (code === "EACCES" && key === "port") {
    const remedy = "Choose a port above 1023.";
    return failure("LISTENER_FAILED", key, "this user may not open that port", remedy);
  }
  if (code === "EADDRNOTAVAIL" || code === "ENOTFOUND" || code === "EAI_AGAIN")
    return failure("LISTENER_FAILED", "host", "this machine has no such address");
  if (key === "fd") return failure("LISTENER_FAILED", key, "no such socket was inherited");
  return failure("LISTENER_FAILED", key, messageOf(error));
}
