import { Registry, type Context, type Owned } from "runo";
import { CommitFailed, Committed, Storage } from "runo/storage";
import { Views, type Controller, type Delivery, type Output, type Prompt } from "./api.ts";
import type { Live, SessionState } from "./state.ts";
import { sessionViews } from "./views.ts";

/** When a controller holds this much back, it is shown after all rather than lost. */
const MOST_HELD = 1000;

/** Gathers each session's output, and hands it to its portal once per turn of the event loop. */
export class Outbox {
  readonly portals = new Registry<(id: string, delivery: Delivery) => void>();
  readonly #state: SessionState;
  readonly #controllers: Registry<Controller<unknown>>;
  readonly #storage: Storage | undefined;
  readonly #views;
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
    this.#storage = ctx.maybe(Storage);
    this.#views = ctx.use(Views).of(sessionViews);
    this.#flushSoon = flushSoon;
    ctx.on(Committed, () => this.#release().forEach(freed));
    ctx.on(CommitFailed, () => state.waiting.forEach((session) => this.#tellUnsaved(session)));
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
    if (output.text !== undefined) session.wantsPrompt = true;
  }

  /** Sends output if the controller lets it through. Data always passes. */
  offer(session: Live, output: Output): void {
    const top = this.#topOf(session);
    if (!top?.value.display || output.text === undefined) return this.push(session, output);
    const verdict =
      top.owner.attempt("display", () => top.value.display?.(output, session)) ?? "show";
    if (verdict === "show") return this.push(session, output);
    if (output.data) this.push(session, { data: output.data });
    if (verdict === "hold" && session.held.push({ text: output.text }) >= MOST_HELD) {
      for (const held of session.held.splice(0)) this.push(session, held);
    }
  }

  reprompt(session: Live): void {
    if (session.ended) return;
    this.next(session);
    session.wantsPrompt = true;
  }

  flush(): void {
    const state = this.#state;
    const { promised = 0, committed = 0, failing = false } = this.#storage?.progress ?? {};
    // While saving fails, only output that came with a new write waits, so the rest can play on.
    const mustWait = promised > committed && (!failing || promised > state.promised);
    state.promised = promised;

    for (const session of state.due.splice(0)) {
      const delivery = session.next;
      if (!delivery) continue;
      if (session.wantsPrompt && session.turns.length === 0 && !session.ended)
        delivery.prompt = this.#promptOf(session);
      session.wantsPrompt = false;
      session.next = undefined;
      if (!mustWait && (failing || session.unsaved.length === 0)) {
        this.#deliver(session, delivery);
        continue;
      }
      session.unsaved.push({ after: promised, delivery });
      state.waiting.add(session);
      if (failing) this.#tellUnsaved(session);
    }
  }

  /** Closes the sessions that still wait on storage, without the output that it never confirmed. */
  abandonUnsaved(reason: string): void {
    for (const session of this.#state.waiting)
      this.#deliver(session, { outputs: [{ text: reason }], close: reason });
    this.#state.waiting.clear();
  }

  #release(): Live[] {
    const committed = this.#storage?.progress.committed ?? Infinity;
    const freed = [];
    for (const session of this.#state.waiting) {
      const ready = session.unsaved.filter(({ after }) => after <= committed);
      for (const { delivery } of session.unsaved.splice(0, ready.length))
        this.#deliver(session, delivery);
      if (session.unsaved.length > 0) continue;
      this.#state.waiting.delete(session);
      session.toldUnsaved = false;
      freed.push(session);
    }
    return freed;
  }

  #tellUnsaved(session: Live): void {
    if (!session.toldUnsaved)
      this.#deliver(session, { outputs: [{ text: this.#views.notSaved() }] });
    session.toldUnsaved = true;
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
