import { Registry, type Context, type Owned } from "runo";
import type { Controller, Delivery, Output, Prompt } from "./api.ts";
import type { Live, SessionState } from "./state.ts";
import { UnsavedOutput } from "./unsaved.ts";

/** When a controller holds this much back, it is shown after all rather than lost. */
const MOST_HELD = 1000;

/** Gathers each session's output, and hands it to its portal once per turn of the event loop. */
export class Outbox {
  readonly portals = new Registry<(id: string, delivery: Delivery) => void>();
  readonly unsaved: UnsavedOutput;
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
    freed: (session: Live) => void,
  ) {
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
  next(session: Live): NonNullable<Live["next"]> {
    if (session.next) return session.next;
    if (this.#state.due.push(session) === 1) this.#flushSoon();
    return (session.next = { outputs: [] });
  }

  /** Sends output whatever the controller. */
  push(session: Live, output: Output): void {
    if (session.ended) return;
    this.next(session).outputs.push(output);
    this.unsaved.note(output);
    if (output.text !== undefined) session.wantsPrompt = true;
  }

  /** Sends output if the controller lets it through. Data always passes. */
  offer(session: Live, output: Output, urgent = false): void {
    const top = this.#topOf(session);
    if (!top?.value.display || output.text === undefined) return this.push(session, output);
    const verdict =
      top.owner.attempt("display", () => top.value.display?.(output, session)) ?? "show";
    if (verdict === "show" || (urgent && verdict === "hold")) return this.push(session, output);
    if (output.data) this.push(session, { data: output.data });
    if (verdict !== "hold") return;
    const held = { text: output.text };
    this.unsaved.note(held);
    if (session.held.push(held) >= MOST_HELD)
      for (const each of session.held.splice(0)) this.push(session, each);
  }

  reprompt(session: Live): void {
    if (session.ended) return;
    this.next(session);
    session.wantsPrompt = true;
  }

  flush(): void {
    this.unsaved.endStep();
    for (const session of this.#state.due.splice(0)) {
      const delivery = session.next;
      if (!delivery) continue;
      if (session.wantsPrompt) delivery.prompt = this.#promptOf(session);
      session.wantsPrompt = false;
      session.next = undefined;
      this.unsaved.send(session, delivery);
    }
  }

  /** Everyone who hears a message is nearly always in the same controller, so the last one is remembered. */
  #topOf({ frames }: Live): Owned<Controller<unknown>> | undefined {
    const name = frames[frames.length - 1]?.controller;
    const { all } = this.#controllers;
    if (this.#last.among !== all || this.#last.top?.name !== name)
      this.#last = { among: all, top: this.#controllers.get(name ?? "") };
    return this.#last.top;
  }

  #promptOf(session: Live): Prompt | undefined {
    if (session.turns.length > 0 || session.ended) return undefined;
    const frame = session.frames.at(-1);
    if (!frame || frame.prompt) return frame?.prompt;
    const top = this.#topOf(session);
    const text = top?.owner.attempt("prompt", () => top.value.prompt?.(session));
    return text === undefined ? undefined : { text };
  }

  #deliver({ id, portal }: Live, delivery: Delivery): void {
    const deliver = this.portals.get(portal);
    deliver?.owner.attempt("delivery", () => deliver.value(id, delivery));
  }
}
