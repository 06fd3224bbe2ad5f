import { performance } from "node:perf_hooks";

/** The source of time. Tests supply one that they drive. */
export interface Clock {
  /** The game's time, which never jumps. */
  now(): number;
  /** The machine's time, if that can differ. */
  wall?(): number;
  /** Calls `run` at the given time. The result cancels it. */
  at(time: number, run: () => void): () => void;
}

/** Node fires a longer timeout at once. */
const LONGEST_WAIT = 2 ** 31 - 1;
/** How much faster or slower the game's time runs while it differs from the machine's. */
const SLEW = 0.1;

/** A clock that follows the machine's, and closes the gap gradually when that one is set. */
export function steadyClock(wall = () => Date.now(), elapsed = () => performance.now()): Clock {
  let [time, readAt] = [wall(), elapsed()];
  const now = () => {
    const passed = elapsed() - readAt;
    // A busy game asks many times in one millisecond, and the machine's clock is slow to read.
    if (passed < 0.5) return Math.round(time);
    readAt += passed;
    const gap = wall() - (time + passed);
    time += passed + Math.max(-passed * SLEW, Math.min(gap, passed * SLEW));
    return Math.round(time);
  };
  return {
    now,
    wall,
    at(due, run) {
      let timer: NodeJS.Timeout | undefined;
      const wait = () => {
        const left = Math.min((due - now()) / (wall() - time > 1000 ? 1 + SLEW : 1), LONGEST_WAIT);
        // Code that is stopped for looping must not take Node's own timer code with it.
        timer = setTimeout(() => process.nextTick(ring), Math.max(left, 0));
      };
      const ring = () => timer && (now() < due ? wait() : run());
      wait();
      return () => (timer = void clearTimeout(timer));
    },
  };
}
