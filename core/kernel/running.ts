import { cutOff, Overdue, within } from "./deadline.ts";
import { messageOf, RunoError, type Problem } from "./errors.ts";
import { isPromise, placeIn } from "./faults.ts";
import type { Entry } from "./order.ts";
import { Scope, type Commons } from "./scope.ts";
import type { Slot } from "./slot.ts";
import { describeService } from "./tokens.ts";

const START_MS = 5000;

/** One run of a plugin, from `init` until it stops. */
export class Running {
  readonly entry: Entry;
  readonly scope: Scope;
  /** Set when its start was given up on, so that its code may yet wake. */
  overdue = false;
  readonly #commons: Commons;
  readonly #slot: Slot;
  readonly #builtIn: ReadonlySet<string>;
  /** What `pluginInitialized` registered, by the plugin it was told of. */
  readonly #greetings = new Map<Running, Scope>();

  constructor(commons: Commons, entry: Entry, slot: Slot, builtIn: ReadonlySet<string>) {
    this.entry = entry;
    this.scope = new Scope(commons, entry, slot, builtIn);
    this.#commons = commons;
    this.#slot = slot;
    this.#builtIn = builtIn;
  }

  async init(): Promise<void> {
    const { plugin } = this.entry;
    this.#slot.usage.starts++;
    await this.#step((ms) => cutOff(ms, () => plugin.init?.(this.scope)));
    const owed = plugin.provides?.find((token) => !this.#commons.providers.has(token));
    if (!owed) return;
    throw this.#failure(
      new RunoError({
        code: "SERVICE_NOT_PROVIDED",
        cause: `plugin "${plugin.name}" declares ${describeService(owed).name} but did not provide it.`,
        remedy: "Call ctx.provide in init.",
      }),
    );
  }

  /** Tells this plugin that another is up. */
  greet(other: Running): void {
    const { plugin } = this.entry;
    if (!plugin.pluginInitialized) return;
    const { name, provides = [] } = other.entry.plugin;
    const scope = new Scope(this.#commons, this.entry, this.#slot, [...this.#builtIn, ...provides]);
    scope.phase = "running";
    this.#greetings.set(other, scope);
    scope.attempt("pluginInitialized", () => plugin.pluginInitialized?.(name, scope, provides));
  }

  async forget(other: Running): Promise<void> {
    await this.#greetings.get(other)?.stop("stopped");
    this.#greetings.delete(other);
  }

  async settle(): Promise<void> {
    for (const scope of this.#scopes()) {
      for (const hook of scope.hooks.settle) await this.#step(() => hook());
    }
  }

  async goLive(): Promise<void> {
    for (const scope of this.#scopes()) {
      for (const hook of scope.hooks.live.splice(0)) await this.#step(() => hook());
    }
  }

  async takeLeave(occasion: "shutdown" | "disable"): Promise<void> {
    for (const scope of this.#scopes()) {
      for (const hook of scope.hooks[occasion]) await scope.attempt(occasion, hook);
    }
  }

  async stop(phase: "stopped" | "abandoned"): Promise<void> {
    for (const scope of this.#scopes().reverse()) await scope.stop(phase);
  }

  #scopes(): Scope[] {
    return [this.scope, ...this.#greetings.values()];
  }

  async #step(run: (ms: number) => unknown): Promise<void> {
    const ms = this.entry.plugin.timeout ?? START_MS;
    try {
      const work = run(ms);
      if (isPromise(work)) await within(this.#commons.clock, ms, work);
    } catch (error) {
      this.overdue ||= error instanceof Overdue;
      throw this.#failure(error);
    }
  }

  #failure(error: unknown): RunoError {
    const { plugin, root, definedAt } = this.entry;
    const thrown: Problem = {
      code: error instanceof Overdue ? "PLUGIN_TIMEOUT" : "PLUGIN_FAILED",
      cause: `plugin "${plugin.name}" failed to start: ${messageOf(error)}`,
    };
    const problems = error instanceof RunoError ? error.problems : [thrown];
    const place = placeIn(root, error) ?? definedAt;
    return new RunoError(
      problems.map((each) => ({ plugin: plugin.name, ...each, ...(each.file ? {} : place) })),
      error instanceof RunoError ? undefined : { cause: error },
    );
  }
}
