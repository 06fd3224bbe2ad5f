import type { Logger } from "pino";
import type { Clock } from "../kernel/clock.ts";
import { isWithin, shortPath } from "../kernel/errors.ts";
import type { PluginInstance } from "../kernel/instance.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { keepsResources, rawEffects } from "../loader/raw-timers.ts";
import { shippedDir } from "../loader/shipped.ts";

/** How many values of each key of state are looked at, so that large state costs no more than small. */
const MOST_VALUES = 2000;
/** Of one plugin's flaws, this many are told for each version. */
const MOST_WARNINGS = 10;
const CLOCK_GAP_MS = 60_000;

/** Looks for the mistakes that throw nothing. It runs after each reload and every few seconds. */
export class Audit {
  readonly #kernel: Kernel;
  readonly #log: Logger;
  readonly #clock: Clock;
  readonly #seen = new WeakMap<PluginInstance, { calls: number; told: Set<string> }>();
  #clocksDiffer = false;

  constructor(kernel: Kernel, log: Logger, clock: Clock) {
    this.#kernel = kernel;
    this.#log = log;
    this.#clock = clock;
  }

  run(): void {
    this.#endRawEffects();
    // Runo's own plugins hold the whole world, and their tests check all of it.
    for (const instance of this.#kernel.instances)
      if (!isWithin(shippedDir, instance.root)) this.#checkState(instance);
    this.#checkClock();
  }

  #endRawEffects(): void {
    for (const effect of rawEffects) {
      const owner = effect.owner();
      const isOver = effect.isOver();
      if (!isOver && owner && !owner.signal.aborted) continue;
      rawEffects.delete(effect);
      if (isOver) continue;
      const stays = keepsResources(owner);
      if (!stays) effect.end();
      const { file = "", line } = effect.place ?? {};
      const outcome = stays ? "is still going, as a kept resource may need it" : "has been ended";
      const remedy = effect.what === "setInterval" ? "Use ctx.every" : "Undo it in ctx.effect";
      this.#log.warn(
        { plugin: owner?.name, code: "PLUGIN_LEAK", file, line },
        `${shortPath(file)}:${line}: this ${effect.what} outlived its version of the plugin, and ${outcome}. ${remedy}, or make it in the "open" of ctx.keep.`,
      );
    }
  }

  #checkState(instance: PluginInstance): void {
    const { name, store, usage } = instance;
    const seen = this.#seen.get(instance) ?? { calls: -1, told: new Set<string>() };
    if (seen.calls === usage.calls) return;
    this.#seen.set(instance, Object.assign(seen, { calls: usage.calls }));
    for (const { path, what, isCode } of store.flaws(MOST_VALUES)) {
      if (seen.told.has(path) || seen.told.size >= MOST_WARNINGS) continue;
      seen.told.add(path);
      const why = isCode
        ? "It would go on running old code after a reload. Keep plain data there."
        : "Something was worked out from a missing or wrong number.";
      this.#log.warn(
        { plugin: name, code: "STATE_NOT_PLAIN" },
        `in plugin "${name}", ${path} is ${what}. ${why}`,
      );
    }
  }

  #checkClock(): void {
    const gap = (this.#clock.wall?.() ?? this.#clock.now()) - this.#clock.now();
    const differ = Math.abs(gap) > CLOCK_GAP_MS;
    if (differ && !this.#clocksDiffer) {
      const [seconds, way] = [Math.round(Math.abs(gap) / 1000), gap > 0 ? "forward" : "back"];
      this.#log.warn(
        `the machine's clock was set ${way} by ${seconds} s. Timers go on, and the game's time will close the gap gradually.`,
      );
    }
    this.#clocksDiffer = differ;
  }
}
