import { performance } from "node:perf_hooks";
import {
  clickedCommand,
  Faulted,
  plain,
  Registry,
  RunoError,
  type Context,
  type Timer,
} from "runo";
import {
  Apologised,
  InputStarted,
  InputTaken,
  MayProceed,
  SessionClosed,
  Views,
  type Conn,
  type Controller,
} from "./api.ts";
import { Outbox } from "./outbox.ts";
import type { SessionRecord, Queued, SessionState } from "./state.ts";
import { Turn, type TurnHost } from "./turn.ts";
import { sessionViews } from "./views.ts";

/** How many inputs one session may run before the others get their turn. */
const SHARE = 10;
/** Once a round of input has taken this long, its output goes out before the rest runs. */
const LONGEST_ROUND_MS = 250;
/** Nor does a round have more sessions than this, so that its output is sent before the collector has to move it. */
const LARGEST_ROUND = 128;
/** Output for this many more sessions than gave input waits up to this long, while further input keeps coming. */
const GATHERING = { crowd: 20, ms: 10 };
/** An async turn that takes longer stops holding up its session. */
const LONGEST_TURN_MS = 30_000;
const MOST_QUEUED = { inputs: 5000, characters: 2 ** 20 };

const sizeOf = (input: Queued) =>
  "line" in input ? input.line.length : JSON.stringify(input).length;

function checkDelay(ms: unknown): void {
  if (typeof ms !== "number" || !(ms >= 0 && ms < Infinity))
    throw new TypeError(`MayProceed takes a number of milliseconds, not ${String(ms)}`);
}

const isTyped = (input: Queued) => "line" in input || "data" in input;

/** Runs each session's inputs one at a time, in order. */
export class Loop implements TurnHost {
  readonly controllers = new Registry<Controller<unknown>>();
  readonly dataHandlers = new Registry<(conn: Conn, value: unknown) => unknown>();
  /** The controllers that new connections may start in, each with the maker of its flash. */
  readonly starts = new Registry<{ flash: () => unknown; fallback: boolean }>();
  readonly outbox: Outbox;
  readonly ctx: Context;
  readonly loginDeadline: Timer;
  readonly #hosts: { current: TurnHost };
  readonly #state: SessionState;
  readonly #views;
  readonly #delay: Timer;
  readonly #overtime: Timer<{ id: string; turn: number }>;
  readonly #roundSoon: () => void;
  readonly #turnEnded: (id: string, turn: number) => void;
  /** The session whose turn is on the call stack. */
  #current: SessionRecord | undefined;
  #apologised: string | undefined;
  #roundEnds = Infinity;
  /** When the first round began whose output is still to be sent. */
  #gatheringSince: number | undefined;

