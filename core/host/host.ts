import { resolve } from "node:path";
import type { Config } from "../config/config-file.ts";
import type { Owner } from "../kernel/calls.ts";
import { steadyClock, type Clock } from "../kernel/clock.ts";
import { formatProblem, isWithin, RunoError, type Problem } from "../kernel/errors.ts";
import { Kernel } from "../kernel/kernel.ts";
import type { Context } from "../kernel/plugin.ts";
import { createRandom } from "../kernel/random.ts";
import { Registry } from "../kernel/registry.ts";
import { filesOnStack } from "../loader/scripts.ts";
import { shippedDir } from "../loader/shipped.ts";
import { Engine, Reloaded, ReloadRefused, type PluginInfo, type Reload } from "./api.ts";
import { Audit } from "./audit.ts";
import { debugFor } from "./debug.ts";
import { PluginSet, Refusal, type Change } from "./plugin-set.ts";
import type { Log } from "./log.ts";
import { Strikes } from "./strikes.ts";
import { describeReload, Verbs, type Caller } from "./verbs.ts";
import type { Loader } from "./versions.ts";

export interface HostOptions {
  readConfig(): Config;
  loader: Loader;
  log: Log;
  clock?: Clock;
  seed?: number;
  checking?: boolean;
  watching?: boolean;
  /** Called before code that a person has typed is compiled. */
  compilingTyped?(): void;
  /** Shuts down and ends the process, if the game has one of its own. Rejects if something was not saved. */
  exit?(...request: Parameters<Engine["stop"]>): Promise<void>;
}

/** A change whose config, if it wants a new one, is yet to be read. */
export type Request = Omit<Change, "config"> & { reread?: boolean };

/** A game: the kernel, kept in step with a config and with plugins' source. */
export class Host {
  readonly kernel: Kernel;
  /** Handlers of changes to files that are not code, by path. */
  readonly watches = new Registry<(files: string[]) => unknown>();
  /** Where `ctx.random` stands. Until it has a seed, it rolls with `Math.random`. */
  readonly dice: { seed: number | undefined };
  readonly #options: HostOptions;
  readonly #verbs = new Verbs(this);
  readonly #clock: Clock;
  readonly #audit: Audit;
  readonly #strikes: Strikes;
  readonly #spreads = new Registry<(name: string | undefined) => Promise<string[]>>();
  readonly #refused = new Map<string, Problem[]>();
  #set: PluginSet;
  #queue: Promise<unknown> = Promise.resolve();
  #stopped = false;
  #isChanging = false;

