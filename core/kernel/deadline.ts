import { createContext, Script } from "node:vm";
import type { Clock } from "./clock.ts";
import { codeOf } from "./errors.ts";

/** Code that was cut off, or given up on, for taking too long. */
export class Overdue extends Error {
  constructor(ms: number) {
    super(`it did not finish within ${ms} ms`);
  }
}

const call = new Script("run()");
const stage = createContext({});

/** Runs `run`, and cuts it off if it holds the event loop for longer than `ms`. */
export function cutOff<T>(ms: number, run: () => T): T {
  stage.run = run;
  try {
    return call.runInContext(stage, { timeout: ms, displayErrors: false }) as T;
  } catch (error) {
    throw codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new Overdue(ms) : error;
  } finally {
    stage.run = undefined;
  }
}

/** Awaits `work` for at most `ms`. */
export async function within(clock: Clock, ms: number, work: unknown): Promise<void> {
  let cancel = () => {};
  const late = new Promise((_, reject) => {
    cancel = clock.at(clock.now() + ms, () => reject(new Overdue(ms)));
  });
  try {
    await Promise.race([work, late]);
  } finally {
    cancel();
  }
}
