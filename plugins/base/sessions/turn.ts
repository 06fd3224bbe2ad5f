import { checkText, toLines, type Context, type GameEvent, type Text } from "runo";
import type { Conn, ControllerName, Output, SessionEvent } from "./api.ts";
import { checkOutput } from "./check-output.ts";
import type { Outbox } from "./outbox.ts";
import { Pager } from "./pager.ts";
import type { Frame, SessionRecord } from "./state.ts";

/** What a turn needs of the loop that runs it. */
export interface TurnHost {
  readonly ctx: Context;
  readonly outbox: Outbox;
  enter(session: SessionRecord, controller: string, flash: unknown, depth: number): void;
  unwind(session: SessionRecord, depth: number): void;
  end(session: SessionRecord, reason?: string): void;
  apologise(session: SessionRecord, ref: string): void;
}

/** The `Conn` of one turn. */
export class Turn implements Conn {
  readonly session: SessionRecord;
  readonly assigns: Record<string, unknown> = {};
  isFollowUp: boolean | undefined;
  readonly #events: SessionEvent[] = [];
  readonly #frame: Frame | undefined;
  readonly #hosts: { readonly current: TurnHost };

  /** An async turn may outlast a reload, so it looks its host up each time. */
  constructor(hosts: { readonly current: TurnHost }, session: SessionRecord) {
    this.session = session;
    this.#frame = session.frames.at(-1);
    this.#hosts = hosts;
  }

  get flash(): unknown {
    return this.#frame?.flash;
  }

  print(text: Text): void {
    this.#output({ text });
  }

  page(text: Text): void {
    const { width = 80, height = 24, screenReader } = this.session.client;
    const { outbox } = this.#hosts.current;
    const shown = outbox.filter(this.session, { text: checkText(text) }).text ?? "";
    const lines = height > 0 ? toLines(shown, { width, screenReader }) : [];
    if (lines.length < Math.max(height, 2)) this.print(text);
    else this.push(Pager, { lines: lines.map((line) => line.text), shown: 0 });
  }

  send(name: string, value?: unknown): void {
    this.#output({ data: { name, value } });
  }

  prompt(text: Text, { secret }: { secret?: boolean } = {}): void {
    const prompt = { text: checkText(text), secret };
    this.#afterCommit((host) => {
      if (this.#frame) this.#frame.prompt = prompt;
      host.outbox.reprompt(this.session);
    });
  }

  emit<P>(name: GameEvent<P>, payload: P): void {
    this.#afterCommit(() => this.#events.push({ name, payload }));
  }

  switch<F>(controller: ControllerName<F>, flash: F): void {
    this.#afterCommit((host) => host.enter(this.session, controller, flash, 0));
  }

  push<F>(controller: ControllerName<F>, flash: F): void {
    const { session } = this;
    this.#afterCommit((host) => host.enter(session, controller, flash, session.frames.length));
  }

  pop(): void {
    this.#afterCommit((host) => {
      const depth = this.#frame ? this.session.frames.indexOf(this.#frame) : -1;
      if (depth >= 0) host.unwind(this.session, depth);
    });
  }

  attempt(owner: Context, what: string, run: () => unknown): unknown {
    return owner.attempt(what, run, (ref) => {
      this.#events.length = 0;
      this.#hosts.current.apologise(this.session, ref);
    });
  }

  halt(reason = ""): void {
    checkText(reason);
    this.#afterCommit((host) => host.end(this.session, reason));
  }

  /** Emits the events that the turn has gathered. */
  finish(): void {
    for (const { name, payload } of this.#events)
      this.#hosts.current.ctx.emit(name as GameEvent<unknown>, payload);
  }

  #afterCommit(act: (host: TurnHost) => unknown): void {
    const host = this.#hosts.current;
    host.ctx.afterCommit(() => act(host));
  }

  /** A controller's own output is never held back by that controller. */
  #output(output: Output): void {
    const { outbox } = this.#hosts.current;
    const shown = outbox.filter(this.session, checkOutput(output));
    if (this.session.frames.at(-1) === this.#frame) outbox.push(this.session, shown);
    else outbox.offer(this.session, shown);
  }
}