  constructor(ctx: Context, state: SessionState) {
    this.ctx = ctx;
    this.#hosts = Object.assign(
      ctx.keep("loop", () => ({})),
      { current: this },
    );
    this.#state = state;
    this.#views = ctx.use(Views).of(sessionViews);
    this.#roundSoon = ctx.batch("round", () => this.#round());
    this.outbox = new Outbox(ctx, state, this.controllers, this.#roundSoon, (session) =>
      this.#pump(session),
    );
    this.loginDeadline = ctx.timer("login", (id) =>
      this.with(
        id,
        (session) => session.character ?? this.end(session, plain(this.#views.loginTooSlow())),
      ),
    );
    this.#delay = ctx.timer("delay", (id) => this.#pump(state.sessions.get(id)));
    this.#turnEnded = ctx.relay("turn-ended", (id: string, turn: number) => {
      const session = state.sessions.get(id);
      this.#overtime.cancel(String(turn));
      if (!session?.turns.includes(turn)) return;
      session.turns = session.turns.filter((each) => each !== turn);
      this.outbox.unsaved.asyncTurnEnded(session);
      this.outbox.reprompt(session);
      this.#pump(session);
    });
    this.#overtime = ctx.timer("overtime", (_, { id, turn }) => {
      ctx.log.warn(
        { session: id },
        `a command is still running after ${LONGEST_TURN_MS} ms; the player goes on without it`,
      );
      this.#turnEnded(id, turn);
    });
    ctx.on(Faulted, ({ ref }) => {
      if (this.#current) this.apologise(this.#current, ref);
      // A loop that was stopped has taken the rest of its round with it.
      this.#roundSoon();
    });
  }

  /** Acts on a session, unless it has ended. */
  with(id: string, act: (session: SessionRecord) => unknown): void {
    const session = this.#state.sessions.get(id);
    if (session) act(session);
  }

  /** Queues an input. It runs at the end of this turn of the event loop, if nothing holds it up. */
  receive(session: SessionRecord, input: Queued): void {
    const full =
      session.inbox.length >= MOST_QUEUED.inputs || session.inboxSize >= MOST_QUEUED.characters;
    // Once one input is dropped, so are all until the queue is empty: a script with a hole is worse.
    if ((full || session.overflowed) && isTyped(input)) {
      if (!session.overflowed) this.outbox.push(session, { text: this.#views.tooMuchInput() });
      session.overflowed = true;
      return;
    }
    if ("event" in input) this.outbox.unsaved.note(input);
    session.inbox.push(input);
    session.inboxSize += sizeOf(input);
    this.#pumpSoon(session);
  }

  /** Puts an input at the head of the queue. */
  requeue(session: SessionRecord, input: Queued): void {
    session.inbox.unshift(input);
    session.inboxSize += sizeOf(input);
  }

  followUp(session: SessionRecord, lines: readonly string[]): void {
    for (const line of lines.toReversed()) this.requeue(session, { line, isFollowUp: true });
    if (lines.length > 0) this.#pumpSoon(session);
  }

  /** Runs one handler as a turn of this session, on its plugin's account. */
  run(
    session: SessionRecord,
    owner: Context,
    what: string,
    handler: (conn: Turn) => unknown,
  ): void {
    const conn = new Turn(this.#hosts, session);
    const outer = this.#current;
    let isOnStack = true;
    this.#current = session;
    const pending = owner.attempt(
      what,
      () => {
        const result = handler(conn);
        return isThenable(result)
          ? Promise.resolve(result).then(() => conn.finish())
          : conn.finish();
      },
      (ref) => {
        this.#hosts.current.apologise(session, ref);
        if (!isOnStack) return;
        // If the handler was stopped for looping, nothing after this call will run.
        this.#current = outer;
        this.#pumpSoon(session);
      },
    );
    isOnStack = false;
    this.#current = outer;
    if (!pending) return;
    const turn = ++this.#state.turns;
    session.turns.push(turn);
    this.outbox.unsaved.asyncTurnBegan(session);
    this.#overtime.start(String(turn), LONGEST_TURN_MS, { id: session.id, turn });
    void pending.then(() => this.#turnEnded(session.id, turn));
  }

  /** Starts a controller on top of the first `depth` that the session is in. */
  enter(session: SessionRecord, controller: string, flash: unknown, depth: number): void {
    const found = this.controllers.get(controller);
    if (!found)
      throw new RunoError({
        code: "CONTROLLER_UNKNOWN",
        cause: `no enabled plugin has the controller "${controller}".`,
      });
    if (session.ended) return;
    if (session.character) this.loginDeadline.cancel(session.id);
    session.frames = session.frames
      .slice(0, depth)
      .concat({ controller, flash, prompt: undefined });
    this.#resurface(session);
    this.run(session, found.owner, `controller "${controller}"`, (conn) =>
      found.value.init?.(conn),
    );
  }

  /** Leaves all but the first `depth` controllers. */
  unwind(session: SessionRecord, depth: number): void {
    session.frames = session.frames.slice(0, depth);
    if (depth === 0) this.end(session, "");
    else this.#resurface(session);
  }

  /** Ends a session. With a reason, its portal is told to close the connection. */
  end(session: SessionRecord, reason?: string): void {
    if (session.ended) return;
    if (reason !== undefined) {
      for (const output of session.held.splice(0)) this.outbox.push(session, output);
      if (reason) this.outbox.push(session, { text: reason });
      this.outbox.next(session).close = reason;
    }
    session.ended = true;
    session.inbox = [];
    this.#state.sessions.delete(session.id);
    this.#delay.cancel(session.id);
    this.ctx.emit(SessionClosed, session);
  }

  /** Ends a session whose connection has gone. A player's last lines still run, within one share. */
  hangUp(session: SessionRecord): void {
    session.taken = 0;
    this.#roundEnds = Infinity;
    this.#pump(session);
    this.end(session);
  }

  apologise(session: SessionRecord, ref: string): void {
    if (ref === this.#apologised) return;
    this.#apologised = ref;
    this.outbox.push(session, { text: this.#views.apology(ref) });
    this.ctx.emit(Apologised, {
      session,
      ref,
      controller: session.frames.at(-1)?.controller ?? "",
    });
  }

  #resurface(session: SessionRecord): void {
    for (const output of session.held.splice(0)) this.outbox.offer(session, output);
    this.outbox.reprompt(session);
  }

  /**
   * Running everyone's input and then sending everyone's output is cheaper than taking turns.
   * Sessions leave the list only at the end, so a round that is cut short forgets none.
   */
  #round(): void {
    const { ready, due } = this.#state;
    const count = Math.min(ready.length, LARGEST_ROUND);
    const began = performance.now();
    this.#state.tick++;
    this.#roundEnds = began + LONGEST_ROUND_MS;
    for (const session of ready.slice(0, count)) {
      if (!session.isReady) continue;
      session.isReady = false;
      this.#pump(session);
    }
    ready.splice(0, count);
    if (ready.length > 0) this.#roundSoon();
    this.#roundEnds = Infinity;
    // In a crowd that is talking, one write to each listener can carry the next round's lines too.
    const isCrowd = count > 0 && count < LARGEST_ROUND && due.length >= count + GATHERING.crowd;
    if (isCrowd && performance.now() - (this.#gatheringSince ??= began) < GATHERING.ms)
      return this.#roundSoon();
    this.#gatheringSince = undefined;
    this.outbox.flush();
  }

  #pumpSoon(session: SessionRecord): void {
    if (!session.isReady) this.#state.ready.push(session);
    session.isReady = true;
    this.#roundSoon();
  }

  #pump(session: SessionRecord | undefined): void {
    const state = this.#state;
    for (let input; (input = session?.inbox[0]);) {
      if (
        session.turns.length > 0 ||
        session.toldUnsaved ||
        this.#delay.due(session.id) !== undefined
      )
        return;
      if (session.tick !== state.tick) session.taken = 0;
      session.tick = state.tick;
      // Turns do not nest: an event that one turn raises for a session waits for that turn to end.
      if (this.#current || ++session.taken > SHARE || performance.now() > this.#roundEnds)
        return this.#pumpSoon(session);
      const wait = isTyped(input) ? this.ctx.ask(MayProceed, session, checkDelay) : undefined;
      if (wait !== undefined) return this.#delay.start(session.id, wait);
      session.inbox.shift();
      session.inboxSize -= sizeOf(input);
      if (session.inbox.length === 0) session.overflowed = false;
      const { serial } = input;
      if (serial !== undefined) this.outbox.next(session).serial = serial;
      if (serial !== undefined) this.ctx.emit(InputStarted, { session, serial });
      this.outbox.unsaved.beginStep(input);
      this.#dispatch(session, input);
      this.outbox.unsaved.endStep(session);
      if (serial !== undefined) this.ctx.emit(InputTaken, { session, serial });
    }
  }

  #dispatch(session: SessionRecord, input: Queued): void {
    const top = this.controllers.get(session.frames.at(-1)?.controller ?? "");
    if (!top) return;
    const { owner, name, value: controller } = top;
    if ("line" in input) {
      // A secret is typed at its prompt, and never kept in an alias.
      if (input.isFollowUp && session.frames.at(-1)?.prompt?.secret) return;
      this.outbox.reprompt(session);
      // Before anyone has signed in there are no privileges for a link to spend.
      const line = (session.character ? undefined : clickedCommand(input.line)) ?? input.line;
      this.run(session, owner, name, (conn) => {
        conn.isFollowUp = input.isFollowUp;
        return controller.line(conn, line);
      });
    } else if ("end" in input) {
      this.end(session, "");
    } else if ("event" in input) {
      this.run(session, owner, name, (conn) => controller.event?.(conn, input.event));
    } else {
      const handler = this.dataHandlers.get(input.data.name.toLowerCase());
      if (handler)
        this.run(session, handler.owner, handler.name, (conn) =>
          handler.value(conn, input.data.value),
        );
      else this.run(session, owner, name, (conn) => controller.data?.(conn, input.data));
    }
  }
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === "object" && value !== null && "then" in value;
