import { randomUUID } from "node:crypto";
import {
  defineEvent,
  inject,
  PluginContext,
  singleton,
  type Context,
  type Timer,
  type z,
} from "runo";
import { HubStatusChanged } from "./api.ts";
import { FAILED, type Frame, type Request } from "./frames.ts";
import type { Settings } from "./settings.ts";

/** A frame for whichever process holds the connection. */
export const Outgoing = defineEvent<Request>("gossip/outgoing");
/** The frame with this ref has left, so the hub's time to answer starts. */
export const Written = defineEvent<string>("gossip/written");
/** An answer, for whichever process asked. */
const Replied = defineEvent<{ ref: string; error?: string | undefined; payload?: unknown }>(
  "gossip/replied",
);
const LinkState = defineEvent<boolean>("gossip/link-state");

/** How long a request may wait its turn before it is given up on. */
const LONGEST_WAIT_MS = 20_000;

/** How a request ended. */
export interface Outcome {
  error: string | undefined;
  payloads: unknown[];
}

interface Pending {
  event: string;
  note: unknown;
  payloads: unknown[];
  /** A promise's own function, which holds none of this plugin's code. */
  resolve?: ((outcome: Outcome) => void) | undefined;
}

interface Held {
  connected: boolean;
  holding: boolean;
  pending: Map<string, Pending>;
}

/**
 * Frames in and out, with no socket: handlers by event, and requests with their refs and timeouts.
 * Any process may make requests. Handlers run only in the one that holds the connection.
 */
@singleton()
export class HubClient {
  readonly #ctx: Context<Settings>;
  readonly #handlers = new Map<string, (payload: unknown) => void>();
  readonly #endings = new Map<string, (error: string | undefined, note: unknown) => void>();
  readonly #lastPages = new Map<string, (payloads: unknown[]) => boolean>();
  readonly #held: Held;
  readonly #timeout: Timer;

  constructor(@inject(PluginContext) ctx: Context<Settings>) {
    this.#ctx = ctx;
    const held = (this.#held = ctx.keep(
      "exchange",
      (): Held => ({ connected: false, holding: false, pending: new Map() }),
      ({ pending }) =>
        pending.forEach(({ resolve }) => resolve?.({ error: FAILED.lost, payloads: [] })),
    ));
    this.#timeout = ctx.timer("timeout", (ref) => this.#settle(ref, FAILED.timeout));

    ctx.on(Written, (ref) => {
      if (held.pending.has(ref)) this.#timeout.start(ref, ctx.config.timeout);
    });
    ctx.on(Replied, ({ ref, error, payload }) => {
      const pending = held.pending.get(ref);
      if (!pending) return;
      pending.payloads.push(payload);
      const isLast = this.#lastPages.get(pending.event)?.(pending.payloads) ?? true;
      if (isLast || error !== undefined) this.#settle(ref, error);
    });
    ctx.on(LinkState, (connected) => {
      // A process that could not connect does not speak for one that has.
      if (connected === held.connected || (held.holding && !connected)) return;
      held.connected = connected;
      if (!connected) for (const ref of [...held.pending.keys()]) this.#settle(ref, FAILED.lost);
      ctx.emit(HubStatusChanged, { connected });
    });
  }

  /** Whether some process is logged in to the hub. */
  get connected(): boolean {
    return this.#held.connected;
  }

  /** Whether that process is this one. */
  get holding(): boolean {
    return this.#held.holding;
  }

  /** The connection's side: says whether this process is logged in. */
  setLinked(linked: boolean): void {
    this.#held.holding = linked;
    this.#ctx.broadcast(LinkState, linked);
  }

  /** The connection's side: takes a frame from the hub. */
  receive({ event, ref, status, error, payload }: Frame): void {
    const failed = status === "failure";
    if (!failed) this.#handlers.get(event)?.(payload);
    if (ref === undefined || (status === undefined && !/\/(status|sync)$/.test(event))) return;
    this.#ctx.broadcast(Replied, { ref, payload, error: failed ? (error ?? "") : undefined });
  }

  /** The connection's side: a request will never be sent. */
  abandon({ ref }: Request, error: string): void {
    if (ref !== undefined) this.#ctx.broadcast(Replied, { ref, error });
  }

  /** Handles the hub's frames of one event. Those whose payload does not fit are ignored. */
  on<T>(event: string, schema: z.ZodType<T>, handle: (payload: T) => void): void {
    this.#handlers.set(event, (payload) => {
      const parsed = schema.safeParse(payload);
      if (parsed.success) handle(parsed.data);
      else this.#ctx.log.debug(`a malformed "${event}" frame was ignored`);
    });
  }

  /** Sends a frame that needs no answer. */
  send(event: string, payload: object): void {
    if (this.connected) this.#ctx.broadcast(Outgoing, { event, payload });
  }

  /** Makes the function that sends one kind of request. Its `note` is plain data, so a reload does not lose the answer. */
  requester<Note = void>(
    event: string,
    ended: (error: string | undefined, note: Note) => void = () => {},
  ): (payload: object, note: Note) => void {
    this.#endings.set(event, (error, note) => ended(error, note as Note));
    return (payload, note) => this.#ask({ event, note, payloads: [] }, payload);
  }

  /** Sends a request, and resolves to how it ended. */
  call(event: string, payload: object): Promise<Outcome> {
    return new Promise((resolve) =>
      this.#ask({ event, note: undefined, payloads: [], resolve }, payload),
    );
  }

  /** Says that an event is answered in pages, and how to tell that all have come. */
  paged(event: string, isComplete: (payloads: unknown[]) => boolean): void {
    this.#lastPages.set(event, isComplete);
  }

  #ask(pending: Pending, payload: object): void {
    const ref = randomUUID();
    this.#held.pending.set(ref, pending);
    if (!this.connected) return this.#settle(ref, FAILED.offline);
    this.#timeout.start(ref, LONGEST_WAIT_MS + this.#ctx.config.timeout);
    const request = { event: pending.event, ref };
    this.#ctx.broadcast(
      Outgoing,
      Object.keys(payload).length > 0 ? { ...request, payload } : request,
    );
  }

  #settle(ref: string, error: string | undefined): void {
    const pending = this.#held.pending.get(ref);
    if (!pending) return;
    this.#held.pending.delete(ref);
    this.#timeout.cancel(ref);
    pending.resolve?.({ error, payloads: pending.payloads });
    this.#endings.get(pending.event)?.(error, pending.note);
  }
}
