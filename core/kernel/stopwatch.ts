import { performance } from "node:perf_hooks";
import { watched } from "./deadline.ts";

/** A tick that takes longer was itself kept waiting, which is no plugin's doing. */
const LONGEST_TICK_MS = 5;

const { readings, ticks } = watched;
const last = { tick: 0, clock: 0, time: 0 };

/**
 * Milliseconds for timing calls into plugins. A command makes dozens, most of them shorter than a
 * reading of the clock. So while the game is busy the watchdog's thread ticks, and the clock is read
 * once for each tick. The time is then late by up to a tick, which evens out over many calls.
 */
export function stopwatch(): number {
  readings[0] = (readings[0] ?? 0) + 1;
  const tick = ticks[0] ?? 0;
  if (tick === 0 || tick !== last.tick) catchUp(tick);
  return last.time;
}

function catchUp(tick: number): void {
  const clock = performance.now();
  const most = last.tick > 0 && tick > last.tick ? (tick - last.tick) * LONGEST_TICK_MS : Infinity;
  last.time += Math.min(clock - last.clock, most);
  last.clock = clock;
  last.tick = tick;
}
