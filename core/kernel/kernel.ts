import { Calls, type Owner } from "./calls.ts";
import { framesOf, isWithin, RunoError } from "./errors.ts";
import { Events } from "./events.ts";
import { Gate } from "./gate.ts";
import { PluginInstance, type Shared } from "./instance.ts";
import { Lifecycle } from "./lifecycle.ts";
import { affected, startable, startOrder } from "./order.ts";
import type { Context, PluginVersion } from "./plugin.ts";
import type { Providers } from "./services.ts";
import { PluginStore } from "./store.ts";
import { Transaction, Transactions } from "./transaction.ts";

export interface KernelOptions extends Pick<
  Shared,
  "game" | "log" | "clock" | "random" | "callers"
> {
  /** Services that every plugin may use without declaring them. */
  services: Providers;
}

/** How long a reload lets an async command or listener run on before it swaps the code under it. */
const PATIENCE_MS = 2000;
/** How long players wait for the last hooks of a plugin that is switched off. */
const LEAVING_MS = 1000;

/** Holds the game's state, and moves from one set of plugins to another as a transaction. */
export class Kernel {
  readonly events = new Events();
  readonly gate = new Gate();
  readonly calls: Calls;
  /** By plugin name. */
  readonly stores = new Map<string, PluginStore>();
  readonly #shared: Shared;
  readonly #lifecycle: Lifecycle;
  readonly #running = new Map<PluginVersion, PluginInstance>();
  #versions: readonly PluginVersion[] = [];

