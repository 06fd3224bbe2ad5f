import { Engine, inject, PluginContext, singleton, type TraceStep } from "runo";
import { CommandFound } from "runo/commands";
import { InputStarted, InputTaken } from "runo/sessions";
import { CommitFailed, Committed, WriteQueued } from "runo/storage";
import { Exporter } from "./exporter.ts";
import type { TracesContext } from "./settings.ts";
import { newSpanId, newTraceId, traceOfInput, type Span } from "./spans.ts";

const MOST_STEPS = 200;
const MOST_UNCOMMITTED = 1000;

/** Makes spans of sampled commands: the plugins that each calls, and the commit that it waits for. */
@singleton()
export class CommandSpans {
  /** The input that is running, if a portal node has numbered it. */
  #input: { session: string; serial: number } | undefined;
  readonly #uncommitted: Omit<Span, "ended">[] = [];

  constructor(
    @inject(PluginContext) private readonly ctx: TracesContext,
    @inject(Engine) private readonly engine: Engine,
    @inject(Exporter) private readonly exporter: Exporter,
  ) {
    ctx.on(InputStarted, ({ session, serial }) => (this.#input = { session: session.id, serial }));
    ctx.on(InputTaken, () => (this.#input = undefined));
    ctx.on(CommandFound, ({ word }) => this.#trace(word));
    ctx.on(CommitFailed, () => this.#uncommitted.forEach((span) => (span.failed = true)));
    ctx.on(Committed, () => {
      const ended = performance.now();
      for (const span of this.#uncommitted.splice(0)) exporter.add({ ...span, ended });
    });
  }

  #sample(): { traceId: string; spanId?: string } | undefined {
    const { sample } = this.ctx.config;
    if (this.#input) return traceOfInput(this.#input.session, this.#input.serial, sample);
    // Not the game's dice, whose rolls must not depend on whether it is traced.
    return Math.random() < sample ? { traceId: newTraceId() } : undefined;
  }

  #trace(word: string): void {
    const parent = this.#sample();
    if (!parent) return;
    const root = {
      traceId: parent.traceId,
      spanId: newSpanId(),
      parentSpanId: parent.spanId,
      name: word,
      began: performance.now(),
      attributes: { "runo.command": word },
    };
    this.engine.debug().trace(MOST_STEPS, (steps) => this.#record(root, steps));
  }

  /** A step's result and the message of its error are left out, since either may quote a player. */
  #record(root: Omit<Span, "ended">, steps: readonly TraceStep[]): void {
    const { traceId } = root;
    const parents = [root.spanId];
    let ended = root.began;
    for (const { kind, name, plugin, depth, began = root.began, ms, error } of steps) {
      const spanId = (parents[depth + 1] = newSpanId());
      ended = Math.max(ended, began + ms);
      this.exporter.add({
        ...{ traceId, spanId, parentSpanId: parents[depth], began, ended: began + ms },
        name: kind === "call" ? name : `${kind} ${name}`,
        attributes: plugin === undefined ? {} : { "runo.plugin": plugin },
        failed: error !== undefined,
      });
    }
    this.exporter.add({ ...root, ended, failed: steps.some(({ error }) => error !== undefined) });

    const write = steps.find(({ kind, name }) => kind === "event" && name === WriteQueued);
    if (!write || this.#uncommitted.length >= MOST_UNCOMMITTED) return;
    this.#uncommitted.push({
      ...{ traceId, spanId: newSpanId(), parentSpanId: root.spanId },
      name: "storage commit",
      began: write.began ?? root.began,
    });
  }
}
