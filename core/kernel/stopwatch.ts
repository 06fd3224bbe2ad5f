import { performance } from "node:perf_hooks";
import { watched } from "./deadline.ts";

const { readings, ticks } = watched;
const last = { tick: 0, time: 0 };

/**
 * Milliseconds for timing calls into plugins. A command makes dozens, most of them shorter than a
 * reading of the clock. So while the game is busy the watchdog's thread ticks, and the clock is read
 * once for each tick. The time is then late by up to a tick, and sums of it stay true.
 */
export function stopwatch(): number {
  readings[0] = (readings[0] ?? 0) + 1;
  const tick = ticks[0] ?? 0;
  if (tick === 0 || tick !== last.tick) {
    last.tick = tick;
    last.time = performance.now();
  }
  return last.time;
}
