import { url as inspectorUrl } from "node:inspector";
import { Worker } from "node:worker_threads";
import type { Owner } from "../kernel/calls.ts";
import { watched } from "../kernel/deadline.ts";
import { framesOf, isWithin } from "../kernel/errors.ts";
import { PluginInstance } from "../kernel/instance.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Context } from "../kernel/plugin.ts";
import { scriptsOnStack } from "../loader/scripts.ts";
import { shippedDir } from "../loader/shipped.ts";
import { watchFromThread, type Verdict } from "./watchdog-thread.ts";

/** Runo's own plugins may be working through a whole world, and get this many times as long. */
const SHIPPED_FACTOR = 5;
const JUDGE = "runo.watchdog";

/** Is thrown at Node, and at no plugin, when code is stopped. Handlers of uncaught errors skip it. */
export const STOPPED = new Error("the watchdog stopped a plugin's code");

const isShipped = ({ root }: Owner) => isWithin(shippedDir, root);

/**
 * Stops plugin code that holds the event loop for `limit` ms. The game only counts heartbeats. When
 * they cease, another thread pauses it as a debugger would, and has it judge its own stack. With
 * `onlyTyped`, it stops nothing but what a person has typed into the REPL. Resolves once it watches.
 */
export function startWatchdog(
  kernel: Kernel,
  { limit, onlyTyped = false }: { limit: number; onlyTyped?: boolean },
  stopped: (owner: Owner, error: Error, typedFor?: Context) => void,
  failed: (error: unknown) => void,
): Promise<void> {
  /** Runs on the game's thread, on top of the paused code. */
  const judge = (stalled: number, mayStep: boolean): Verdict => {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 100;
    const allowed = Math.max(limit, Atomics.load(watched.awaited, 0));
    const error = new Error(`it ran for ${allowed} ms without a pause, and was stopped`);
    Error.stackTraceLimit = stackTraceLimit;
    error.stack = error.stack?.replace(/\n[^]*?\(?<anonymous>:1:\d+\)?(?=\n)/, "") ?? "";
    if (Atomics.load(watched.granted, 0) > 0) {
      watched.stack = error.stack;
      return "leave";
    }

    const typed = scriptsOnStack({ awaiting: true }).find(({ isTyped }) => isTyped);
    const { owner, what } = culprit(kernel, allowed * 0.75) ?? {};
    if (!owner) return "leave";
    if (!typed && (onlyTyped || (isShipped(owner) && stalled < limit * SHIPPED_FACTOR)))
      return "leave";
    // A service that the loop has called gets to finish, so that nothing is left half changed.
    const innermost = framesOf(error)[0]?.file ?? "";
    const isInCulprit =
      typed && owner.name === typed.runner?.name
        ? error.stack.split("\n")[1]?.includes(`${typed.name}:`)
        : isWithin(owner.root, innermost);
    if (mayStep && !isInCulprit) return "step";
    kernel.interrupt(owner, what, error);
    process.nextTick(stopped, owner, error, typed?.runner);
    // Node then forgets the callbacks that it was inside of, as after any uncaught error.
    (Reflect.get(process, "_fatalException") as (error: Error) => void).call(process, STOPPED);
    return "stop";
  };
  Object.defineProperty(globalThis, Symbol.for(JUDGE), { value: { judge, inspectorUrl } });

  setInterval(() => Atomics.add(watched.beats, 0, 1), limit / 8).unref();
  const settings = { ...watched, limit, game: `globalThis[Symbol.for("${JUDGE}")]` };
  const thread = new Worker(
    `(${String(watchFromThread)})(require, require("node:worker_threads").workerData)`,
    {
      eval: true,
      workerData: settings,
      execArgv: [],
      env: {},
    },
  ).on("error", failed);
  thread.on("exit", () => Atomics.store(watched.ticks, 0, 0));
  return new Promise<void>((resolve) =>
    thread.once("online", resolve).once("exit", () => resolve()),
  ).then(() => thread.unref());
}

/** The plugin that has been running for `ms`, and the call that it is in, unless it has awaited since. */
function culprit({ calls }: Kernel, ms: number): { owner: Owner; what?: string } | undefined {
  const long = calls.olderThan(ms);
  if (long && !isShipped(long.owner)) return long;
  // A plugin that was called a moment ago is not the one that holds the loop.
  const brief = new Set<Owner>();
  for (let call = calls.top; call && call !== long; call = call.outer) brief.add(call.owner);
  const suspects = scriptsOnStack({ awaiting: true })
    .map(({ runner }) => runner)
    .filter((each) => each instanceof PluginInstance)
    .filter((each) => !brief.has(each));
  const owner = suspects.find((each) => !isShipped(each)) ?? long?.owner ?? suspects[0];
  return owner && { ...long, owner };
}
