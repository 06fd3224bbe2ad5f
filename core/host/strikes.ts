import type { Logger } from "pino";
import { isWithin, messageOf } from "../kernel/errors.ts";
import { startable } from "../kernel/order.ts";
import { shippedDir } from "../loader/shipped.ts";
import { Engine } from "./api.ts";
import type { Change, PluginSet } from "./plugin-set.ts";
import type { PluginModule } from "./versions.ts";

const STRIKES = 3;
const WINDOW_MS = 10 * 60_000;

/** Takes away code that keeps looping: it brings the version before back, or switches the plugin off. */
export class Strikes {
  readonly #log: Logger;
  readonly #times = new WeakMap<PluginModule, number[]>();
  /** By key, the code that each plugin ran before its present code. */
  readonly #earlier = new Map<string, PluginModule>();

  constructor(log: Logger) {
    this.#log = log;
  }

  /** Notes a change that went through. */
  follow(before: PluginSet, after: PluginSet): void {
    for (const [key, { module }] of before.plugins) {
      const now = after.plugins.get(key)?.module;
      if (!now || this.#times.has(module)) {
        if (now !== module) this.#earlier.delete(key);
      } else if (now.digest !== module.digest) this.#earlier.set(key, module);
    }
  }

  /** Counts a loop against a plugin, and acts on the third. */
  async add(
    name: string,
    set: PluginSet,
    now: number,
    change: (change: Change) => Promise<unknown>,
  ) {
    const [key, version] = [...set.plugins].find(([, { plugin }]) => plugin.name === name) ?? [];
    if (key === undefined || !version) return;
    const times = [...(this.#times.get(version.module) ?? []), now].filter(
      (at) => now - at < WINDOW_MS,
    );
    this.#times.set(version.module, times.length < STRIKES ? times : []);
    if (times.length < STRIKES) return;

    const tell = (outcome: string) =>
      this.#log.error(
        { plugin: name, code: "PLUGIN_LOOPS" },
        `plugin "${name}" was stopped for looping ${STRIKES} times in ten minutes, ${outcome}`,
      );
    const earlier = this.#earlier.get(key);
    try {
      if (!earlier) throw new Error("it has no earlier version");
      await change({ freshness: (each) => (each === key ? earlier : "keep") });
      tell("so its previous version is back until you save or reload it.");
    } catch (error) {
      // The game may not be playable at all without one of Runo's own.
      if (isWithin(shippedDir, version.root)) return tell(`and stays on, as ${messageOf(error)}.`);
      const off = withDependents(set, key);
      await change({ toggles: new Map(off.map((each) => [each, false])) });
      const names = off.map((each) => set.nameOf(each)).join(", ");
      tell(`so these are switched off: ${names}. Mend it, then run "runo ctl enable ${name}".`);
    }
  }
}

/** The keys of a plugin and of those that cannot run without it. */
function withDependents({ plugins }: PluginSet, key: string): string[] {
  const others = [...plugins].flatMap(([each, version]) => (each === key ? [] : version));
  const rest = startable(others, new Set([Engine]));
  return [...plugins].flatMap(([each, version]) => (rest.includes(version) ? [] : each));
}