  constructor(options: HostOptions) {
    const { log, clock = steadyClock(), checking = false } = options;
    const config = options.readConfig();
    const { name, host, dataDir } = config.game;
    this.#options = options;
    this.dice = { seed: options.seed };
    this.#set = new PluginSet(config);
    this.kernel = new Kernel({
      game: { name, host, dataDir, startedAt: clock.now(), checking },
      log: log.logger,
      clock,
      random: createRandom(options.seed, this.dice),
      services: new Map([[Engine, (user) => this.#engineFor(user)]]),
      callers: options.loader.callers ?? (() => this.#startingOnStack()),
    });
    this.#clock = clock;
    this.#audit = new Audit(this.kernel, log.logger, clock);
    this.#strikes = new Strikes(log.logger);
  }

  /** The plugins that are meant to be running. */
  get set(): PluginSet {
    return this.#set;
  }

  /** Whether new code is being loaded or started. */
  get isChanging(): boolean {
    return this.#isChanging;
  }

  /** Looks for mistakes that throw nothing. */
  audit(): void {
    if (!this.#isChanging && !this.#stopped) this.#audit.run();
  }

  /** Call it when a plugin's code has been stopped for looping. A loop in typed code counts against nobody. */
  looped({ name }: Owner, error: Error, typedFor?: Context): void {
    this.#verbs.abort(name, error);
    if (typedFor) return this.#verbs.abort(typedFor.name, error);
    if (this.#isChanging || this.#stopped) return;
    // A refusal has been reported by then.
    this.#strikes.add(name, this.#set, this.#clock.now(), (it) => this.change(it)).catch(() => {});
  }

  /** Shuts down, and ends the process if the game has one of its own. */
  exit(...request: Parameters<Engine["stop"]>): Promise<void> {
    return this.#options.exit?.(...request) ?? this.stop();
  }

  /** Starts every plugin, or throws with none running. */
  async start(): Promise<void> {
    for (const warning of this.#set.config.warnings) this.#warn(warning);
    await this.#inTurn(() => this.#apply({}));
  }

  /** Shuts the game down, after any reload that is under way. */
  stop(): Promise<void> {
    return this.#inTurn(async () => {
      this.#stopped = true;
      await this.kernel.shutDown();
    });
  }

  /** Makes a change as one transaction, and tells the log and the plugins how it went. */
  change(request: Request): Promise<Reload> {
    return this.#inTurn(async () => {
      if (this.#stopped)
        throw new RunoError({ code: "GAME_STOPPED", cause: "the game is shutting down." });
      try {
        const reload = await this.#apply(request);
        if (reload.started.length + reload.stopped.length === 0) return reload;
        this.#options.log.logger.info(reload, describeReload(reload));
        await this.#emit(Reloaded, reload);
        return reload;
      } catch (error) {
        throw await this.#refuse(error);
      }
    });
  }

  /** Hands changed files to the plugins that watch them. Without files, each gets its whole path. */
  filesChanged(files?: readonly string[], plugin?: string): Promise<void> {
    return this.#inTurn(async () => {
      const failures = [];
      for (const { owner, name: path, value: changed } of this.watches.all) {
        if (plugin !== undefined && owner.name !== plugin) continue;
        const own = files?.filter((file) => isWithin(path, file)) ?? [path];
        try {
          if (own.length > 0) await this.kernel.step(owner, "file watcher", () => changed(own));
        } catch (error) {
          if (!(error instanceof RunoError)) owner.fault("file watcher", error);
          failures.push({ error });
        }
      }
      if (failures.length > 0) throw await this.#refuse(this.#set.refusal(failures));
    });
  }

  async reload(name?: string): Promise<Reload> {
    const nothing = { started: [], stopped: [], ms: 0 };
    let absent: RunoError | undefined;
    const reload = await this.#reloadHere(name).catch((error: unknown) => {
      // This node may not have the plugin while others do. Any other failure goes no further.
      if (!(error instanceof RunoError) || error instanceof Refusal) throw error;
      absent = error;
      return nothing;
    });
    const nodes = (await this.#spreads.all[0]?.value(name)) ?? [];
    if (absent && nodes.length === 0) throw absent;
    return nodes.length > 0 ? { ...reload, nodes } : reload;
  }

  async #reloadHere(name: string | undefined): Promise<Reload> {
    if (name === undefined) {
      const reload = await this.change({ reread: true, freshness: () => "refresh" });
      await this.filesChanged();
      return reload;
    }
    const key = this.#set.keyOf(name);
    if (!this.#set.plugins.has(key)) {
      throw new RunoError({
        code: "PLUGIN_DISABLED",
        cause: `plugin "${name}" is switched off.`,
        remedy: "Enable it first.",
      });
    }
    const reload = await this.change({ freshness: (each) => (each === key ? "force" : "keep") });
    await this.filesChanged(undefined, this.#set.nameOf(key));
    return reload;
  }

  async setEnabled(name: string, enabled: boolean): Promise<Reload> {
    return this.change({ toggles: new Map([[this.#set.keyOf(name), enabled]]) });
  }

  plugins(): PluginInfo[] {
    const running = this.kernel.instances.map(({ version }) => version.plugin);
    return this.#set.choices.map(({ key }) => {
      const name = this.#set.nameOf(key);
      const { plugin, root = "", config } = this.#set.plugins.get(key) ?? {};
      const needs = [...(plugin?.requires ?? []), ...(plugin?.optional ?? [])];
      return {
        name,
        description: plugin?.description,
        enabled: running.some((each) => each === plugin),
        dependsOn: running
          .filter(({ provides }) => provides?.some((token) => needs.includes(token)))
          .map((each) => each.name),
        usage: { ...this.kernel.store(name).usage },
        own: isWithin(shippedDir, root) ? undefined : { path: root, settings: () => config },
        problems: this.#refused.get(name) ?? [],
      };
    });
  }

  control(words: readonly string[], caller: Caller = { from: "plugin" }): Promise<string> {
    return this.#verbs.run(words, caller);
  }

  ownerOfVerb(word: string): string | undefined {
    return this.#verbs.ownerOf(word);
  }

  /** Resolves when no reload is waiting or under way. */
  async settled(): Promise<void> {
    for (let seen; seen !== this.#queue;) await (seen = this.#queue);
  }

  /** For a loader that runs plugins from their own files, as the test kit's does. */
  #startingOnStack(): Context[] {
    const starting = this.kernel.instances.filter(({ life }) => life.phase === "starting");
    const files = starting.length > 0 ? filesOnStack() : [];
    return starting.filter(({ root }) => files.some((file) => isWithin(root, file)));
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => {});
    return turn;
  }

  async #apply(request: Request): Promise<Reload> {
    this.#isChanging = true;
    try {
      return await this.#swap(request);
    } finally {
      this.#isChanging = false;
      this.audit();
    }
  }

  /** A listener that is stopped for looping must not take the promise of the reload with it. */
  #emit(event: string, payload: unknown): Promise<void> {
    return new Promise((resolve) => {
      setImmediate(resolve);
      process.nextTick(() => this.kernel.events.emit(event, payload));
    });
  }

  async #swap({ reread, ...change }: Request): Promise<Reload> {
    const began = performance.now();
    const before = this.#set;
    const config = reread ? this.#options.readConfig() : undefined;
    for (const warning of config?.warnings ?? []) this.#warn(warning);
    const next = await before.with({ ...change, config }, this.#options.loader);
    const started = await this.kernel.apply([...next.plugins.values()]).catch((error: unknown) => {
      throw next.refusal([{ error }]);
    });
    this.#set = next;
    this.#strikes.follow(before, next);
    for (const key of [...before.plugins.keys(), ...next.plugins.keys()]) {
      if (change.freshness?.(key) !== "keep" || reread) this.#refused.delete(next.nameOf(key));
    }
    this.#followGameSettings(before.config, next.config);
    return {
      started: started.map(({ plugin }) => plugin.name),
      stopped: [...before.plugins.keys()]
        .filter((key) => !next.plugins.has(key))
        .map((key) => before.nameOf(key)),
      ms: Math.round(performance.now() - began),
    };
  }

  #warn(warning: Problem): void {
    this.#options.log.logger.warn({ code: warning.code }, formatProblem(warning));
  }

