import type { Logger } from "pino";
import type { z } from "zod";
import type { Place } from "./errors.ts";
import type { Random } from "./random.ts";
import type { Versioning } from "./versioning.ts";
import {
  defineService,
  type GameEvent,
  type GrownService,
  type Service,
  type Veto,
} from "./tokens.ts";

/** What a plugin's entry file exports by default. */
export interface Plugin<Config = unknown> {
  name: string;
  /** One line for the list of plugins. */
  description?: string;
  /** Services that must be up first. The plugin restarts when their providers do. */
  requires?: readonly Service<unknown>[];
  /** Like `requires`, but the plugin also runs without them. Read them with `ctx.maybe`. */
  optional?: readonly Service<unknown>[];
  /** Services that `init` hands to `ctx.provide`. */
  provides?: readonly Service<unknown>[];
  /** The plugin's settings. Unknown keys are refused. */
  config?: z.ZodType<Config>;
  /** How long `init`, each hook of the start and each watch callback may take, in milliseconds. The default is 5,000. */
  timeout?: number;
  init?(ctx: Context<Config>): unknown;
  /**
   * Runs once for every other plugin. What it registers goes when either of the two does.
   * `provides` lists the other's services, which `ctx` may use. Test that list and not the name,
   * since any plugin may provide a service.
   */
  pluginInitialized?(
    name: string,
    ctx: Context<Config>,
    provides?: readonly Service<unknown>[],
  ): unknown;
}

/** Declares a plugin, and infers the type of `ctx.config` from its schema. */
export const definePlugin = <Config = unknown>(plugin: Plugin<Config>): Plugin<Config> => plugin;

/** One version of a plugin: its code and its settings, ready to start. */
export interface PluginVersion {
  id: symbol;
  plugin: Plugin;
  config: unknown;
  dir: string;
  /** The plugin's folder, or its file if it has no folder of its own. */
  root: string;
  /** Where the config file enables it. */
  enabledAt: Place;
  /** Where its `init` is written. */
  definedAt: Place;
  /** It is Runo's own code as the build left it, so where it calls no other it needs no deadline. */
  isPrebuilt?: boolean | undefined;
  /** Called with the context of each run, before `init`. */
  starting?: ((ctx: Context) => void) | undefined;
}

/** Facts about the game as a whole. */
export interface GameInfo {
  name: string;
  /** The default address for every listener. */
  host: string;
  /** The folder for all that the game writes. */
  dataDir: string;
  startedAt: number;
  /** True under `runo check`, which must not listen, connect or write. */
  checking: boolean;
}

/** One-shot timers that share a handler. Deadlines and data outlive a reload. */
export interface Timer<Data = void> {
  /** Fires once after `ms`, replacing a pending timer with the same key. `data` is plain data. */
  start(key: string, ms: number, data: Data): void;
  cancel(key: string): void;
  /** When the timer fires, or undefined if it is not pending. */
  due(key: string): number | undefined;
}

/** A service as an object, as an `@injectable` class, or made once for each plugin that uses it. */
export type Provider<T> = T | (new (...services: never[]) => T) | ((user: Context) => T);

/** A plugin's handle on the game. All that is registered through it is undone when it stops. */
export interface Context<Config = unknown> {
  readonly name: string;
  /** The plugin's folder. */
  readonly dir: string;
  readonly config: Config;
  readonly game: Readonly<GameInfo>;
  readonly log: Logger;
  readonly random: Random;
  /** The plugin's place in the start order, which a reload does not change. */
  readonly order: number;
  /** Aborted when this run of the plugin stops. Async code should end then, as its writes are refused. */
  readonly signal: AbortSignal;
  /**
   * Milliseconds since 1970, on a clock that tests drive. It never jumps: when the machine's clock
   * is set, it runs a tenth faster or slower until the two agree.
   */
  now(): number;
  /** The machine's own clock, for what must agree with the outside world. Tests drive it too. */
  wallClock(): number;

  /**
   * Plain data that outlives a reload, and is put back as it was if a reload fails. New code calls
   * `create` again, and the fields that it has gained are added.
   */
  state<T extends object>(key: string, create: () => T, versioning?: Versioning<T>): T;
  /**
   * A live resource that outlives a reload. It is closed when the plugin is disabled, or when a
   * new version no longer asks for its key while starting.
   */
  keep<T>(key: string, open: () => T, close?: (resource: Awaited<T>) => unknown): T;
  /** Runs `undo` when the plugin stops, a reload included. The result runs it early. */
  effect(undo: () => unknown): () => void;

