import { promiseHooks } from "node:v8";
import {
  Engine,
  inject,
  PluginContext,
  singleton,
  type Context,
  type TraceStep,
  type Tracing,
} from "runo";

/** Takes the steps of one stretch of a command: its start, or what it does after an `await`. */
export type Recorder = (steps: readonly TraceStep[]) => void;

/** The most steps in one trace. */
export const MOST_STEPS = 200;

/**
 * Follows commands across their `await`s. It marks each promise that a followed command makes, and
 * traces the code that runs when that promise settles. The hooks are on only while a command is followed.
 *
 * `AsyncLocalStorage` could carry the mark, but does not tell when a stretch of code begins and ends.
 */
@singleton()
export class Continuations {
  readonly #followed = new Set<Recorder>();
  readonly #marks = new WeakMap<Promise<unknown>, Recorder>();
  #running: { recorder: Recorder; tracing: Tracing } | undefined;
  #unhook: (() => void) | undefined;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Engine) private readonly engine: Engine,
  ) {
    ctx.effect(() => this.#unhook?.());
  }

  /** Call it in a listener. It follows the code that emitted the event, until `release`. */
  follow(recorder: Recorder): void {
    this.#followed.add(recorder);
    this.#unhook ??= this.#hook();
    this.#trace(recorder);
  }

  release(recorder: Recorder): void {
    this.#followed.delete(recorder);
    if (this.#followed.size > 0) return;
    this.#unhook?.();
    this.#unhook = this.#running = undefined;
  }

  #trace(recorder: Recorder): void {
    this.#running = { recorder, tracing: this.engine.debug().trace(MOST_STEPS, recorder) };
  }

  #hook(): () => void {
    const stop: unknown = promiseHooks.createHook({
      init: (promise) => {
        if (this.#running?.tracing.isInside()) this.#marks.set(promise, this.#running.recorder);
      },
      before: (promise) => {
        const recorder = this.#marks.get(promise);
        if (recorder && this.#followed.has(recorder)) this.#trace(recorder);
      },
      after: () => this.#running?.tracing.end(),
    });
    // Node's types call it only a `Function`.
    return stop as () => void;
  }
}
