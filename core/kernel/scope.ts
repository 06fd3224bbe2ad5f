import type { Logger } from "pino";
import type { Clock } from "./clock.ts";
import { within } from "./deadline.ts";
import { RunoError } from "./errors.ts";
import { Broadcast, type Events } from "./events.ts";
import { isPromise, type Account, type Faults } from "./faults.ts";
import type { Entry } from "./order.ts";
import type { Attempted, Context, GameInfo, Provider, Timer } from "./plugin.ts";
import type { Random } from "./random.ts";
import { Services, type Providers } from "./services.ts";
import type { Kept, Slot } from "./slot.ts";
import { upgrade, type Versioning } from "./state.ts";
import { describeService, type GameEvent, type Service, type Veto } from "./tokens.ts";

/** What all plugins of one game share. */
export interface Commons {
  game: GameInfo;
  log: Logger;
  clock: Clock;
  random: Random;
  events: Events;
  faults: Faults;
  providers: Providers;
}

type Hook = () => unknown;

const UNDO_MS = 5000;

/** The context of one run of a plugin, or of one call of its `pluginInitialized`. */
export class Scope implements Context {
  readonly name: string;
  readonly dir: string;
  readonly config: unknown;
  readonly game: GameInfo;
  readonly log: Logger;
  readonly random: Random;
  readonly account: Account;
  readonly hooks = {
    settle: [] as Hook[],
    live: [] as Hook[],
    shutdown: [] as Hook[],
    disable: [] as Hook[],
  };
  /** An abandoned scope belongs to code that was refused, and may not touch what others inherit. */
  phase: "starting" | "running" | "stopped" | "abandoned" = "starting";
  readonly #commons: Commons;
  readonly #entry: Entry;
  readonly #slot: Slot;
  readonly #services: Services;
  readonly #effects = new Set<{ undo: Hook }>();

  constructor(commons: Commons, entry: Entry, slot: Slot, alsoUsable: Iterable<string>) {
    const { name, requires = [], optional = [], provides = [] } = entry.plugin;
    this.name = name;
    this.dir = entry.dir;
    this.config = entry.config;
    this.game = commons.game;
    this.log = commons.log.child({ plugin: name });
    this.random = commons.random;
    this.account = { name, root: entry.root, usage: slot.usage };
    this.#commons = commons;
    this.#entry = entry;
    this.#slot = slot;
    const usable = [...requires, ...optional, ...provides, ...alsoUsable];
    this.#services = new Services(this, commons.providers, usable);
  }

  get order(): number {
    return this.#slot.order;
  }

  now(): number {
    return this.#commons.clock.now();
  }

  state<T extends object>(key: string, create: () => T, versioning?: Versioning<T>): T {
    const { state } = this.#inheritance();
    const held = state.get(key);
    // Without `versioning`, this is a later read of what `init` has already brought up to date.
    if (held && !versioning) return held.data as T;
    const data = held ? upgrade(`state "${key}"`, held, versioning) : create();
    state.set(key, { version: versioning?.version ?? 1, data });
    return data;
  }

  keep<T>(key: string, open: () => T, close?: (resource: Awaited<T>) => unknown): T {
    const slot = this.#inheritance();
    const held = slot.kept.get(key);
    const claimedBy = this.phase === "starting" ? slot.usage.starts : held?.claimedBy;
    const kept: Kept = {
      resource: held ? held.resource : open(),
      close: close ?? held?.close,
      claimedBy,
    };
    slot.kept.set(key, kept);
    if (!held && isPromise(kept.resource))
      kept.resource.then(undefined, () => slot.kept.delete(key));
    return kept.resource as T;
  }