  /**
   * Makes several changes all or nothing. If `change` throws, what it did to this plugin's state,
   * characters, items, collections and timers is taken back, its output and events never go out, and
   * the error is thrown on. `change` cannot be async. Its events reach their listeners when it ends.
   */
  transaction<T>(change: () => T): T;
  /**
   * For a service: call it before changing `data`, so that a transaction or reload that fails puts it
   * back. `check` runs before a transaction commits, and may throw. It throws if the plugin has stopped.
   */
  checkpoint(data?: object, check?: () => unknown): void;
  /**
   * For a service: how to take back a change, should the transaction or reload that made it fail.
   * False if the change is part of neither, so that `undo` will never run.
   */
  onRollback(undo: () => unknown): boolean;
  /** Runs something that cannot be taken back: now, or inside a transaction, once that has succeeded. */
  afterCommit(run: () => unknown): void;

  /** Repeats every `ms`. The next deadline outlives a reload. */
  every(name: string, ms: number, run: () => unknown): () => void;
  /** Declares the handler of one-shot timers. */
  timer<Data = void>(name: string, run: (key: string, data: Data) => unknown): Timer<Data>;
  /**
   * A callback to hand to a kept resource. It always calls the newest handler of this name, and
   * calls that arrive during a reload wait their turn.
   */
  relay<Args extends unknown[]>(
    name: string,
    handler: (...args: Args) => unknown,
  ): (...args: Args) => void;
  /** Like `relay`, but any number of calls make one run, at the end of this turn of the loop. */
  batch(name: string, handler: () => unknown): () => void;

  /** Listens to an event. */
  on<P>(event: GameEvent<P>, listener: (payload: P) => unknown): () => void;
  /** Answers a veto: return a reason to refuse, or nothing to allow. */
  veto<P, R>(veto: Veto<P, R>, listener: (payload: P) => R | undefined): () => void;
  /** Calls this process's listeners now. */
  emit<P>(event: GameEvent<P>, payload: NoInfer<P>): void;
  /** Like `emit`, and also reaches the other processes of a cluster. The payload must be JSON. */
  broadcast<P>(event: GameEvent<P>, payload: NoInfer<P>): void;
  /** The first reason that a listener gives to refuse, if any does. One for which `check` throws is that listener's fault. */
  ask<P, R>(veto: Veto<P, R>, payload: NoInfer<P>, check?: (reason: R) => unknown): R | undefined;

  /** Offers a service named in `provides`. */
  provide<T>(service: GrownService<T, never>, provider: Provider<NoInfer<T>>): void;
  provide<T>(service: Service<T>, provider: Provider<NoInfer<T>>): void;
  /** A service named in `requires` or `provides`. */
  use<T>(service: Service<T>): T;
  /** A service named in `optional`, if some plugin provides it. */
  maybe<T>(service: Service<T>): T | undefined;
  /** Builds an `@injectable` class with this plugin's services, or gives the instance of a `@singleton`. */
  create<T>(type: new (...services: never[]) => T): T;

  /**
   * Runs code on this plugin's account: a throw or rejection is logged against it, passed to
   * `failed` as a reference, and gives undefined. Services call their users' callbacks this way.
   */
  attempt<T>(what: string, run: () => T, failed?: (ref: string) => void): Attempted<T>;
  /** Logs an error against this plugin, and returns its reference. */
  fault(what: string, error: unknown): string;

  /** Runs after start-up and after every reload, once all plugins are up. A throw refuses it. */
  onSettle(hook: () => unknown): void;
  /** Runs once, after the hooks of `onSettle`, and never under `runo check`. Listen here. */
  onLive(hook: () => unknown): void;
  /** Runs when the plugin has stopped for good: disabled or shut down, but not reloaded. */
  onDisable(hook: () => unknown): void;
  /** Runs when the game shuts down, dependents first, while all plugins are still up. */
  onShutdown(hook: () => unknown): void;
}

/** The result of `ctx.attempt`: undefined stands for a failure. */
export type Attempted<T> = (T extends Promise<infer V> ? Promise<V | undefined> : T) | undefined;

/** Injects the plugin's context into a class: `@inject(PluginContext)`. */
export const PluginContext = defineService<Context>("PluginContext");
