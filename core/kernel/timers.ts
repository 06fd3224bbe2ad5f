import type { Clock } from "./clock.ts";
import { RunoError } from "./errors.ts";
import type { Gate } from "./gate.ts";

export interface Deadline {
  at: number;
  data: unknown;
  /** The period of a repeating timer. */
  every?: number;
}

type Handler = (key: string, data: unknown) => void;

/** One plugin's timers. Deadlines are data; they run while some version handles their name. */
export class Timers {
  readonly deadlines = new Map<string, Map<string, Deadline>>();
  readonly #handlers = new Map<string, Handler>();
  readonly #cancels = new Map<Deadline, () => void>();
  readonly #clock: Clock;
  readonly #gate: Gate;

  constructor(clock: Clock, gate: Gate) {
    this.#clock = clock;
    this.#gate = gate;
  }

  /** Runs the timers of this name until the result is called. */
  handle(name: string, handler: Handler): () => void {
    if (this.#handlers.has(name)) {
      throw new RunoError({
        code: "PLUGIN_DUPLICATE_NAME",
        cause: `there are two timers named "${name}".`,
        remedy: "Give each its own name.",
      });
    }
    this.#handlers.set(name, handler);
    for (const [key, deadline] of this.deadlines.get(name) ?? []) this.#arm(name, key, deadline);
    return () => {
      this.#handlers.delete(name);
      for (const deadline of this.deadlines.get(name)?.values() ?? []) this.#disarm(deadline);
    };
  }

  /** Replaces a deadline; with none, cancels it. */
  set(name: string, key: string, deadline: Deadline | undefined): void {
    this.#cancel(name, key);
    if (!deadline) return;
    const group = this.deadlines.get(name) ?? new Map<string, Deadline>();
    this.deadlines.set(name, group.set(key, deadline));
    if (this.#handlers.has(name)) this.#arm(name, key, deadline);
  }

  get(name: string, key: string): Deadline | undefined {
    return this.deadlines.get(name)?.get(key);
  }

  #cancel(name: string, key: string): void {
    const deadline = this.get(name, key);
    if (!deadline) return;
    this.#disarm(deadline);
    this.deadlines.get(name)?.delete(key);
  }

  /** Forgets the deadlines that the running version has no handler for. */
  prune(): void {
    for (const name of this.deadlines.keys()) {
      if (!this.#handlers.has(name)) this.deadlines.delete(name);
    }
  }

  #arm(name: string, key: string, deadline: Deadline): void {
    const fire = () => {
      // A reload may have armed the deadline again while this call waited at the gate.
      if (this.#cancels.get(deadline) !== cancel) return;
      this.#cancel(name, key);
      const { at, every, data } = deadline;
      if (every) {
        const missed = Math.floor(Math.max(this.#clock.now() - at, 0) / every);
        this.set(name, key, { at: at + (missed + 1) * every, every, data });
      }
      this.#handlers.get(name)?.(key, data);
    };
    const cancel = this.#clock.at(deadline.at, () => this.#gate.pass(fire));
    this.#cancels.set(deadline, cancel);
  }

  #disarm(deadline: Deadline): void {
    this.#cancels.get(deadline)?.();
    this.#cancels.delete(deadline);
  }
}
