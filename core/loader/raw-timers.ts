import { framesOf, RunoError, type Place } from "../kernel/errors.ts";
import { PluginInstance } from "../kernel/instance.ts";
import type { Context } from "../kernel/plugin.ts";
import { scriptsOnStack, type Script } from "./scripts.ts";

/** Node's timer functions. */
export type Timers = Record<"setTimeout" | "setInterval" | "setImmediate", unknown>;

/** A repeating timer or a listener of `process` that a plugin made without its context. */
export interface RawEffect {
  /** Such as `setInterval`. */
  what: string;
  place: Place | undefined;
  /** Undefined for code that was loaded and never started. */
  owner(): Context | undefined;
  isOver(): boolean;
  end(): void;
}

/** Those that may still be going. The host ends them when their plugin has stopped. */
export const rawEffects = new Set<RawEffect>();

/** The run whose timer is calling back now. */
let calling: { script: Script; owner: Context | undefined } | undefined;

/** Whether a plugin holds resources, which may still need the timers of the code that opened them. */
export const keepsResources = (ctx: Context | undefined): boolean =>
  ctx instanceof PluginInstance && (ctx.store.kept.size > 0 || ctx.isOpening);

function note(script: Script, effect: Omit<RawEffect, "owner" | "place">, owner = script.runner) {
  if (owner instanceof PluginInstance && owner.isOpening) return;
  const frames = framesOf(new Error());
  const place = frames.find(({ file }) => file !== frames[0]?.file);
  rawEffects.add({ ...effect, place, owner: () => owner ?? script.runner });
}

/**
 * Timer functions that work as Node's do, but on the account of the plugin that `script` holds. Old
 * code cannot start another, which would otherwise go on for ever beside the new version's.
 */
export function timersFor(script: Script): Timers {
  const wrap = <Timer extends object>(start: (run: () => void, ...rest: never[]) => Timer) => {
    const what = start.name;
    const wrapped = (callback: unknown, ...rest: never[]): Timer => {
      if (typeof callback !== "function") return start(callback as () => void, ...rest);
      const owner = (calling?.script === script ? calling.owner : undefined) ?? script.runner;
      if (owner && hasStopped(owner) && !keepsResources(owner)) throw abandoned(owner, what);
      const call = (args: unknown[]) => {
        const run = (): unknown => Reflect.apply(callback, timer, args);
        const runner = owner ?? script.runner;
        calling = { script, owner: runner };
        try {
          if (runner) runner.attempt(`a callback of ${what}`, run);
          else run();
        } finally {
          calling = undefined;
        }
      };
      // Code that is stopped for looping must not take Node's own timer code with it.
      const timer = start((...args: unknown[]) => process.nextTick(call, args), ...rest);
      const end = () => clearInterval(timer as NodeJS.Timeout);
      const isOver = () => Reflect.get(timer, "_destroyed") === true;
      if (what === "setInterval") note(script, { what, isOver, end }, owner);
      return timer;
    };
    // `util.promisify` looks for a property.
    return Object.setPrototypeOf(wrapped, start) as unknown;
  };
  return {
    setTimeout: wrap(setTimeout),
    setInterval: wrap(setInterval),
    setImmediate: wrap(setImmediate),
  };
}

/** Notes the listeners that plugins add to `process` from now on. */
export function watchProcessListeners(): void {
  process.on("newListener", (event: string, listener: () => void) => {
    const [script] = scriptsOnStack();
    if (!script) return;
    note(script, {
      what: `process.on("${String(event)}")`,
      isOver: () => !process.listeners(event as NodeJS.Signals).includes(listener),
      end: () => process.off(event, listener),
    });
  });
}

const hasStopped = (ctx: Context) => ctx instanceof PluginInstance && ctx.life.phase === "stopped";

const abandoned = ({ name }: Context, what: string) =>
  new RunoError({
    code: "PLUGIN_ABANDONED",
    cause: `plugin "${name}" was reloaded, refused or switched off, and its old code called ${what}.`,
    remedy: "Use ctx.every or ctx.timer, which follow the plugin through reloads.",
  });
