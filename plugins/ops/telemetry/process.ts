import type { Context } from "runo";
import { defineSignal, Telemetry } from "./api.ts";

/** The buckets of every built-in duration, in seconds. */
export const DURATIONS = [
  0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5,
];

const PULSE_MS = 200;
const Pulse = defineSignal<"seconds">("telemetry/pulse");

/** Memory, processor time and the event loop. */
export function measureProcess(ctx: Context): void {
  const telemetry = ctx.use(Telemetry);
  telemetry.probe({
    kind: "gauge",
    name: "memory_bytes",
    help: "Memory in use: all that is resident, the JavaScript heap, and buffers outside it.",
    tags: ["kind"],
    read() {
      const { rss: resident, heapUsed: heap, external } = process.memoryUsage();
      return Object.entries({ resident, heap, external }).map(([kind, value]) => ({
        tags: [kind],
        value,
      }));
    },
  });
  telemetry.probe({
    kind: "sum",
    name: "cpu_seconds",
    help: "Processor time of all threads.",
    read() {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    },
  });
  telemetry.probe({
    kind: "gauge",
    name: "uptime_seconds",
    help: "Time since this process started the game.",
    read: () => (ctx.now() - ctx.game.startedAt) / 1000,
  });

  telemetry.declare(Pulse, {
    kind: "distribution",
    name: "event_loop_delay_seconds",
    help: "How late a timer fires, sampled five times a second.",
    of: "seconds",
    buckets: DURATIONS.filter((bound) => bound >= 0.001),
  });
  // This one timer is not the context's: its lateness in real time is the thing measured.
  ctx.onLive(() => {
    let last = performance.now();
    const pulse = setInterval(() => {
      const now = performance.now();
      telemetry.emit(Pulse, { seconds: Math.max(0, now - last - PULSE_MS) / 1000 }, {});
      last = now;
    }, PULSE_MS).unref();
    ctx.effect(() => clearInterval(pulse));
  });
}
