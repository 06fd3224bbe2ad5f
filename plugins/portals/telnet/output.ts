import { inject, PluginContext, singleton, type Context, type Text, type Timer } from "runo";
import { Listeners } from "runo/listeners";
import { encodeOnce, type Delivery, type OutOfBand, type Prompt } from "runo/sessions";
import { adapt, isIntroduced, isIntroducing } from "./claims.ts";
import { command, ECHO, escaped, NOP, WILL, WONT, type Bytes } from "./codes.ts";
import type { Config } from "./config.ts";
import { Connections, signOff } from "./connections.ts";
import { encodeGmcp, unlessRepeated } from "./gmcp.ts";
import { flush, type Connection } from "./connection.ts";
import { hasArt, isSameText, renderings } from "./rendering.ts";

const HIDE = command(WILL, ECHO);
const SHOW = command(WONT, ECHO);
/** How much longer art waits for a client that has begun to answer. */
const ANSWERING_MS = 1500;

/** Turns deliveries into bytes: one write for each. */
@singleton()
export class Output {
  readonly #ctx: Context<Config>;
  readonly #renderingFor;
  // A value that is not JSON must not cost the player the text that goes with it.
  readonly #message = encodeOnce(
    (data: OutOfBand) => this.#ctx.attempt(`sending ${data.name}`, () => encodeGmcp(data)) ?? "",
  );
  readonly #artTimer: Timer<"silent" | "answering">;
  readonly #maxUnsent: number;
  /** The connections that have been delivered to, and are yet to be written to. */
  readonly #due: Connection[];
  readonly #writeDue: () => void;

  constructor(
    @inject(PluginContext) ctx: Context<Config>,
    @inject(Listeners) private readonly listeners: Listeners,
    @inject(Connections) { all: connections }: Connections,
  ) {
    this.#ctx = ctx;
    this.#renderingFor = renderings(ctx.config.theme);
    this.#maxUnsent = ctx.config.maxUnsent;
    this.#due = ctx.keep("due", (): Connection[] => []);
    this.#writeDue = ctx.relay("write", () => {
      for (const connection of this.#due.splice(0)) if (!connection.closed) this.send(connection);
    });
    this.#artTimer = ctx.timer("greeting", (id, waitedFor) => {
      const connection = connections.get(id);
      if (connection && waitedFor === "silent" && isIntroducing(connection))
        this.#artTimer.start(id, ANSWERING_MS, "answering");
      else if (connection) this.release(connection);
    });
  }

  deliver(connection: Connection, delivery: Delivery): void {
    if (connection.closed || (!connection.greeted && this.#holds(connection, delivery))) return;
    if (delivery.chosen) {
      connection.chosen = delivery.chosen;
      adapt(connection, this.#ctx.config.colour);
    }
    this.#compose(connection, delivery);
    if (delivery.close !== undefined) this.close(connection, delivery.close);
    // Rendering for all and then writing to all is much cheaper than taking the two in turns.
    else if (this.#due.push(connection) === 1) queueMicrotask(this.#writeDue);
  }

  /** Tells the player something of the portal's own, and prompts again. */
  notice(connection: Connection, text: Text): void {
    this.#compose(connection, { outputs: [{ text }], prompt: connection.prompt });
  }

  /** Sends the greeting, if it was waiting. */
  release(connection: Connection): void {
    const { held } = connection;
    if (!held) return;
    this.#artTimer.cancel(connection.id);
    connection.held = undefined;
    connection.greeted = true;
    for (const delivery of held) this.deliver(connection, delivery);
  }

  /** Writes what is pending, unless the client has left too much unread. */
  send(connection: Connection): void {
    if (connection.socket.writableLength <= this.#maxUnsent) return flush(connection);
    connection.closed = true;
    connection.socket.destroy();
    const why = `it left more than ${this.#maxUnsent} bytes unread`;
    this.#ctx.log.warn({ session: connection.id }, `dropped a client: ${why}`);
  }

  keepAlive(connection: Connection): void {
    if (connection.idle && !connection.closed && connection.chosen.keepAlive !== false) {
      connection.plain += command(NOP);
      this.send(connection);
    }
    connection.idle = true;
  }

  /** Ends the connection on the portal's own account. */
  dismiss(connection: Connection, text: Text, reason: string): void {
    if (connection.closed) return;
    this.#compose(connection, { outputs: [{ text }] });
    this.close(connection, reason);
  }

  close(connection: Connection, reason?: string): void {
    if (connection.closed) return;
    signOff(connection, reason);
    this.listeners.hangUp(connection.id);
  }

  /** Art is the one thing that waits for the client's answers, so that a screen reader never gets it. */
  #holds(connection: Connection, delivery: Delivery): boolean {
    if (!connection.held) {
      const art = delivery.outputs.some(({ text = "" }) => hasArt(text));
      const { artWait } = this.#ctx.config;
      connection.greeted =
        !art || artWait === 0 || connection.heardLine || isIntroduced(connection);
      if (connection.greeted) return false;
      connection.held = [];
      this.#artTimer.start(connection.id, artWait, "silent");
    }
    connection.held.push(delivery);
    if (delivery.close !== undefined) this.release(connection);
    return true;
  }

  #compose(connection: Connection, { outputs, prompt }: Delivery): void {
    const rendering = this.#renderingFor(connection);
    let bytes = "";
    let shows = prompt !== undefined;
    for (const output of outputs) {
      const { text, data } = output;
      if (data && connection.gmcp) bytes += unlessRepeated(connection, data, this.#message(data));
      if (text === undefined) continue;
      bytes += rendering.lines(output);
      shows = true;
    }
    if (shows) {
      // After a prompt the line is still open, and so it is after an Enter that was not echoed.
      if (connection.atPrompt || (connection.hiding && !connection.echoing)) bytes = "\r\n" + bytes;
      if (connection.hiding || prompt?.secret) bytes = switchEcho(connection, bytes, prompt);
      connection.atPrompt = prompt !== undefined;
    }
    if (prompt) {
      if (!isSamePrompt(prompt, connection.prompt)) {
        connection.prompt = prompt;
        connection.promptBytes = undefined;
      }
      bytes += connection.promptBytes ??= rendering.render(prompt.text) + connection.promptMark;
      if (connection.echoing && !connection.hiding) bytes += typedSoFar(connection);
    }
    connection.plain += bytes;
  }
}

const isSamePrompt = (next: Prompt, last: Prompt | undefined) =>
  last !== undefined && next.secret === last.secret && isSameText(next.text, last.text);

/** Gives echo back before `bytes` if a password is done with, and takes it after them for the next. */
function switchEcho(connection: Connection, bytes: Bytes, prompt: Prompt | undefined): Bytes {
  const { hiding: before } = connection;
  const unanswered = before && connection.atPrompt;
  connection.hiding = prompt ? prompt.secret === true : unanswered;
  if (connection.echoing || (unanswered && connection.hiding)) return bytes;
  return (before ? SHOW : "") + bytes + (connection.hiding ? HIDE : "");
}

const typedSoFar = ({ editor }: Connection) =>
  escaped(Buffer.from(editor.bytes).toString("latin1"));