  effect(undo: Hook): () => void {
    const effect = { undo };
    const undoNow = () => {
      if (this.#effects.delete(effect)) this.attempt("clean-up", undo);
    };
    this.#effects.add(effect);
    if (this.phase === "stopped" || this.phase === "abandoned") undoNow();
    return undoNow;
  }

  every(name: string, ms: number, run: Hook): () => void {
    const { timers } = this.#inheritance();
    const soonest = this.now() + checkDelay(name, ms, 1);
    const stop = this.effect(timers.handle(name, () => this.attempt(`timer "${name}"`, run)));
    const at = Math.min(timers.get(name, "")?.at ?? soonest, soonest);
    timers.set(name, "", { at, every: ms, data: undefined });
    return () => {
      stop();
      timers.cancel(name, "");
    };
  }

  timer<Data>(name: string, run: (key: string, data: Data) => unknown): Timer<Data> {
    const { timers } = this.#inheritance();
    const what = `timer "${name}"`;
    this.effect(
      timers.handle(name, (key, data) => this.attempt(what, () => run(key, data as Data))),
    );
    return {
      start: (key, ms, data) =>
        this.#inheritance().timers.set(name, key, {
          at: this.now() + checkDelay(name, ms, 0),
          data,
        }),
      cancel: (key) => this.#inheritance().timers.cancel(name, key),
      due: (key) => timers.get(name, key)?.at,
    };
  }

  relay<Args extends unknown[]>(name: string, handler: (...args: Args) => unknown) {
    return this.#attach(name, handler).call;
  }

  batch(name: string, handler: Hook): () => void {
    return this.#attach(name, handler).callSoon;
  }

  on<P>(event: GameEvent<P>, listener: (payload: P) => unknown): () => void {
    return this.#listen(event, listener);
  }

  veto<P, R>(veto: Veto<P, R>, listener: (payload: P) => R | undefined): () => void {
    return this.#listen(veto, listener);
  }

  emit<P>(event: GameEvent<P>, payload: P): void {
    this.#commons.events.emit(event, payload);
  }

  broadcast<P>(event: GameEvent<P>, payload: P): void {
    this.emit(Broadcast, { event, payload });
    this.emit(event, payload);
  }

  ask<P, R>(veto: Veto<P, R>, payload: P): R | undefined {
    return this.#commons.events.ask(veto, payload) as R | undefined;
  }

  provide<T>(service: Service<T>, provider: Provider<T>): void {
    this.#inheritance();
    if (!this.#entry.plugin.provides?.includes(service)) {
      throw new RunoError({
        code: "SERVICE_UNDECLARED",
        cause: `plugin "${this.name}" provides ${describeService(service).name} without declaring it.`,
        remedy: 'Add it to "provides".',
      });
    }
    this.effect(this.#services.provide(service, provider));
  }

  use<T>(service: Service<T>): T {
    const found = this.maybe(service);
    if (found !== undefined) return found;
    throw new RunoError({
      code: "SERVICE_MISSING",
      cause: `plugin "${this.name}" uses ${describeService(service).name}, which is not up.`,
      remedy: "Read an optional service with ctx.maybe, and provide your own before you use it.",
    });
  }

  maybe<T>(service: Service<T>): T | undefined {
    return this.#services.get(service) as T | undefined;
  }

  create<T>(type: new (...services: never[]) => T): T {
    return this.#services.create(type);
  }

  attempt<T>(what: string, run: () => T, failed?: (ref: string) => void): Attempted<T> {
    return this.#commons.faults.attempt(this.account, what, run, failed) as Attempted<T>;
  }

  fault(what: string, error: unknown): string {
    return this.#commons.faults.report(this.account, what, error);
  }

  onSettle(hook: Hook): void {
    this.hooks.settle.push(hook);
  }

  onLive(hook: Hook): void {
    this.hooks.live.push(hook);
  }

  onDisable(hook: Hook): void {
    this.hooks.disable.push(hook);
  }

  onShutdown(hook: Hook): void {
    this.hooks.shutdown.push(hook);
  }

  /** Undoes every effect, newest first. One that fails or hangs does not hold up the rest. */
  async stop(phase: "stopped" | "abandoned"): Promise<void> {
    for (const effect of [...this.#effects].reverse()) {
      if (!this.#effects.delete(effect)) continue;
      try {
        const undoing = effect.undo();
        if (isPromise(undoing)) await within(this.#commons.clock, UNDO_MS, undoing);
      } catch (error) {
        this.fault("clean-up", error);
      }
    }
    this.phase = phase;
    if (this.#effects.size > 0) await this.stop(phase);
  }

  #listen<P>(name: string, listener: (payload: P) => unknown): () => void {
    const what = `listener of "${name}"`;
    const guarded = (payload: unknown) => this.attempt(what, () => listener(payload as P));
    return this.effect(this.#commons.events.on(name, guarded, () => this.order));
  }

  #attach<Args extends unknown[]>(name: string, handler: (...args: Args) => unknown) {
    const relay = this.#inheritance().relay(name);
    if (relay.handler) {
      throw new RunoError({
        code: "PLUGIN_DUPLICATE_NAME",
        cause: `there are two relays or batches named "${name}".`,
        remedy: "Give each its own name, and declare it once, in init.",
      });
    }
    const what = `handler "${name}"`;
    relay.handler = (...args) => void this.attempt(what, () => handler(...(args as Args)));
    this.effect(() => (relay.handler = undefined));
    return relay;
  }

  #inheritance(): Slot {
    if (this.phase !== "abandoned") return this.#slot;
    throw new RunoError({
      code: "PLUGIN_ABANDONED",
      cause: `this version of plugin "${this.name}" was refused, and some of its code is still running.`,
    });
  }
}

function checkDelay(name: string, ms: number, least: number): number {
  if (Number.isFinite(ms) && ms >= least) return ms;
  throw new RangeError(`timer "${name}" needs a delay of ${least} ms or more, not ${ms}`);
}
