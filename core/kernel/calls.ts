import { randomBytes } from "node:crypto";
import type { Logger } from "pino";
import type { Clock } from "./clock.ts";
import { cutOff, Overdue, within } from "./deadline.ts";
import { framesOf, messageOf, placeIn, shortPath } from "./errors.ts";
import { Blocked, Faulted, type Events, type Fault } from "./events.ts";
import type { Gate } from "./gate.ts";
import { stopwatch } from "./stopwatch.ts";
import type { Usage } from "./store.ts";

/** The plugin that answers for a piece of code. */
export interface Owner {
  name: string;
  /** The folder or file that holds its source. */
  root: string;
  usage: Usage;
}

/** A call into a plugin that has not returned yet. */
interface Call {
  owner: Owner;
  what: string;
  failed: ((ref: string) => void) | undefined;
  began: number;
  /** Time spent in calls to other plugins. */
  nested: number;
  outer: Call | undefined;
}

const BLOCKING_MS = 20;

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === "object" && typeof (value as { then?: unknown } | null)?.then === "function";

/** Runs plugins' callbacks so that a fault, a hang or a loop goes no further than the log. */
export class Calls {
  /** The innermost call on the stack. There is none in code that goes on after an `await`. */
  top: Call | undefined;
  /** Whether the stack holds a hook that `step` is running. */
  inStep = false;
  readonly #log: Logger;
  readonly #events: Events;
  readonly #gate: Gate;
  readonly #clock: Clock;
  /** Async calls that have not ended, each with the way to give up on it. */
  readonly #pending = new Map<(ref: string, error: Error) => void, Owner>();
  #announcing = false;

  constructor(log: Logger, events: Events, gate: Gate, clock: Clock) {
    this.#log = log;
    this.#events = events;
    this.#gate = gate;
    this.#clock = clock;
  }

  /** `run` is called with `args`, which spares a caller that is often called a new function each time. */
  attempt<Args extends unknown[]>(
    owner: Owner,
    what: string,
    run: (...args: Args) => unknown,
    failed?: Call["failed"],
    ...args: Args
  ): unknown {
    const call = { owner, what, failed, began: stopwatch(), nested: 0, outer: this.top };
    this.top = call;
    try {
      const result = run(...args);
      return isPromise(result) ? this.#follow(call, result) : result;
    } catch (error) {
      this.#tell(call, this.report(owner, what, error));
      return undefined;
    } finally {
      const elapsed = stopwatch() - call.began;
      this.top = call.outer;
      owner.usage.calls++;
      if (elapsed > 0) this.#charge(call, elapsed);
    }
  }

  #charge({ owner, what, nested, outer }: Call, elapsed: number): void {
    const ms = elapsed - nested;
    if (outer) outer.nested += elapsed;
    owner.usage.ms += ms;
    if (ms >= BLOCKING_MS) this.#announce(Blocked, { plugin: owner.name, what, ms });
  }

  /** Runs a hook that the kernel waits for. Rejects if it throws, or loops or hangs for `ms`. */
  async step(owner: Owner, what: string, ms: number, run: () => unknown): Promise<void> {
    const { top, inStep } = this;
    let work: unknown;
    try {
      this.inStep = true;
      work = cutOff(ms, run);
    } finally {
      [this.top, this.inStep] = [top, inStep];
    }
    if (!isPromise(work)) return;
    let giveUp: (ref: string, error: Error) => void = () => {};
    const stopped = new Promise((_, reject) => (giveUp = (_, error) => reject(error)));
    this.#pending.set(giveUp, owner);
    try {
      await within(this.#clock, ms, Promise.race([work, stopped]));
    } catch (error) {
      if (error instanceof Overdue)
        work.then(
          undefined,
          (late) => late === error || this.report(owner, `overdue ${what}`, late),
        );
      throw error;
    } finally {
      this.#pending.delete(giveUp);
    }
  }

  /** The innermost call that has been running for `ms`. */
  olderThan(ms: number): Call | undefined {
    let call = this.top;
    while (call && stopwatch() - call.began < ms) call = call.outer;
    return call;
  }

  /**
   * Ends the calls from `top` outwards as failures, after their code was stopped from outside. With
   * no `what`, the code had gone on after an `await`, so it is any of its owner's async calls.
   */
  abort(top: Call | undefined, owner: Owner, what: string | undefined, error: Error): void {
    this.top = undefined;
    this.#announcing = false;
    const ref = this.report(owner, what ?? "async code", error);
    for (let call = top; call; call = call.outer) this.#tell(call, ref);
    if (what !== undefined) return;
    for (const [giveUp, each] of this.#pending) if (each.name === owner.name) giveUp(ref, error);
  }

  report(owner: Owner | undefined, what: string, error: unknown): string {
    const { file, line } = (owner && placeIn(owner.root, error)) ?? framesOf(error)[0] ?? {};
    const ref = randomBytes(3).toString("hex");
    const message = messageOf(error);
    const fault: Fault = { ref, plugin: owner?.name, what, message, file, line };
    if (owner) owner.usage.faults++;
    const place = file ? `${shortPath(file)}:${line}: ` : "";
    this.#log.error(
      { plugin: fault.plugin, ref, err: error },
      `${place}${what} failed: ${message}`,
    );
    this.#announce(Faulted, fault);
    return ref;
  }

  #follow(call: Call, work: PromiseLike<unknown>): Promise<unknown> {
    const contained = new Promise((resolve) => {
      const giveUp = (ref: string) => {
        if (this.#pending.delete(giveUp)) this.#tell(call, ref);
        resolve(undefined);
      };
      this.#pending.set(giveUp, call.owner);
      Promise.resolve(work).then(
        (result) => {
          this.#pending.delete(giveUp);
          resolve(result);
        },
        (error: unknown) => giveUp(this.report(call.owner, call.what, error)),
      );
    });
    this.#gate.track(contained);
    return contained;
  }

  #tell({ owner, what, failed }: Call, ref: string): void {
    if (failed) this.attempt(owner, what, () => failed(ref));
  }

  /** A listener that itself fails or blocks is not announced, or it would be called for ever. */
  #announce(event: string, payload: unknown): void {
    if (this.#announcing) return;
    this.#announcing = true;
    this.#events.emit(event, payload);
    this.#announcing = false;
  }
}
