import type { Context, Text, Timer } from "runo";
import { Listeners } from "runo/listeners";
import { encodeOnce, type Delivery, type OutOfBand, type Prompt } from "runo/sessions";
import { adapt, isIntroduced, isIntroducing } from "./claims.ts";
import { command, ECHO, escaped, NOP, WILL, WONT, type Bytes } from "./codes.ts";
import type { Config } from "./config.ts";
import { encodeGmcp } from "./gmcp.ts";
import { flush, stopCompressing, type Link } from "./link.ts";
import { hasArt, isSameText, renderings } from "./rendering.ts";

const HIDE = command(WILL, ECHO);
const SHOW = command(WONT, ECHO);
/** How much longer art waits for a client that has begun to answer. */
const ANSWERING_MS = 1500;

/** Turns deliveries into bytes: one write for each. */
export class Output {
  readonly #ctx: Context<Config>;
  readonly #renderingFor;
  // A value that is not JSON must not cost the player the text that goes with it.
  readonly #message = encodeOnce(
    (data: OutOfBand) => this.#ctx.attempt(`sending ${data.name}`, () => encodeGmcp(data)) ?? "",
  );
  readonly #patience: Timer<"silent" | "answering">;
  readonly #maxUnsent: number;
  /** The links that have been delivered to, and are yet to be written to. */
  readonly #due: Link[];
  readonly #writeDue: () => void;

  constructor(ctx: Context<Config>, links: ReadonlyMap<string, Link>) {
    this.#ctx = ctx;
    this.#renderingFor = renderings(ctx.config.theme);
    this.#maxUnsent = ctx.config.maxUnsent;
    this.#due = ctx.keep("due", (): Link[] => []);
    this.#writeDue = ctx.relay("write", () => {
      for (const link of this.#due.splice(0)) if (!link.closed) this.send(link);
    });
    this.#patience = ctx.timer("greeting", (id, waitedFor) => {
      const link = links.get(id);
      if (link && waitedFor === "silent" && isIntroducing(link))
        this.#patience.start(id, ANSWERING_MS, "answering");
      else if (link) this.release(link);
    });
  }

  deliver(link: Link, delivery: Delivery): void {
    if (link.closed || (!link.greeted && this.#holds(link, delivery))) return;
    if (delivery.chosen) {
      link.chosen = delivery.chosen;
      adapt(link, this.#ctx.config.colour);
    }
    this.#compose(link, delivery);
    if (delivery.close !== undefined) this.close(link, delivery.close);
    // Rendering for all and then writing to all is much cheaper than taking the two in turns.
    else if (this.#due.push(link) === 1) queueMicrotask(this.#writeDue);
  }

  /** Tells the player something of the portal's own, and prompts again. */
  notice(link: Link, text: Text): void {
    this.#compose(link, { outputs: [{ text }], prompt: link.prompt });
  }

  /** Sends the greeting, if it was waiting. */
  release(link: Link): void {
    const { held } = link;
    if (!held) return;
    this.#patience.cancel(link.id);
    link.held = undefined;
    link.greeted = true;
    for (const delivery of held) this.deliver(link, delivery);
  }

  /** Writes what is pending, unless the client has left too much unread. */
  send(link: Link): void {
    if (link.socket.writableLength <= this.#maxUnsent) return flush(link);
    link.closed = true;
    link.socket.destroy();
    const why = `it left more than ${this.#maxUnsent} bytes unread`;
    this.#ctx.log.warn({ session: link.id }, `dropped a client: ${why}`);
  }

  keepAlive(link: Link): void {
    if (link.idle && !link.closed && link.chosen.keepAlive !== false) {
      link.plain += command(NOP);
      this.send(link);
    }
    link.idle = true;
  }

  /** Ends the connection on the portal's own account. */
  dismiss(link: Link, text: Text, reason: string): void {
    if (link.closed) return;
    this.#compose(link, { outputs: [{ text }] });
    this.close(link, reason);
  }

  close(link: Link, reason?: string): void {
    if (link.closed) return;
    signOff(link, reason);
    this.#ctx.use(Listeners).hangUp(link.id);
  }

  /** Art is the one thing that waits for the client's answers, so that a screen reader never gets it. */
  #holds(link: Link, delivery: Delivery): boolean {
    if (!link.held) {
      const art = delivery.outputs.some(({ text = "" }) => hasArt(text));
      const { artWait } = this.#ctx.config;
      link.greeted = !art || artWait === 0 || link.heardLine || isIntroduced(link);
      if (link.greeted) return false;
      link.held = [];
      this.#patience.start(link.id, artWait, "silent");
    }
    link.held.push(delivery);
    if (delivery.close !== undefined) this.release(link);
    return true;
  }

  #compose(link: Link, { outputs, prompt }: Delivery): void {
    const rendering = this.#renderingFor(link);
    let bytes = "";
    let shows = prompt !== undefined;
    for (const output of outputs) {
      const { text, data } = output;
      if (data && link.gmcp) bytes += this.#message(data);
      if (text === undefined) continue;
      bytes += rendering.lines(output);
      shows = true;
    }
    if (shows) {
      // After a prompt the line is still open, and so it is after an Enter that was not echoed.
      if (link.atPrompt || (link.hiding && !link.echoing)) bytes = "\r\n" + bytes;
      if (link.hiding || prompt?.secret) bytes = switchEcho(link, bytes, prompt);
      link.atPrompt = prompt !== undefined;
    }
    if (prompt) {
      if (!isSamePrompt(prompt, link.prompt)) {
        link.prompt = prompt;
        link.promptBytes = undefined;
      }
      bytes += link.promptBytes ??= rendering.render(prompt.text) + link.promptMark;
      if (link.echoing && !link.hiding) bytes += typedSoFar(link);
    }
    link.plain += bytes;
  }
}

const isSamePrompt = (next: Prompt, last: Prompt | undefined) =>
  last !== undefined && next.secret === last.secret && isSameText(next.text, last.text);

/** Gives echo back before `bytes` if a password is done with, and takes it after them for the next. */
function switchEcho(link: Link, bytes: Bytes, prompt: Prompt | undefined): Bytes {
  const { hiding: before } = link;
  const unanswered = before && link.atPrompt;
  link.hiding = prompt ? prompt.secret === true : unanswered;
  if (link.echoing || (unanswered && link.hiding)) return bytes;
  return (before ? SHOW : "") + bytes + (link.hiding ? HIDE : "");
}

const typedSoFar = ({ editor }: Link) => escaped(Buffer.from(editor.bytes).toString("latin1"));

/** Sends a link's last bytes, and leaves the client's terminal as it found it. */
export function signOff(link: Link, reason?: string): void {
  if (link.closed) return;
  link.closed = true;
  if (link.hiding) link.plain += SHOW;
  if (link.gmcp && reason !== undefined)
    link.plain += encodeGmcp({ name: "Core.Goodbye", value: reason });
  stopCompressing(link);
  flush(link);
}
