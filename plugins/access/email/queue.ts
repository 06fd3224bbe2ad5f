import { randomUUID } from "node:crypto";
import { inject, messageOf, PluginContext, singleton } from "runo";
import { Storage, type Collection } from "runo/storage";
import { HOUR, type EmailContext } from "./settings.ts";
import { deliver, isFinal, type Message } from "./smtp.ts";

interface Queued extends Message {
  tries: number;
  /** When it is next tried. */
  due: number;
  /** After this it is no use, and is dropped. */
  until: number;
}

const POLL_MS = 30_000;
const AT_ONCE = 4;
/** A process that dies while sending holds the message for this long. */
const LEASE_MS = 180_000;

/** Stored emails that wait to be sent. Any process may send one, so each is claimed atomically. */
@singleton()
export class EmailQueue {
  readonly #stored: Collection<Queued>;
  readonly #sending: Set<string>;
  readonly #wake: () => void;
  readonly #settled: (key: string, failure?: { reason: string; final: boolean }) => void;
  #isStopping = false;

  constructor(
    @inject(PluginContext) private readonly ctx: EmailContext,
    @inject(Storage) storage: Storage,
  ) {
    this.#stored = storage.collection("queue");
    this.#sending = ctx.keep("sending", () => new Set<string>());
    this.#wake = ctx.batch("send", () => this.#sendDue());
    // A relay, so that a send which a reload cuts short is tried again.
    this.#settled = ctx.relay(
      "settled",
      async (key: string, failure?: { reason: string; final: boolean }) => {
        if (failure)
          ctx.log.warn(
            `an email was not sent, and ${failure.final ? "is dropped" : "will be tried again"}: ${failure.reason}`,
          );
        this.#sending.delete(key);
        if (!failure || failure.final) this.#stored.delete(key);
        else
          await this.#stored.update(
            key,
            (queued) =>
              queued && {
                ...queued,
                due: ctx.now() + Math.min(HOUR, POLL_MS * 2 ** (queued.tries - 1)),
              },
          );
        this.#wake();
      },
    );
    if (!ctx.config.server) return;
    ctx.onShutdown(() => this.#release());
    ctx.every("retry", POLL_MS, this.#wake);
    ctx.onLive(this.#wake);
  }

  /** Stores a message, which is worth sending for `lifetime` milliseconds. It never waits for the server. */
  async add(message: Message, lifetime: number): Promise<void> {
    if (!this.ctx.config.server) return;
    const now = this.ctx.now();
    await this.#stored.update(`${Math.floor(now)} ${randomUUID()}`, () => ({
      ...message,
      tries: 0,
      due: now,
      until: now + lifetime,
    }));
    this.#wake();
  }

  count(): Promise<number> {
    return this.#stored.count();
  }

  /** Gives up the claims on what is being sent, so that the next process need not wait for them to lapse. */
  async #release(): Promise<void> {
    this.#isStopping = true;
    const due = this.ctx.now();
    for (const key of this.#sending)
      await this.#stored.update(key, (queued) => queued && { ...queued, due });
  }

  async #sendDue(): Promise<void> {
    const { server } = this.ctx.config;
    if (!server) return;
    for (const { key, value } of await this.#stored.list()) {
      const now = this.ctx.now();
      if (this.#isStopping || this.#sending.size >= AT_ONCE) return;
      if (value.due > now || this.#sending.has(key)) continue;
      if (value.until <= now) {
        this.#stored.delete(key);
        this.ctx.log.warn(`an email is dropped after ${value.tries} tries`);
        continue;
      }
      const claimed = await this.#stored.update(key, (queued) =>
        queued && queued.due <= now
          ? { ...queued, tries: queued.tries + 1, due: now + LEASE_MS }
          : undefined,
      );
      if (!claimed) continue;
      this.#sending.add(key);
      deliver(server, this.ctx.game.name, claimed, this.ctx.signal).then(
        () => this.#settled(key),
        (error: unknown) => this.#settled(key, { reason: messageOf(error), final: isFinal(error) }),
      );
    }
  }
}