  constructor({ services, ...options }: KernelOptions) {
    this.calls = new Calls(options.log, this.events, this.gate, options.clock);
    this.#shared = {
      ...options,
      events: this.events,
      calls: this.calls,
      transactions: new Transactions(),
      providers: new Map(services),
      builtIn: new Set(services.keys()),
    };
    this.#lifecycle = new Lifecycle(this.#shared);
  }

  /** The running plugins, in start order. */
  get instances(): PluginInstance[] {
    return this.#instancesOf(this.#versions);
  }

  /** The services that are up. */
  get providers(): Providers {
    return this.#shared.providers;
  }

  store(name: string): PluginStore {
    const store = this.stores.get(name) ?? new PluginStore(this.#shared.clock, this.gate);
    this.stores.set(name, store);
    return store;
  }

  /**
   * Runs exactly these plugins, and returns those it started. If that fails, it throws with the
   * previous ones running on their previous state. Calls must not overlap.
   */
  async apply(wanted: readonly PluginVersion[]): Promise<PluginVersion[]> {
    const before = this.#versions;
    const after = startOrder(wanted, this.#shared.builtIn);
    const changed = affected(before, after);
    const stopping = before.filter((version) => changed.has(version));
    const starting = after.filter((version) => changed.has(version));
    const old = this.#instancesOf(stopping);
    const open = this.gate.shut();
    try {
      await this.gate.drain(PATIENCE_MS);
      await this.#stop(old);
      await this.#startOrRollBack(starting, after).catch(async (error: unknown) => {
        await this.#restart(stopping, before);
        throw error;
      });
      const { clock, log } = this.#shared;
      const goOn = () => {
        const { plugin, what } = this.#lifecycle.latest ?? {};
        log.warn({ plugin }, `plugin "${plugin}" is slow to finish (${what}), so players go on`);
        open();
      };
      const cancel = after.length > 0 ? clock.at(clock.now() + LEAVING_MS, goOn) : undefined;
      await this.#lifecycle.whileLeaving(old, () => this.#retire(old));
      cancel?.();
      return starting;
    } finally {
      open();
    }
  }

  /** Lets plugins take their leave, then stops them all and closes what they kept. */
  async shutDown(): Promise<void> {
    for (const instance of this.instances.reverse())
      await this.#lifecycle.runLeaveHooks(instance, "shutdown");
    await this.apply([]);
  }

  /** Awaits a plugin's callback. Rejects if it throws, or loops or hangs for the plugin's `timeout`. */
  async step(owner: Context, what: string, run: () => unknown): Promise<void> {
    if (owner instanceof PluginInstance) await this.#lifecycle.step(owner, what, run);
  }

  /** The running plugins whose code is in an error's stack, innermost first. */
  suspects(error: unknown): PluginInstance[] {
    const instances = [...this.#running.values()];
    return framesOf(error).flatMap(({ file }) =>
      instances.filter(({ root }) => isWithin(root, file)),
    );
  }

  /**
   * Call it just before the running code is stopped from outside, which runs no `finally` block.
   * Once that has happened, this takes back its transactions and ends its calls as failures.
   */
  interrupt(owner: Owner, what: string | undefined, error: Error): void {
    const [{ top }, open] = [this.calls, this.gate.shut()];
    process.nextTick(() => {
      open();
      this.#shared.transactions.rollBackTo(undefined);
      this.calls.abort(top, owner, what, error);
    });
  }

  async #start(versions: readonly PluginVersion[], all: readonly PluginVersion[]): Promise<void> {
    this.#versions = all;
    all.forEach(({ plugin }, order) => (this.store(plugin.name).order = order));
    for (const version of versions) {
      const others = [...this.#running.values()];
      const instance = new PluginInstance(this.#shared, version, this.store(version.plugin.name));
      this.#running.set(version, instance);
      await this.#lifecycle.init(instance);
      for (const other of others) {
        await this.#lifecycle.introduce(instance, other);
        await this.#lifecycle.introduce(other, instance);
      }
    }
  }

  /** Every plugin gets to object, so that `runo check` lists all problems in one run. */
  async #objections(): Promise<RunoError[]> {
    const objections: RunoError[] = [];
    for (const instance of this.instances) {
      await this.#lifecycle
        .runStartHooks(instance, "settle")
        .catch((error: unknown) => objections.push(error as RunoError));
    }
    return objections;
  }

  async #goLive(): Promise<void> {
    for (const instance of this.#shared.game.checking ? [] : this.instances)
      await this.#lifecycle.runStartHooks(instance, "live");
    for (const { life } of this.instances) life.phase = "running";
  }

  async #startOrRollBack(versions: PluginVersion[], all: PluginVersion[]): Promise<void> {
    const { transactions } = this.#shared;
    const kept = new Map(
      versions.map((each) => [each, new Map(this.store(each.plugin.name).kept)]),
    );
    const transaction = (transactions.reload = new Transaction());
    try {
      await this.#start(versions, all);
      const objections = await this.#objections();
      const problems = objections.flatMap((each) => each.problems);
      if (problems.length > 0) throw new RunoError(problems, { cause: objections[0]?.cause });
      await this.#goLive();
      for (const step of transaction.deferred) step();
    } catch (error) {
      const refused = this.#instancesOf(versions).reverse();
      await this.#stop(refused.toReversed());
      transactions.reload = undefined;
      await this.#lifecycle.whileLeaving(refused, async () => {
        for (const instance of refused) {
          const had = kept.get(instance.version);
          await this.#lifecycle.close(instance, (key) => !had?.has(key));
          if (had) instance.store.kept = had;
        }
        for (const step of transaction.undo.reverse()) await step();
      });
      for (const each of refused) if (this.#lifecycle.overdue.has(each)) each.store.state.detach();
      throw error;
    } finally {
      transactions.reload = undefined;
    }
  }

  /** Brings the old code back. If some of that fails too, the game goes on without it. */
  async #restart(versions: readonly PluginVersion[], all: readonly PluginVersion[]): Promise<void> {
    const { log } = this.#shared;
    try {
      await this.#start(versions, all);
      // There is nothing further to go back to, so an objection switches nobody off.
      for (const { message, problems } of await this.#objections())
        log.warn(
          { plugin: problems[0]?.plugin },
          `the game goes on as it was, despite: ${message}`,
        );
      await this.#goLive();
    } catch (error) {
      const plugin = error instanceof RunoError ? error.problems[0]?.plugin : undefined;
      log.fatal(
        { plugin, err: error },
        "the previous version failed to start again too, and is off",
      );
      const others = plugin ? all.filter((each) => each.plugin.name !== plugin) : [];
      const [lost, rest] = [affected(all, others), startable(others, this.#shared.builtIn)];
      const again = (each: PluginVersion) => lost.has(each) || versions.includes(each);
      await this.#stop(this.#instancesOf(all.filter(again)));
      await this.#restart(rest.filter(again), rest);
    }
  }

  async #stop(instances: readonly PluginInstance[]): Promise<void> {
    for (const instance of instances.toReversed()) {
      this.#running.delete(instance.version);
      for (const other of this.#running.values()) await this.#lifecycle.forget(other, instance);
      await this.#lifecycle.stop(instance);
    }
  }

  /** Sees off the plugins that are gone, and lets go of what the new version of the others did not ask for. */
  async #retire(old: readonly PluginInstance[]): Promise<void> {
    const goesOn = ({ name }: PluginInstance) => this.instances.some((each) => each.name === name);
    for (const instance of old.toReversed())
      if (!goesOn(instance)) await this.#lifecycle.runLeaveHooks(instance, "disable");
    for (const instance of old.toReversed()) {
      const [stays, { starts }] = [goesOn(instance), instance.usage];
      if (stays) instance.store.timers.prune();
      await this.#lifecycle.close(
        instance,
        (_, { claimedBy = starts }) => !stays || claimedBy !== starts,
      );
    }
  }

  #instancesOf(versions: readonly PluginVersion[]): PluginInstance[] {
    return versions.flatMap((version) => this.#running.get(version) ?? []);
  }
}
