import { url as inspectorUrl } from "node:inspector";
import { createContext, Script } from "node:vm";
import type { Clock } from "./clock.ts";
import { codeOf } from "./errors.ts";

/** Code that was cut off, or given up on, for taking too long. */
export class Overdue extends Error {
  /** `stack` says where the code was, if that is known. */
  constructor(ms: number, stack?: string) {
    super(`it did not finish within ${ms} ms`);
    if (stack) this.stack = stack.replace(/^.*/, `Error: ${this.message}`);
  }
}

/** What this thread shares with a watchdog on another. Each array holds one number. */
export const watched = {
  /** Goes up whenever the thread shows that it is alive. */
  beats: new Int32Array(new SharedArrayBuffer(4)),
  /** The milliseconds that `cutOff` has granted to the running code, which it will stop itself. */
  granted: new Int32Array(new SharedArrayBuffer(4)),
  /** The milliseconds that a hook which is being awaited may take. */
  awaited: new Int32Array(new SharedArrayBuffer(4)),
  /** How often the stopwatch has been read of late, which shows how busy the game is. */
  readings: new Int32Array(new SharedArrayBuffer(4)),
  /** Changes every few milliseconds while the game is busy, and is 0 otherwise. */
  ticks: new Int32Array(new SharedArrayBuffer(4)),
  /** Where the watchdog last found the code that `cutOff` is running. */
  stack: undefined as string | undefined,
};

const call = new Script("run()");
const stage = createContext({});

/** Runs `run`, and cuts it off if it holds the event loop for longer than `ms`. */
export function cutOff<T>(ms: number, run: () => T): T {
  // Someone may be looking at a breakpoint.
  if (inspectorUrl()) return run();
  stage.run = run;
  watched.stack = undefined;
  Atomics.add(watched.beats, 0, 1);
  const outer = Atomics.exchange(watched.granted, 0, ms);
  try {
    return call.runInContext(stage, { timeout: ms, displayErrors: false }) as T;
  } catch (error) {
    throw codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new Overdue(ms, watched.stack) : error;
  } finally {
    stage.run = undefined;
    Atomics.add(watched.beats, 0, 1);
    Atomics.store(watched.granted, 0, outer);
  }
}

/** Awaits `work` for at most `ms`. */
export async function within(clock: Clock, ms: number, work: unknown): Promise<void> {
  let cancel = () => {};
  const late = new Promise((_, reject) => {
    // An alarm that rings late under a debugger has been held up at a breakpoint.
    const wasPaused = (due: number) => inspectorUrl() && clock.now() - due > 100;
    const wait = (due = clock.now() + ms): unknown =>
      (cancel = clock.at(due, () => (wasPaused(due) ? wait() : reject(new Overdue(ms)))));
    wait();
  });
  const outer = Atomics.exchange(watched.awaited, 0, ms);
  try {
    await Promise.race([work, late]);
  } finally {
    cancel();
    Atomics.store(watched.awaited, 0, outer);
  }
}
