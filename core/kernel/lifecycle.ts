import { isPromise } from "./calls.ts";
import { Overdue } from "./deadline.ts";
import { messageOf, placeIn, RunoError, type Problem } from "./errors.ts";
import { PluginInstance, type Shared } from "./instance.ts";
import type { Kept } from "./store.ts";
import { describeService } from "./tokens.ts";

const START_MS = 5000;
/** For undoing an effect, which players wait for. */
const UNDO_MS = 5000;
/** For `onDisable`, `onShutdown` and closing a kept resource. */
const LEAVE_MS = 10_000;

/** An instance and the contexts that its `pluginInitialized` was given. */
const withChildren = (instance: PluginInstance) => [instance, ...instance.children.values()];

/** The steps in the life of a plugin's instance. Each has a deadline. */
export class Lifecycle {
  /** The instances whose start was given up on, so that their code may yet wake. */
  readonly overdue = new WeakSet<PluginInstance>();
  /** The latest step. If players are kept waiting, it is the one that they wait for. */
  latest: { plugin: string; what: string } | undefined;
  readonly #shared: Shared;

  constructor(shared: Shared) {
    this.#shared = shared;
  }

  async init(instance: PluginInstance): Promise<void> {
    const { plugin } = instance.version;
    instance.usage.starts++;
    instance.version.starting?.(instance);
    await this.#startStep(instance, "init", () => plugin.init?.(instance));
    const owed = plugin.provides?.find((token) => !this.#shared.providers.has(token));
    if (!owed) return;
    throw startFailure(
      instance,
      new RunoError({
        code: "SERVICE_NOT_PROVIDED",
        cause: `plugin "${plugin.name}" declares ${describeService(owed).name} but did not provide it.`,
        remedy: "Call ctx.provide in init.",
      }),
    );
  }

  /** Tells a plugin that another is up. */
  async introduce(parent: PluginInstance, other: PluginInstance): Promise<void> {
    const { version, store } = parent;
    if (!version.plugin.pluginInitialized) return;
    const child = new PluginInstance(this.#shared, version, store, {
      parent,
      other: other.version,
    });
    child.life.phase = "running";
    parent.children.set(other, child);
    const { provides = [] } = other.version.plugin;
    const what = "pluginInitialized";
    const run = () => version.plugin.pluginInitialized?.(other.name, child, provides);
    const attempt = () => void child.attempt(what, run);
    // A start makes hundreds of these calls, and a deadline costs a thread each time.
    if (version.isPrebuilt && other.version.isPrebuilt) attempt();
    else await this.#lenientStep(child, what, START_MS, attempt);
  }

  /** Undoes what a plugin registered for another that is stopping. */
  async forget(parent: PluginInstance, other: PluginInstance): Promise<void> {
    const child = parent.children.get(other);
    parent.children.delete(other);
    if (child) await this.stop(child);
  }

  /** Runs the hooks of `onSettle`, or those of `onLive`, which run only once. Throws if one fails. */
  async runStartHooks(instance: PluginInstance, stage: "settle" | "live"): Promise<void> {
    for (const { hooks } of withChildren(instance)) {
      for (const hook of stage === "live" ? hooks.live.splice(0) : hooks.settle)
        await this.#startStep(instance, `${stage} hook`, hook);
    }
  }

  async runLeaveHooks(instance: PluginInstance, stage: "shutdown" | "disable"): Promise<void> {
    for (const each of withChildren(instance))
      for (const hook of each.hooks[stage]) await this.#lenientStep(each, stage, LEAVE_MS, hook);
  }

  /** Undoes every effect, newest first. One that fails, loops or hangs does not hold up the rest. */
  async stop(instance: PluginInstance): Promise<void> {
    for (const child of [...instance.children.values()].reverse()) await this.stop(child);
    const { effects } = instance;
    // One step takes as many as it can, since a step costs more than most effects do.
    const undoSome = () => {
      for (const effect of [...effects].reverse()) {
        const undoing = effects.delete(effect) && effect.undo();
        if (isPromise(undoing)) return undoing;
      }
      if (effects.size === 0) instance.aborter.abort();
      return undefined;
    };
    while (!instance.signal.aborted)
      await this.#lenientStep(instance, "clean-up", UNDO_MS, undoSome);
    instance.life.phase = "stopped";
  }

  /** Lets instances that have stopped write for as long as their last hooks run. */
  async whileLeaving(instances: PluginInstance[], work: () => Promise<void>): Promise<void> {
    const lives = instances.flatMap(withChildren).map(({ life }) => life);
    for (const life of lives) life.phase = "leaving";
    await work();
    for (const life of lives) life.phase = "stopped";
  }

  /** Closes some of a plugin's kept resources, newest first. */
  async close(instance: PluginInstance, unwanted: (key: string, kept: Kept) => boolean) {
    for (const [key, kept] of [...instance.store.kept].reverse()) {
      if (!unwanted(key, kept)) continue;
      instance.store.kept.delete(key);
      const { resource } = kept;
      const close = (opened: unknown) => kept.close?.(opened as never);
      await this.#lenientStep(instance, `closing "${key}"`, LEAVE_MS, () =>
        isPromise(resource) ? resource.then(close, () => {}) : close(resource),
      );
    }
  }

  /** Runs a plugin's code for as long as its `timeout` allows. */
  async step(instance: PluginInstance, what: string, run: () => unknown, ms?: number) {
    const { calls, transactions } = this.#shared;
    const limit = ms ?? instance.version.plugin.timeout ?? START_MS;
    this.latest = { plugin: instance.name, what };
    const stepping = calls.step(instance, what, limit, run);
    // Code that was cut off has run no `finally` block.
    if (transactions.open) transactions.rollBackTo(undefined);
    await stepping;
  }

  async #lenientStep(instance: PluginInstance, what: string, ms: number, run: () => unknown) {
    await this.step(instance, what, run, ms).catch((error: unknown) => instance.fault(what, error));
  }

  async #startStep(instance: PluginInstance, what: string, run: () => unknown): Promise<void> {
    await this.step(instance, what, run).catch((error: unknown) => {
      if (error instanceof Overdue) this.overdue.add(instance);
      throw startFailure(instance, error);
    });
  }
}

function startFailure({ name, version, life }: PluginInstance, error: unknown): RunoError {
  const doing = life.phase === "starting" ? "failed to start" : "objected to the change";
  const thrown: Problem = {
    code: error instanceof Overdue ? "PLUGIN_TIMEOUT" : "PLUGIN_FAILED",
    cause: `plugin "${name}" ${doing}: ${messageOf(error)}`,
  };
  const problems = error instanceof RunoError ? error.problems : [thrown];
  const place = placeIn(version.root, error) ?? version.definedAt;
  return new RunoError(
    problems.map((each) => ({ plugin: name, ...each, ...(each.file ? {} : place) })),
    error instanceof RunoError ? undefined : { cause: error },
  );
}
