import { EventEmitter } from "eventemitter3";
import type { Place } from "./errors.ts";
import { defineEvent } from "./tokens.ts";

/** A throw or rejection that was contained. */
export interface Fault extends Place {
  /** Short and unique: shown to the player, and found in the log. */
  ref: string;
  plugin: string | undefined;
  /** What was running, such as `command "ring"`. */
  what: string;
  message: string;
}

/** A plugin's code threw or rejected. */
export const Faulted = defineEvent<Fault>("runo/faulted");

/** One call into a plugin kept the event loop for 20 ms or more. */
export const Blocked = defineEvent<{ plugin: string; what: string; ms: number }>("runo/blocked");

/** `ctx.broadcast` was called. A plugin that joins processes carries this to the others. */
export const Broadcast = defineEvent<{ event: string; payload: unknown }>("runo/broadcast");

type Listener = (payload: unknown, check?: (reason: never) => unknown) => unknown;

/** Whose a listener is, and the function as its plugin gave it. */
export interface Subscriber {
  plugin: string;
  code: object;
  isVeto: boolean;
}

/** Listeners run in their plugins' start order, so that a reload does not reorder them. */
export class Events {
  readonly #emitter = new EventEmitter();
  readonly #orders = new WeakMap<Listener, () => number>();
  readonly #subscribers = new WeakMap<Listener, Subscriber | undefined>();
  /** The emitter would copy its list for each question. */
  readonly #vetoes = new Map<string, readonly Listener[]>();

  /** Plugins' listeners by event, in the order in which they run. */
  get subscribers(): Map<string, Subscriber[]> {
    const of = (name: string) =>
      this.#emitter.listeners(name).flatMap((each) => this.#subscribers.get(each) ?? []);
    return new Map(this.#emitter.eventNames().map((name) => [String(name), of(String(name))]));
  }

  on(name: string, listener: Listener, order: () => number, subscriber?: Subscriber): () => void {
    this.#subscribers.set(listener, subscriber);
    const later = this.#emitter
      .listeners(name)
      .filter((other) => (this.#orders.get(other)?.() ?? 0) > order());
    this.#orders.set(listener, order);
    for (const other of later) this.#emitter.off(name, other);
    for (const each of [listener, ...later]) this.#emitter.on(name, each);
    this.#vetoes.delete(name);
    return () => {
      this.#emitter.off(name, listener);
      this.#vetoes.delete(name);
    };
  }

  emit(name: string, payload: unknown): void {
    this.#emitter.emit(name, payload);
  }

  ask(name: string, payload: unknown, check?: (reason: never) => unknown): unknown {
    let listeners = this.#vetoes.get(name);
    if (!listeners) this.#vetoes.set(name, (listeners = this.#emitter.listeners(name)));
    for (const listener of listeners) {
      const reason = listener(payload, check);
      if (reason !== undefined) return reason;
    }
    return undefined;
  }
}
