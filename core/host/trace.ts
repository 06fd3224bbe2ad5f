import { messageOf } from "../kernel/errors.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Debug, TraceStep, Tracing } from "./debug-api.ts";

/** The kernels that are being traced, each with the way to end that. */
const underWay = new WeakMap<Kernel, () => void>();

/**
 * Does `Debug.trace`. It stands in for the kernel's `attempt`, `emit` and `ask` until the end of this
 * tick, so that a game which is not being traced pays nothing for the feature.
 */
export function trace(kernel: Kernel, ...[most, done]: Parameters<Debug["trace"]>): Tracing {
  // Two players' lines may run in one tick. The first has ended by now.
  underWay.get(kernel)?.();
  const { calls, events } = kernel;
  const emitter = calls.top?.outer;
  const steps: TraceStep[] = [];
  let [depth, omitted] = [0, 0];

  function isInside(): boolean {
    let call = calls.top;
    while (call && call !== emitter) call = call.outer;
    return call === emitter;
  }

  function note<T>(about: Omit<TraceStep, "depth" | "ms">, run: (step: TraceStep) => T): T {
    const step: TraceStep = { ...about, depth, ms: 0 };
    if (!isInside()) return run(step);
    if (steps.length < most) steps.push(step);
    else omitted++;
    const began = (step.began = performance.now());
    depth++;
    try {
      return (step.result = run(step));
    } finally {
      depth--;
      step.ms = performance.now() - began;
    }
  }

  const attempt = calls.attempt.bind(calls);
  const [emit, ask] = [events.emit.bind(events), events.ask.bind(events)];
  calls.attempt = (owner, name, run, failed, ...args) =>
    note({ kind: "call", name, plugin: owner.name }, (step) => {
      const watched = () => {
        try {
          return run(...args);
        } catch (error) {
          step.error = messageOf(error);
          throw error;
        }
      };
      return attempt(owner, name, watched, failed);
    });
  events.emit = (name, payload) => note({ kind: "event", name }, () => emit(name, payload));
  events.ask = (name, ...rest) => note({ kind: "veto", name }, () => ask(name, ...rest));

  const end = () => {
    if (underWay.get(kernel) !== end) return;
    underWay.delete(kernel);
    for (const key of ["ask", "emit"]) Reflect.deleteProperty(events, key);
    Reflect.deleteProperty(calls, "attempt");
    process.nextTick(done, steps, omitted);
  };
  underWay.set(kernel, end);
  process.nextTick(end);
  return { isInside: () => underWay.get(kernel) === end && isInside(), end };
}
