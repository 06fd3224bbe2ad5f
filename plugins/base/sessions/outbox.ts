import { checkText, Registry, RunoError, type Context, type Owned } from "runo";
import type { Controller, Delivery, Output, OutputFilter, Prompt, SendOptions } from "./api.ts";
import { checkOutput } from "./check-output.ts";
import type { SessionRecord, SessionState } from "./state.ts";
import { UnsavedOutput } from "./unsaved.ts";

/** When a controller holds this much back, it is shown after all rather than lost. */
const MOST_HELD = 1000;
/** Only a loop that never ends says this much to one player at once. They get the first few. */
const MOST_OUTPUTS = { allowed: 50_000, shown: 1000 };

const NOTHING = () => {};

function remove(outputs: Output[], output: Output): void {
  const at = outputs.lastIndexOf(output);
  if (at >= 0) outputs.splice(at, 1);
}

/** Gathers each session's output, and hands it to its portal once per turn of the event loop. */
export class Outbox {
  readonly portals = new Registry<{
    deliver: (id: string, delivery: Delivery) => void;
    isPrivate: boolean;
  }>();
  readonly filters = new Registry<OutputFilter>();
  readonly unsaved: UnsavedOutput;
  readonly #ctx: Context;
  readonly #state: SessionState;
  readonly #controllers: Registry<Controller<unknown>>;
  readonly #flushSoon: () => void;
  #last: { among?: unknown; top?: Owned<Controller<unknown>> | undefined } = {};

  /** `freed` is called for a session whose input may have waited on its unsaved output. */
  constructor(
    ctx: Context,
    state: SessionState,
    controllers: Registry<Controller<unknown>>,
    flushSoon: () => void,
    freed: (session: SessionRecord) => void,
  ) {
    this.#ctx = ctx;
    this.#state = state;
    this.#controllers = controllers;
    this.#flushSoon = flushSoon;
    this.unsaved = new UnsavedOutput(ctx, state, {
      deliver: (session, delivery) => this.#deliver(session, delivery),
      promptOf: (session) => this.#promptOf(session),
      flushSoon,
      freed,
    });
  }

  /** The delivery that this session gets at the end of the turn. */
  next(session: SessionRecord): NonNullable<SessionRecord["next"]> {
    if (session.next) return session.next;
    if (this.#state.due.push(session) === 1) this.#flushSoon();
    return (session.next = { outputs: [] });
  }

  /** An output as one session is to get it. A filter that fails is passed over. */
  filter(session: SessionRecord, output: Output, options?: SendOptions): Output {
    let result = output;
    for (const { owner, value: filter } of this.filters.all) {
      // It runs for each member of a crowd, so it goes without the timing that `attempt` does.
      try {
        const changed = filter(result, session, options);
        if (changed !== result) result = checkOutput(changed);
      } catch (error) {
        owner.fault("output filter", error);
      }
    }
    return result;
  }

  /** Sends output whatever the controller. */
  push(session: SessionRecord, output: Output): void {
    if (session.ended) return;
    const { outputs } = this.next(session);
    if (outputs.push(output) > MOST_OUTPUTS.allowed) {
      outputs.length = MOST_OUTPUTS.shown;
      throw new RunoError({
        code: "OUTPUT_TOO_LONG",
        cause: `one player was sent more than ${MOST_OUTPUTS.allowed} messages at once.`,
        remedy: "Look for a loop that does not end.",
      });
    }
    this.#retractOnRollback(outputs, output);
    this.unsaved.note(output);
    if (output.text !== undefined) session.wantsPrompt = true;
  }

  /** Sends output if the controller lets it through. Data always passes. */
  offer(session: SessionRecord, output: Output, urgent = false): void {
    const top = this.#topOf(session);
    if (!top?.value.display || output.text === undefined) return this.push(session, output);
    const verdict =
      top.owner.attempt("display", () => top.value.display?.(output, session)) ?? "show";
    if (verdict === "show" || (urgent && verdict === "hold")) return this.push(session, output);
    if (output.data) this.push(session, { data: output.data });
    if (verdict !== "hold") return;
    const held = { text: output.text };
    this.unsaved.note(held);
    this.#retractOnRollback(session.held, held);
    if (session.held.push(held) >= MOST_HELD)
      for (const each of session.held.splice(0)) this.push(session, each);
  }

  /** Filters and offers one output to many. Those who only add it to a delivery go the short way. */
  offerAll(ids: readonly string[], output: Output, options?: SendOptions): void {
    const { sessions } = this.#state;
    const isPlain = output.text !== undefined && !this.#ctx.onRollback(NOTHING);
    this.unsaved.note(output);
    for (const id of ids) {
      const session = sessions.get(id);
      if (!session) continue;
      const shown = this.filter(session, output, options);
      const outputs = isPlain && shown === output ? session.next?.outputs : undefined;
      if (outputs && outputs.length < MOST_OUTPUTS.shown && !this.#topOf(session)?.value.display) {
        outputs.push(output);
        session.wantsPrompt = true;
      } else this.offer(session, shown, options?.urgent);
    }
  }

  reprompt(session: SessionRecord): void {
    if (session.ended) return;
    this.next(session);
    session.wantsPrompt = true;
  }

  /** Sessions leave the list only at the end, so a flush that is cut short forgets none. */
  flush(): void {
    const { due } = this.#state;
    const count = due.length;
    this.unsaved.endStep();
    for (const session of due.slice()) {
      const { next: delivery, wantsPrompt } = session;
      if (!delivery) continue;
      // A prompt that was stopped for looping is not asked for again.
      session.wantsPrompt = false;
      if (wantsPrompt) delivery.prompt = this.#promptOf(session);
      session.wantsPrompt = false;
      session.next = undefined;
      this.unsaved.send(session, delivery);
    }
    due.splice(0, count);
    if (due.length > 0) this.#flushSoon();
  }

  /** It asks first, so that a message to a crowd makes no function for each of them. */
  #retractOnRollback(outputs: Output[], output: Output): void {
    if (this.#ctx.onRollback(NOTHING)) this.#ctx.onRollback(remove.bind(null, outputs, output));
  }

  /** Everyone who hears a message is nearly always in the same controller, so the last one is remembered. */
  #topOf({ frames }: SessionRecord): Owned<Controller<unknown>> | undefined {
    const name = frames[frames.length - 1]?.controller;
    const { all } = this.#controllers;
    if (this.#last.among !== all || this.#last.top?.name !== name)
      this.#last = { among: all, top: this.#controllers.get(name ?? "") };
    return this.#last.top;
  }

  #promptOf(session: SessionRecord): Prompt | undefined {
    if (session.turns.length > 0 || session.ended) return undefined;
    const frame = session.frames.at(-1);
    if (!frame || frame.prompt) return frame?.prompt;
    const top = this.#topOf(session);
    return top?.owner.attempt("prompt", () => {
      const text = top.value.prompt?.(session);
      if (text === undefined) return undefined;
      return { text: this.filter(session, { text: checkText(text) }).text ?? "" };
    });
  }

  #deliver({ id, portal }: SessionRecord, delivery: Delivery): void {
    const found = this.portals.get(portal);
    found?.owner.attempt("delivery", () => found.value.deliver(id, delivery));
  }
}
