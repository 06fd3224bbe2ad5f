import type { Logger } from "pino";
import { isPromise, type Calls, type Owner } from "./calls.ts";
import type { Clock } from "./clock.ts";
import { RunoError } from "./errors.ts";
import { Broadcast, type Events } from "./events.ts";
import type { Attempted, Context, GameInfo, PluginVersion, Provider, Timer } from "./plugin.ts";
import type { Random } from "./random.ts";
import { Services, type Providers } from "./services.ts";
import type { Holder } from "./state.ts";
import type { Kept, PluginStore, Usage } from "./store.ts";
import type { Deadline } from "./timers.ts";
import { describeService, type GameEvent, type Service, type Veto } from "./tokens.ts";
import type { Transaction, Transactions } from "./transaction.ts";
import type { Versioning } from "./versioning.ts";

/** What all plugins of one game share. */
export interface Shared {
  game: GameInfo;
  log: Logger;
  clock: Clock;
  random: Random;
  events: Events;
  calls: Calls;
  transactions: Transactions;
  providers: Providers;
  /** The services that need no declaring. */
  builtIn: ReadonlySet<string>;
  /** The plugins whose code is on the stack. It is slow, and asked only of code that follows an `await`. */
  callers(): readonly Context[];
}

type Hook = () => unknown;

/** How far one run of a plugin has come. It holds none of the plugin's code. */
class Life implements Holder {
  /** While `leaving`, it has stopped, but its last hooks may still write. */
  phase: "starting" | "running" | "leaving" | "stopped" = "starting";

  constructor(
    readonly name: string,
    readonly version: symbol,
  ) {}

  readonly mayWrite = (): void => {
    if (this.phase !== "stopped") return;
    throw new RunoError({
      code: "PLUGIN_ABANDONED",
      cause: `plugin "${this.name}" was reloaded, refused or switched off, and its old code tried to change the game. Nothing was changed.`,
      remedy: "After an await, stop if ctx.signal.aborted, or hand the result to a ctx.relay.",
    });
  };
}

/** One run of a version of a plugin, from `init` until it stops. The plugin knows it as its context. */
export class PluginInstance implements Context, Owner {
  readonly name: string;
  readonly dir: string;
  readonly root: string;
  readonly config: unknown;
  readonly game: GameInfo;
  readonly log: Logger;
  readonly random: Random;
  readonly usage: Usage;
  readonly life: Life;
  readonly aborter = new AbortController();
  readonly hooks = {
    settle: [] as Hook[],
    live: [] as Hook[],
    shutdown: [] as Hook[],
    disable: [] as Hook[],
  };
  readonly effects = new Set<{ undo: Hook }>();
  /** The contexts that `pluginInitialized` was given, by the plugin that it was told of. */
  readonly children = new Map<PluginInstance, PluginInstance>();
  /** Whether the stack holds the `open` of a kept resource. */
  isOpening = false;
  readonly #shared: Shared;
  readonly #holder: Holder;
  readonly #services: Services;

  /** A child shares its parent's state, and may also use the services of `other`. */
  constructor(
    shared: Shared,
    readonly version: PluginVersion,
    readonly store: PluginStore,
    child?: { parent: PluginInstance; other: PluginVersion },
  ) {
    const { name, requires = [], optional = [], provides = [] } = version.plugin;
    this.name = name;
    this.dir = version.dir;
    this.root = version.root;
    this.config = version.config;
    this.game = shared.game;
    this.log = shared.log.child({ plugin: name });
    this.random = shared.random;
    this.usage = store.usage;
    this.life = new Life(name, version.id);
    this.#shared = shared;
    this.#holder = child?.parent.life ?? this.life;
    const more = [...shared.builtIn, ...(child?.other.plugin.provides ?? [])];
    const usable = [...requires, ...optional, ...provides, ...more];
    this.#services = new Services(this, shared.providers, usable);
  }

  get order(): number {
    return this.store.order;
  }

  get signal(): AbortSignal {
    return this.aborter.signal;
  }

  now(): number {
    return this.#shared.clock.now();
  }

  wallClock(): number {
    return this.#shared.clock.wall?.() ?? this.now();
  }

