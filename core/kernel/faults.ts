import { randomBytes } from "node:crypto";
import { performance } from "node:perf_hooks";
import type { Logger } from "pino";
import { framesOf, isWithin, messageOf, shortPath, type Place } from "./errors.ts";
import { Blocked, Faulted, type Events, type Fault } from "./events.ts";
import type { Gate } from "./gate.ts";
import type { Usage } from "./slot.ts";

/** Whoever answers for a piece of code. */
export interface Account {
  name: string;
  /** The folder or file that holds its source. */
  root: string;
  usage: Usage;
}

const BLOCKING_MS = 20;

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === "object" &&
  value !== null &&
  "then" in value &&
  typeof value.then === "function";

/** The innermost place in an error's stack that lies under `root`. */
export const placeIn = (root: string, error: unknown): Place | undefined =>
  framesOf(error).find(({ file }) => isWithin(root, file));

/** Runs plugins' callbacks so that a fault goes no further than the log. */
export class Faults {
  readonly #log: Logger;
  readonly #events: Events;
  readonly #gate: Gate;
  /** Time that the running call has spent in calls to other plugins. */
  #nested = 0;
  #announcing = false;

  constructor(log: Logger, events: Events, gate: Gate) {
    this.#log = log;
    this.#events = events;
    this.#gate = gate;
  }

  attempt(
    account: Account,
    what: string,
    run: () => unknown,
    failed?: (ref: string) => void,
  ): unknown {
    const outer = this.#nested;
    const began = performance.now();
    this.#nested = 0;
    try {
      const result = run();
      if (result === undefined || !isPromise(result)) return result;
      const contained = Promise.resolve(result).catch((error: unknown) => {
        this.#fail(account, what, error, failed);
      });
      this.#gate.track(contained);
      return contained;
    } catch (error) {
      this.#fail(account, what, error, failed);
      return undefined;
    } finally {
      const elapsed = performance.now() - began;
      const ms = elapsed - this.#nested;
      this.#nested = outer + elapsed;
      account.usage.calls++;
      account.usage.ms += ms;
      if (ms >= BLOCKING_MS) this.#announce(Blocked, { plugin: account.name, what, ms });
    }
  }

  report(account: Account | undefined, what: string, error: unknown): string {
    const { file, line } = (account && placeIn(account.root, error)) ?? framesOf(error)[0] ?? {};
    const ref = randomBytes(3).toString("hex");
    const message = messageOf(error);
    const fault: Fault = { ref, plugin: account?.name, what, message, file, line };
    if (account) account.usage.faults++;
    const place = file ? `${shortPath(file)}:${line}: ` : "";
    this.#log.error(
      { plugin: fault.plugin, ref, err: error },
      `${place}${what} failed: ${message}`,
    );
    this.#announce(Faulted, fault);
    return ref;
  }

  #fail(account: Account, what: string, error: unknown, failed?: (ref: string) => void): void {
    const ref = this.report(account, what, error);
    if (failed) this.attempt(account, what, () => failed(ref));
  }

  /** A listener that itself fails or blocks is not announced, or it would be called for ever. */
  #announce(event: string, payload: unknown): void {
    if (this.#announcing) return;
    this.#announcing = true;
    this.#events.emit(event, payload);
    this.#announcing = false;
  }
}
