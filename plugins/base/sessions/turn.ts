import { toLines, type Context, type GameEvent, type Text } from "runo";
import type { Conn, ControllerName, Output, SessionEvent } from "./api.ts";
import type { Loop } from "./loop.ts";
import { Pager } from "./pager.ts";
import type { Frame, Live } from "./state.ts";

/** The `Conn` of one turn. */
export class Turn implements Conn {
  readonly session: Live;
  readonly assigns: Record<string, unknown> = {};
  /** Emitted when the turn ends. */
  readonly events: SessionEvent[] = [];
  readonly #frame: Frame | undefined;
  readonly #loop: Loop;

  constructor(loop: Loop, session: Live) {
    this.session = session;
    this.#frame = session.frames.at(-1);
    this.#loop = loop;
  }

  get flash(): unknown {
    return this.#frame?.flash;
  }

  print(text: Text): void {
    this.#output({ text });
  }

  page(text: Text): void {
    const { width = 80, height = 24, screenReader } = this.session.client;
    const lines = height > 0 ? toLines(text, { width, screenReader }) : [];
    if (lines.length < Math.max(height, 2)) this.print(text);
    else this.push(Pager, { lines: lines.map((line) => line.text), shown: 0 });
  }

  send(name: string, value?: unknown): void {
    this.#output({ data: { name, value } });
  }

  prompt(text: Text, { secret }: { secret?: boolean } = {}): void {
    if (this.#frame) this.#frame.prompt = { text, secret };
    this.#loop.outbox.reprompt(this.session);
  }

  emit<P>(name: GameEvent<P>, payload: P): void {
    this.events.push({ name, payload });
  }

  switch<F>(controller: ControllerName<F>, flash: F): void {
    this.#loop.enter(this.session, controller, flash, 0);
  }

  push<F>(controller: ControllerName<F>, flash: F): void {
    this.#loop.enter(this.session, controller, flash, this.session.frames.length);
  }

  pop(): void {
    const { frames } = this.session;
    if (this.#frame && frames.includes(this.#frame))
      this.#loop.unwind(this.session, frames.indexOf(this.#frame));
  }

  attempt(owner: Context, what: string, run: () => unknown): unknown {
    return owner.attempt(what, run, (ref) => {
      this.events.length = 0;
      this.#loop.apologise(this.session, ref);
    });
  }

  halt(reason = ""): void {
    this.#loop.end(this.session, reason);
  }

  /** A controller's own output is never held back by that controller. */
  #output(output: Output): void {
    if (this.session.frames.at(-1) === this.#frame) this.#loop.outbox.push(this.session, output);
    else this.#loop.outbox.offer(this.session, output);
  }
}