  state<T extends object>(key: string, create: () => T, versioning?: Versioning<T>): T {
    this.life.mayWrite();
    return this.store.state.claim(this.#holder, key, create, versioning, this.#transaction());
  }

  transaction<T>(change: () => T): T {
    this.checkpoint();
    const run = () => {
      for (const { data } of this.store.state.held.values()) this.checkpoint(data);
      const result = change();
      if (!isPromise(result)) return result;
      throw new RunoError({
        code: "TRANSACTION_ASYNC",
        cause: "a transaction cannot be async, since the game goes on during an await.",
        remedy: "Await what you need first, and then make the changes.",
      });
    };
    return this.#shared.transactions.run(run, this.#transaction());
  }

  checkpoint(data?: object, check?: Hook): void {
    const { calls, transactions } = this.#shared;
    this.life.mayWrite();
    const followsAwait = !calls.top && !calls.inStep && this.life.phase !== "starting";
    if (followsAwait) for (const { life } of this.#callers()) life.mayWrite();
    if (data) this.#transaction()?.record(data);
    if (check) transactions.open?.checks.push(check);
  }

  onRollback(undo: Hook): boolean {
    const transaction = this.#transaction();
    transaction?.undo.push(this.attempt.bind(this, "rollback", undo));
    return transaction !== undefined;
  }

  afterCommit(run: Hook): void {
    const { open } = this.#shared.transactions;
    if (open) open.deferred.push(() => this.attempt("commit", run));
    else run();
  }

  keep<T>(key: string, open: () => T, close?: (resource: Awaited<T>) => unknown): T {
    this.life.mayWrite();
    const { store } = this;
    const held = store.kept.get(key);
    const claimedBy = this.life.phase === "starting" ? store.usage.starts : held?.claimedBy;
    const kept: Kept = {
      resource: held ? held.resource : this.#open(open),
      close: close ?? held?.close,
      claimedBy,
    };
    store.kept.set(key, kept);
    if (!held && isPromise(kept.resource))
      kept.resource.then(undefined, () => store.kept.delete(key));
    return kept.resource as T;
  }

  effect(undo: Hook): () => void {
    const effect = { undo };
    const undoNow = () => {
      if (this.effects.delete(effect)) this.attempt("clean-up", undo);
    };
    this.effects.add(effect);
    if (this.signal.aborted) undoNow();
    return undoNow;
  }

  every(name: string, ms: number, run: Hook): () => void {
    this.life.mayWrite();
    const { timers } = this.store;
    const soonest = this.now() + checkDelay(name, ms, 1);
    const stop = this.effect(timers.handle(name, () => this.attempt(`timer "${name}"`, run)));
    const at = Math.min(timers.get(name, "")?.at ?? soonest, soonest);
    this.#setTimer(name, "", { at, every: ms, data: undefined });
    return () => {
      stop();
      this.#setTimer(name, "", undefined);
    };
  }

  timer<Data>(name: string, run: (key: string, data: Data) => unknown): Timer<Data> {
    this.life.mayWrite();
    const { timers } = this.store;
    const what = `timer "${name}"`;
    this.effect(
      timers.handle(name, (key, data) => this.attempt(what, () => run(key, data as Data))),
    );
    return {
      start: (key, ms, data) =>
        this.#setTimer(name, key, { at: this.now() + checkDelay(name, ms, 0), data }),
      cancel: (key) => this.#setTimer(name, key, undefined),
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
    return this.#listen(event, listener, false);
  }

  veto<P, R>(veto: Veto<P, R>, listener: (payload: P) => R | undefined): () => void {
    return this.#listen(veto, listener, true);
  }

  emit<P>(event: GameEvent<P>, payload: P): void {
    this.life.mayWrite();
    const { events, transactions } = this.#shared;
    if (transactions.open)
      transactions.open.deferred.push(events.emit.bind(events, event, payload));
    else events.emit(event, payload);
  }

  broadcast<P>(event: GameEvent<P>, payload: P): void {
    this.emit(Broadcast, { event, payload });
    this.emit(event, payload);
  }

  ask<P, R>(veto: Veto<P, R>, payload: P, check?: (reason: R) => unknown): R | undefined {
    return this.#shared.events.ask(veto, payload, check) as R | undefined;
  }

  provide<T>(service: Service<T>, provider: Provider<T>): void {
    this.life.mayWrite();
    if (!this.version.plugin.provides?.includes(service)) {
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
    return this.#shared.calls.attempt(this, what, run, failed) as Attempted<T>;
  }

  fault(what: string, error: unknown): string {
    return this.#shared.calls.report(this, what, error);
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

  /** The transaction that a change made now belongs to. During a reload, others may be at work too. */
  #transaction(): Transaction | undefined {
    const { calls, transactions } = this.#shared;
    if (transactions.open || !transactions.reload) return transactions.open;
    const isStarting = ({ life }: PluginInstance) => life.phase === "starting";
    const isPart = calls.inStep || isStarting(this) || this.#callers().some(isStarting);
    return isPart ? transactions.reload : undefined;
  }

  #open<T>(open: () => T): T {
    this.isOpening = true;
    try {
      return open();
    } finally {
      this.isOpening = false;
    }
  }

  #callers(): PluginInstance[] {
    return this.#shared.callers().filter((each) => each instanceof PluginInstance);
  }

  #setTimer(name: string, key: string, deadline: Deadline | undefined): void {
    this.life.mayWrite();
    const { timers } = this.store;
    const undo = this.#transaction()?.undo;
    undo?.push(timers.set.bind(timers, name, key, timers.get(name, key)));
    timers.set(name, key, deadline);
  }

  #listen<P>(name: string, listener: (payload: P) => unknown, isVeto: boolean): () => void {
    const what = `listener of "${name}"`;
    const { calls } = this.#shared;
    const run = (payload: unknown, check?: (reason: never) => unknown) => {
      const reason = listener(payload as P);
      if (reason !== undefined) check?.(reason as never);
      return reason;
    };
    const guarded: typeof run = (payload, check) =>
      calls.attempt(this, what, run, undefined, payload, check);
    const subscriber = { plugin: this.name, code: listener, isVeto };
    return this.effect(this.#shared.events.on(name, guarded, () => this.order, subscriber));
  }

  #attach<Args extends unknown[]>(name: string, handler: (...args: Args) => unknown) {
    this.life.mayWrite();
    const relay = this.store.relay(name);
    if (relay.handler) {
      throw new RunoError({
        code: "PLUGIN_DUPLICATE_NAME",
        cause: `there are two relays or batches named "${name}".`,
        remedy: "Give each its own name, and declare it once, in init.",
      });
    }
    const what = `handler "${name}"`;
    const { calls } = this.#shared;
    relay.handler = (...args) =>
      void calls.attempt(this, what, handler, undefined, ...(args as Args));
    this.effect(() => (relay.handler = undefined));
    return relay;
  }
}

function checkDelay(name: string, ms: number, least: number): number {
  if (Number.isFinite(ms) && ms >= least) return ms;
  throw new RangeError(`timer "${name}" needs a delay of ${least} ms or more, not ${ms}`);
}