  #followGameSettings({ game: before }: Config, { game: after }: Config): void {
    for (const key of ["name", "host", "dataDir", "logLevel", "loopLimit"] as const) {
      if (before[key] !== after[key])
        this.#options.log.logger.warn(`the new "${key}" takes effect when the game restarts`);
    }
  }

  async #refuse(error: unknown): Promise<Refusal> {
    const refusal = error instanceof Refusal ? error : this.#set.refusal([{ error }]);
    const { problems, cause } = refusal;
    for (const { plugin } of problems) {
      if (plugin)
        this.#refused.set(
          plugin,
          problems.filter((each) => each.plugin === plugin),
        );
    }
    for (const problem of problems) {
      const { plugin, code, file, line } = problem;
      const err = problem === problems[0] ? cause : undefined;
      this.#options.log.logger.error(
        { plugin, code, file, line, err },
        `reload refused, the old version goes on: ${formatProblem(problem)}`,
      );
    }
    await this.#emit(ReloadRefused, { problems });
    return refusal;
  }

  #engineFor(user: Context): Engine {
    return {
      watching: this.#options.watching ?? false,
      debug: () => debugFor(user, this, this.#options),
      plugins: () => this.plugins(),
      reload: (name, options) => (options?.here ? this.#reloadHere(name) : this.reload(name)),
      spreadReloads: (spread) => void this.#spreads.add(user, user.name, spread),
      setEnabled: (name, enabled) => this.setEnabled(name, enabled),
      watch: (path, changed) => void this.watches.add(user, resolve(path), changed),
      addVerb: (verb) => this.#verbs.add(user, verb),
      control: (words) => this.control(words),
      stop: (reason, options) => void this.exit(reason, options).catch(() => {}),
      recentLog: () => this.#options.log.recent(),
    };
  }
}
