import type { Context, Timer } from "runo";
import { CommitFailed, Committed, Storage, StorageSlow, WriteQueued } from "runo/storage";
import { Views, type Delivery, type Output, type Prompt } from "./api.ts";
import type { SessionRecord, SessionState } from "./state.ts";
import { sessionViews } from "./views.ts";

/** Everyone's output waits this long for a commit, which keeps it all in order while the disk is well. */
const GRACE_MS = 50;
/** A player who has waited this long for the database is told. */
const TELL_AFTER_MS = 3000;
const NO_STORAGE = { promised: 0, committed: 0, failing: false };

/** Data of one package, such as `Room.Info` and `Room.Players`, must arrive in order. */
const packageOf = ({ data }: Output) => data?.name.split(".", 1)[0];

/** What the queue needs of the outbox. */
export interface Outlet {
  deliver(session: SessionRecord, delivery: Delivery): void;
  promptOf(session: SessionRecord): Prompt | undefined;
  flushSoon(): void;
  /** Called for a session whose input may have waited on its unsaved output. */
  freed(session: SessionRecord): void;
}

/**
 * Holds back output that tells of changes which are not saved yet.
 *
 * A step is one input's handler, or all that runs between two of those, such as timers. What a step
 * says depends on what it writes. A session whose own step wrote, or whose character was changed,
 * gets nothing until the commit. Any other is a witness: it misses only the step's lines until then.
 */
export class UnsavedOutput {
  readonly #ctx: Context;
  readonly #state: SessionState;
  readonly #outlet: Outlet;
  readonly #storage: Storage | undefined;
  readonly #views;
  readonly #grace: Timer;

