import type { Logger } from "pino";
import type { Clock } from "./clock.ts";
import { within } from "./deadline.ts";
import { framesOf, isWithin, RunoError } from "./errors.ts";
import { Events } from "./events.ts";
import { Faults, type Account } from "./faults.ts";
import { Gate } from "./gate.ts";
import { affected, startOrder, type Entry } from "./order.ts";
import type { GameInfo } from "./plugin.ts";
import type { Random } from "./random.ts";
import { Running } from "./running.ts";
import type { Commons } from "./scope.ts";
import type { Providers } from "./services.ts";
import { Slot, type Kept, type Usage } from "./slot.ts";
import { snapshot } from "./state.ts";

export interface KernelOptions {
  game: GameInfo;
  log: Logger;
  clock: Clock;
  random: Random;
  /** Services that every plugin may use without declaring them. */
  services: Providers;
}

/** How long a reload lets an async command or listener run on before it swaps the code under it. */
const PATIENCE_MS = 2000;
const CLOSE_MS = 10_000;

/** Holds the game's state, and moves from one set of plugins to another as a transaction. */
export class Kernel {
  readonly events = new Events();
  readonly gate = new Gate();
  readonly #commons: Commons;
  readonly #builtIn: ReadonlySet<string>;
  readonly #slots = new Map<string, Slot>();
  readonly #running = new Map<Entry, Running>();
  #entries: readonly Entry[] = [];

  constructor({ services, ...options }: KernelOptions) {
    const faults = new Faults(options.log, this.events, this.gate);
    this.#commons = { ...options, events: this.events, faults, providers: new Map(services) };
    this.#builtIn = new Set(services.keys());
  }

  /** The running plugins, in start order. */
  get entries(): readonly Entry[] {
    return this.#entries;
  }

