import { Faulted, inject, PluginContext, singleton, type TraceStep } from "runo";
import { CommandFound } from "runo/commands";
import { InputStarted, InputTaken } from "runo/sessions";
import { CommitFailed, Committed, WriteQueued } from "runo/storage";
import { Continuations, MOST_STEPS, type Recorder } from "./continuations.ts";
import { Exporter } from "./exporter.ts";
import type { TracesContext } from "./settings.ts";
import { newSpanId, newTraceId, traceOfInput, type Span } from "./spans.ts";

const MOST_UNCOMMITTED = 1000;
const FOLLOW_MS = 30_000;

/** A sampled command that has not ended. */
interface Running {
  root: Span;
  recorder: Recorder;
  /** The spans of its async calls that have not ended. */
  waiting: Set<Span>;
  steps: number;
}

/** Makes spans of sampled commands: the plugins that each calls, and the commits that it waits for. */
@singleton()
export class CommandSpans {
  /** The input that is running, if a portal node has numbered it. */
  #input: { session: string; serial: number } | undefined;
  readonly #running = new Set<Running>();
  readonly #uncommitted: Omit<Span, "ended">[] = [];

  constructor(
    @inject(PluginContext) private readonly ctx: TracesContext,
    @inject(Continuations) private readonly continuations: Continuations,
    @inject(Exporter) private readonly exporter: Exporter,
  ) {
    ctx.on(InputStarted, ({ session, serial }) => (this.#input = { session: session.id, serial }));
    ctx.on(InputTaken, () => (this.#input = undefined));
    ctx.on(CommandFound, ({ word }) => this.#begin(word));
    ctx.on(CommitFailed, () => this.#uncommitted.forEach((span) => (span.failed = true)));
    ctx.on(Committed, () => {
      const ended = performance.now();
      for (const span of this.#uncommitted.splice(0)) exporter.add({ ...span, ended });
    });
    ctx.every("give-up", FOLLOW_MS / 10, () => this.#giveUp());
  }

  #sample(): { traceId: string; spanId?: string } | undefined {
    const { sample } = this.ctx.config;
    if (this.#input) return traceOfInput(this.#input.session, this.#input.serial, sample);
    // Not the game's dice, whose rolls must not depend on whether it is traced.
    return Math.random() < sample ? { traceId: newTraceId() } : undefined;
  }

  #begin(word: string): void {
    const parent = this.#sample();
    if (!parent) return;
    const began = performance.now();
    const command: Running = {
      root: {
        ...{ traceId: parent.traceId, spanId: newSpanId(), parentSpanId: parent.spanId },
        ...{ name: word, began, ended: began, attributes: { "runo.command": word } },
      },
      recorder: (steps) => this.#record(command, steps),
      waiting: new Set(),
      steps: 0,
    };
    this.#running.add(command);
    this.continuations.follow(command.recorder);
  }

  /** A step's result and the message of its error are left out, since either may quote a player. */
  #record(command: Running, steps: readonly TraceStep[]): void {
    if (!this.#running.has(command)) return;
    const { root } = command;
    const { traceId } = root;
    const parents = [root.spanId];
    for (const { kind, name, plugin, depth, began = root.began, ms, result, error } of steps) {
      if (error !== undefined || name === Faulted) root.failed = true;
      if (++command.steps > MOST_STEPS) continue;
      const spanId = (parents[depth + 1] = newSpanId());
      const span: Span = {
        ...{ traceId, spanId, parentSpanId: parents[depth], began, ended: began + ms },
        name: kind === "call" ? name : `${kind} ${name}`,
        attributes: plugin === undefined ? {} : { "runo.plugin": plugin },
        failed: error !== undefined,
      };
      if (kind === "call" && result instanceof Promise) this.#await(command, span, result);
      else this.#add(command, span);
    }
    this.#awaitCommit(root, steps);
    if (command.waiting.size === 0) this.#end(command);
  }

  #await(command: Running, span: Span, call: Promise<unknown>): void {
    command.waiting.add(span);
    const settled = () => {
      span.ended = performance.now();
      // The steps of its last stretch are handed over at the end of this tick.
      process.nextTick(() => {
        if (!command.waiting.delete(span)) return;
        this.#add(command, span);
        if (command.waiting.size === 0) this.#end(command);
      });
    };
    call.then(settled, settled);
  }

  #awaitCommit({ traceId, spanId, began }: Span, steps: readonly TraceStep[]): void {
    const write = steps.find(({ kind, name }) => kind === "event" && name === WriteQueued);
    if (!write || this.#uncommitted.length >= MOST_UNCOMMITTED) return;
    this.#uncommitted.push({
      ...{ traceId, spanId: newSpanId(), parentSpanId: spanId },
      name: "storage commit",
      began: write.began ?? began,
    });
  }

  #add({ root }: Running, span: Span): void {
    root.ended = Math.max(root.ended, span.ended);
    this.exporter.add(span);
  }

  #end(command: Running): void {
    this.#running.delete(command);
    this.continuations.release(command.recorder);
    this.exporter.add(command.root);
  }

  /** Ends the traces of commands that may wait for ever. */
  #giveUp(): void {
    const ended = performance.now();
    for (const command of this.#running) {
      if (ended - command.root.began < FOLLOW_MS) continue;
      for (const span of command.waiting) this.#add(command, { ...span, ended });
      command.waiting.clear();
      this.#end(command);
    }
  }
}