  constructor(ctx: Context, state: SessionState, outlet: Outlet) {
    this.#ctx = ctx;
    this.#state = state;
    this.#outlet = outlet;
    this.#storage = ctx.maybe(Storage);
    this.#views = ctx.use(Views).of(sessionViews);
    this.#grace = ctx.timer("grace", () => this.#stopWaiting());
    // A flush ends the step, so a write with no output is not charged to a later one.
    ctx.on(WriteQueued, () => outlet.flushSoon());
    ctx.on(Committed, () => this.#release());
    ctx.on(CommitFailed, () => this.#stopWaiting());
    ctx.on(StorageSlow, () => this.#tellSlow());
  }

  get #progress(): Storage["progress"] {
    return this.#storage?.progress ?? NO_STORAGE;
  }

  /** Notes an output, or an event for a controller, as the work of this step. */
  note(message: object): void {
    const { messages } = this.#state.step;
    if (messages[messages.length - 1] !== message) messages.push(message);
  }

  /** Starts the step of an input. An event depends on all that the step which sent it does. */
  beginStep(input: object): void {
    this.endStep();
    this.#state.step.needs = this.#state.needs.get(input) ?? 0;
  }

  /** `actor` is the session whose input it was. */
  endStep(actor?: SessionRecord): void {
    const state = this.#state;
    const { step } = state;
    const { promised, committed } = this.#progress;
    if (promised > state.promised) {
      step.needs = promised;
      if (actor) actor.waitsFor = promised;
      else state.backgroundWrite = promised;
    }
    state.promised = promised;
    if (step.needs > committed)
      for (const message of step.messages) state.needs.set(message, step.needs);
    if (step.messages.length > 0) step.messages = [];
    step.needs = 0;
  }

  /** Makes all of a session's output wait for the writes so far. */
  involve(session: SessionRecord): void {
    session.waitsFor = this.#progress.promised;
  }

  asyncTurnBegan(session: SessionRecord): void {
    session.asyncSince ??= { write: this.#state.promised, at: this.#ctx.now() };
  }

  /** What the turn said to others after its last `await` depends on what it wrote before that. */
  asyncTurnEnded(session: SessionRecord): void {
    this.#chargeAsyncWrites(session);
    this.#state.step.needs = Math.max(this.#state.step.needs, session.waitsFor);
  }

  /** Delivers now, or once the writes so far are committed. */
  send(session: SessionRecord, delivery: Delivery): void {
    const state = this.#state;
    const { promised, committed, failing } = this.#progress;
    this.#chargeAsyncWrites(session);
    if (promised <= committed && !state.waiting.has(session)) {
      this.#outlet.deliver(session, delivery);
      if (session.turns.length === 0) session.toldSlow = false;
    } else {
      const since = session.asyncSince?.at ?? this.#ctx.now();
      session.unsaved.push({ after: promised, since, delivery });
      state.waiting.add(session);
      if (failing || state.graceOver) this.#letThrough(session);
      else this.#startGrace();
    }
    if (session.turns.length === 0) session.asyncSince = undefined;
  }

  /** Closes the sessions that still wait on storage, without the output that it never confirmed. */
  abandon(reason: string): void {
    for (const session of this.#state.waiting)
      this.#outlet.deliver(session, { outputs: [{ text: reason }], close: reason });
    this.#state.waiting.clear();
  }

  /** Nothing says whose a write after an `await` is, so it is taken for that of every turn under way. */
  #chargeAsyncWrites(session: SessionRecord): void {
    const { backgroundWrite } = this.#state;
    if (session.asyncSince && backgroundWrite > session.asyncSince.write)
      session.waitsFor = Math.max(session.waitsFor, backgroundWrite);
  }

  #startGrace(): void {
    if (this.#grace.due("") === undefined) this.#grace.start("", GRACE_MS);
  }

  #stopWaiting(): void {
    this.#state.graceOver = true;
    for (const session of this.#state.waiting) this.#letThrough(session);
  }

  /** Gives a witness all that does not depend on the commit, and tells anyone else if it fails. */
  #letThrough(session: SessionRecord): void {
    const { committed, failing } = this.#progress;
    if (session.waitsFor > committed) {
      if (!failing || session.toldUnsaved) return;
      session.toldUnsaved = true;
      return this.#outlet.deliver(session, { outputs: [{ text: this.#views.notSaved() }] });
    }
    for (let first; (first = session.unsaved[0]);) {
      const { delivery } = first;
      // Nothing can follow a last delivery, and the next process must find the data in place.
      if (delivery.released || (delivery.close !== undefined && this.#owes(session, delivery)))
        return;
      session.unsaved.shift();
      const outputs = delivery.outputs.flatMap((output) => this.#setAside(session, output));
      const emptied = outputs.length === 0 && delivery.outputs.length > 0;
      if (!emptied || delivery.serial !== undefined || delivery.chosen)
        this.#outlet.deliver(session, { ...delivery, outputs });
    }
    if (session.turns.length === 0) session.toldSlow = false;
    if (session.setAside.length === 0) this.#state.waiting.delete(session);
  }

  #owes(session: SessionRecord, { outputs }: Delivery): boolean {
    return session.setAside.length > 0 || outputs.some((output) => this.#state.needs.has(output));
  }

  /** Keeps what must wait of an output, and returns the rest. */
  #setAside({ setAside }: SessionRecord, output: Output): Output[] {
    const needs = this.#state.needs.get(output);
    const name = packageOf(output);
    const ahead = name && setAside.findLast((each) => packageOf(each.output) === name);
    if (needs) {
      setAside.push({ after: Math.max(needs, ahead ? ahead.after : 0), output });
      return [];
    }
    if (!ahead) return [output];
    setAside.push({ after: ahead.after, output: { data: output.data } });
    return output.text === undefined ? [] : [{ text: output.text }];
  }

  #release(): void {
    const state = this.#state;
    const { committed } = this.#progress;
    for (const [message, needs] of state.needs) if (needs <= committed) state.needs.delete(message);
    state.graceOver = false;
    this.#grace.cancel("");

    const freed = [];
    for (const session of state.waiting) {
      this.#releaseSetAside(session, committed);
      const ready = session.unsaved.filter(({ after }) => after <= committed);
      for (const { delivery } of session.unsaved.splice(0, ready.length))
        this.#outlet.deliver(session, delivery);
      if (session.unsaved.length > 0) this.#startGrace();
      else if (session.setAside.length === 0) state.waiting.delete(session);
      if (session.waitsFor > committed) continue;
      if (session.turns.length === 0) session.toldSlow = false;
      session.toldUnsaved = false;
      freed.push(session);
    }
    for (const session of freed) this.#outlet.freed(session);
  }

  #releaseSetAside(session: SessionRecord, committed: number): void {
    const ready = session.setAside.filter(({ after }) => after <= committed);
    if (ready.length === 0) return;
    session.setAside = session.setAside.filter(({ after }) => after > committed);
    const outputs = ready.map(({ output }) => output);
    // A prompt made now could show a change that is not saved; the delivery that waits has its own.
    const prompts = session.unsaved.length === 0 && outputs.some(({ text }) => text !== undefined);
    this.#outlet.deliver(session, {
      outputs,
      prompt: prompts ? this.#outlet.promptOf(session) : undefined,
    });
  }

  /** A turn that awaits the database is waiting too, though it has no output yet. */
  #tellSlow(): void {
    const { waiting, sessions } = this.#state;
    const longAgo = this.#ctx.now() - TELL_AFTER_MS;
    for (const session of new Set([...waiting, ...sessions.values()])) {
      const since = session.unsaved[0]?.since ?? session.asyncSince?.at ?? Infinity;
      if (since > longAgo || session.toldSlow || session.toldUnsaved) continue;
      session.toldSlow = true;
      this.#outlet.deliver(session, { outputs: [{ text: this.#views.savingSlowly() }] });
    }
  }
}