  usage(name: string): Usage {
    return { ...this.#slot(name).usage };
  }

  /**
   * Runs exactly these plugins, and returns those it started. If that fails, it throws with the
   * previous ones running on their previous state. Calls must not overlap.
   */
  async apply(wanted: readonly Entry[]): Promise<Entry[]> {
    const before = this.#entries;
    const after = startOrder(wanted, this.#builtIn);
    const changed = affected(before, after);
    const stopping = before.filter((entry) => changed.has(entry));
    const starting = after.filter((entry) => changed.has(entry));
    const names = new Set(after.map(({ plugin }) => plugin.name));
    const leaving = stopping
      .filter(({ plugin }) => !names.has(plugin.name))
      .map((entry) => this.#running.get(entry));
    this.gate.shut();
    try {
      await this.gate.drain(PATIENCE_MS);
      await this.#stop(stopping, "stopped");
      const savepoints = starting.map((entry) => this.#savepoint(entry));
      try {
        await this.#start(starting, after);
      } catch (error) {
        const overdue = starting.filter((entry) => this.#running.get(entry)?.overdue);
        await this.#stop(starting, "abandoned");
        for (const rollBack of savepoints.reverse()) await rollBack(overdue);
        await this.#restart(stopping, before);
        throw error;
      }
      for (const running of leaving.reverse()) await running?.takeLeave("disable");
      for (const entry of stopping.toReversed()) await this.#tidy(entry);
      return starting;
    } finally {
      for (const { scope } of this.#running.values()) scope.phase = "running";
      this.gate.open();
    }
  }

  /** Lets plugins take their leave, then stops them all and closes what they kept. */
  async shutDown(): Promise<void> {
    for (const entry of this.#entries.toReversed())
      await this.#running.get(entry)?.takeLeave("shutdown");
    await this.apply([]);
  }

  /** Logs an error that nothing caught against the plugin whose code is in its stack. */
  blame(what: string, error: unknown): void {
    const accounts = [...this.#running.values()].map(({ scope }) => scope.account);
    const suspects = framesOf(error).flatMap(({ file }) =>
      accounts.filter(({ root }) => isWithin(root, file)),
    );
    this.#commons.faults.report(suspects[0], what, error);
  }

  /** The plugins whose state holds functions or class instances. */
  holdingCode(): string[] {
    const held = [...this.#slots].filter(([, slot]) => snapshotOf(slot).holdsCode);
    return held.map(([name]) => name);
  }

  #slot(name: string): Slot {
    const slot = this.#slots.get(name) ?? new Slot(this.#commons.clock, this.gate);
    this.#slots.set(name, slot);
    return slot;
  }

  async #start(entries: readonly Entry[], all: readonly Entry[]): Promise<void> {
    this.#entries = all;
    all.forEach(({ plugin }, order) => (this.#slot(plugin.name).order = order));
    for (const entry of entries) {
      const others = [...this.#running.values()];
      const running = new Running(
        this.#commons,
        entry,
        this.#slot(entry.plugin.name),
        this.#builtIn,
      );
      this.#running.set(entry, running);
      await running.init();
      for (const other of others) {
        running.greet(other);
        other.greet(running);
      }
    }
    const up = all.flatMap((entry) => this.#running.get(entry) ?? []);
    // Every plugin gets to object, so that `runo check` lists all problems in one run.
    const objections: RunoError[] = [];
    for (const running of up) {
      await running.settle().catch((error: unknown) => objections.push(error as RunoError));
    }
    const [first] = objections;
    if (first)
      throw new RunoError(
        objections.flatMap((each) => each.problems),
        { cause: first.cause },
      );
    if (!this.#commons.game.checking) for (const running of up) await running.goLive();
  }

  /** Brings the old code back. If even that fails, the game goes on with what still runs. */
  async #restart(entries: readonly Entry[], all: readonly Entry[]): Promise<void> {
    try {
      await this.#start(entries, all);
    } catch (error) {
      this.#commons.log.fatal({ err: error }, "the previous version failed to start again too");
      const culprit = error instanceof RunoError ? error.problems[0]?.plugin : undefined;
      const lost = affected(
        all,
        all.filter(({ plugin }) => plugin.name !== culprit),
      );
      const rest = all.filter((entry) => !lost.has(entry));
      await this.#stop([...all], "stopped");
      if (rest.length < all.length) await this.#restart(rest, rest);
      else this.#entries = [];
    }
  }

  async #stop(entries: readonly Entry[], phase: "stopped" | "abandoned"): Promise<void> {
    for (const entry of entries.toReversed()) {
      const running = this.#running.get(entry);
      if (!running) continue;
      this.#running.delete(entry);
      for (const other of this.#running.values()) await other.forget(running);
      await running.stop(phase);
    }
  }

  #savepoint(entry: Entry): (overdue: readonly Entry[]) => Promise<void> {
    const account = this.#account(entry);
    const slot = this.#slot(account.name);
    const saved = snapshotOf(slot);
    const kept = new Map(slot.kept);
    if (saved.holdsCode) {
      const warning = "state holds a function or a class instance, which goes on running old code";
      this.#commons.log.warn({ plugin: account.name }, warning);
    }
    return async (overdue) => {
      await this.#close(account, (key) => !kept.has(key));
      slot.kept = kept;
      saved.restore();
      // An `init` that was given up on may wake later, and it still holds the objects.
      if (overdue.includes(entry) && !saved.holdsCode) slot.state = structuredClone(slot.state);
    };
  }

  /** Lets go of what a plugin's new version, if it has one, did not ask for. */
  async #tidy(entry: Entry): Promise<void> {
    const account = this.#account(entry);
    const slot = this.#slot(account.name);
    const goesOn = this.#entries.some(({ plugin }) => plugin.name === account.name);
    if (goesOn) slot.timers.prune();
    const { starts } = slot.usage;
    await this.#close(account, (_, { claimedBy = starts }) => !goesOn || claimedBy !== starts);
  }

  async #close(account: Account, unwanted: (key: string, kept: Kept) => boolean): Promise<void> {
    const slot = this.#slot(account.name);
    for (const [key, kept] of [...slot.kept].reverse()) {
      if (!unwanted(key, kept)) continue;
      slot.kept.delete(key);
      const closing = Promise.resolve(kept.resource).then(
        (resource) => kept.close?.(resource as never),
        () => {},
      );
      await within(this.#commons.clock, CLOSE_MS, closing).catch((error: unknown) =>
        this.#commons.faults.report(account, `closing "${key}"`, error),
      );
    }
  }

  #account({ plugin: { name }, root }: Entry): Account {
    return { name, root, usage: this.#slot(name).usage };
  }
}

const snapshotOf = (slot: Slot) => snapshot([slot.state, slot.timers.deadlines]);
