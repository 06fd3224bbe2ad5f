import type { Context, Timer } from "runo";
import { StorageSlow } from "./api.ts";
import type { Database } from "./database.ts";

const TICK_MS = 500;
/** Ticks are counted rather than time, so that a blocked event loop is not taken for a slow database. */
const SLOW_TICKS = 3;
const STUCK_TICKS = 20;
const LOG_EVERY_MS = 60_000;

/** Notices when the database keeps the game waiting, says why in the log, and emits `StorageSlow`. */
export class DelayMonitor {
  readonly #ctx: Context;
  readonly #kept: { requests: Set<{ ticks: number }>; loggedAt: number };
  readonly #timer: Timer;

  constructor(ctx: Context, database: Database) {
    this.#ctx = ctx;
    const kept = (this.#kept = ctx.keep("delays", () => ({
      requests: new Set<{ ticks: number }>(),
      loggedAt: -Infinity,
    })));
    const explain = ctx.relay("delay", (why: string) =>
      ctx.log.warn(
        { code: "DATA_SLOW" },
        `the database has not answered for over a second: ${why}`,
      ),
    );
    this.#timer = ctx.timer("delays", () => {
      let slow = false;
      for (const request of kept.requests) if (++request.ticks >= SLOW_TICKS) slow = true;
      if (kept.requests.size > 0) this.#timer.start("", TICK_MS);
      if (!slow) return;
      ctx.emit(StorageSlow, undefined);
      if (ctx.now() - kept.loggedAt < LOG_EVERY_MS) return;
      kept.loggedAt = ctx.now();
      void database.explainDelay().then(explain);
    });
  }

  /** Whether a request has waited so long that the database is as good as gone. */
  get isStuck(): boolean {
    return [...this.#kept.requests].some(({ ticks }) => ticks >= STUCK_TICKS);
  }

  watch<T>(work: Promise<T>): Promise<T> {
    const { requests } = this.#kept;
    const request = { ticks: 0 };
    requests.add(request);
    const done = () => requests.delete(request);
    // On the plugin's account, a reload and a test's `idle` wait for it.
    void this.#ctx.attempt("waiting for the database", () => work.then(done, done));
    if (this.#timer.due("") === undefined) this.#timer.start("", TICK_MS);
    return work;
  }

  /** The same database, with the requests that a player can be waiting for watched. */
  around(database: Database): Database {
    return {
      ...database,
      get: (...args) => this.watch(database.get(...args)),
      list: (...args) => this.watch(database.list(...args)),
      count: (...args) => this.watch(database.count(...args)),
      swap: (...args) => this.watch(database.swap(...args)),
    };
  }
}
