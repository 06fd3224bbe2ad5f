import { randomUUID } from "node:crypto";
import { oneLine, plain, terminalRenderer, z, type Context, type Text } from "runo";
import { encodeOnce, Views } from "runo/sessions";
import type { Delivery, Display, OutOfBand, Output, Portal } from "runo/sessions";
import { parseGmcp } from "./frames.ts";
import type { Settings } from "./settings.ts";
import { type } from "./line-buffer.ts";
import { transmit, type TerminalState, type Connection } from "./connection.ts";
import { websocketViews } from "./views.ts";

const ASSUMED = { width: 80, height: 0, colour: "256" } as const;
const CONCEAL = "\x1b[8m";
const REVEAL = "\x1b[0m";
const hello = z.object({ client: z.string().max(100) });

/** Sessions in the `terminal` and `gmcp` subprotocols: ANSI text in binary frames, GMCP in text frames. */
export class TerminalSessions {
  readonly #connections: Map<string, Connection>;
  readonly #portal: Portal;
  readonly #settings: Settings;
  readonly #views;
  /** Each output, by kind of terminal. */
  readonly #rendered = encodeOnce<Output, Map<string, string>>(() => new Map());
  readonly #message = encodeOnce(({ name, value }: OutOfBand) =>
    value === undefined ? name : `${name} ${JSON.stringify(value)}`,
  );

  constructor(ctx: Context<Settings>, portal: Portal) {
    this.#connections = ctx.keep("terminals", () => new Map<string, Connection>());
    this.#portal = portal;
    this.#settings = ctx.config;
    this.#views = ctx.maybe(Views)?.of(websocketViews) ?? websocketViews.standard;
  }

  open(connection: Connection): void {
    connection.session = randomUUID();
    this.#connections.set(connection.session, connection);
    const takes = { takesData: connection.terminal?.gmcp ?? false, takesLinks: false };
    this.#portal.open(connection.session, { ...ASSUMED, ...takes, ...connection.client });
  }

  receive(connection: Connection, terminal: TerminalState, frame: Buffer, binary: boolean): void {
    const id = connection.session;
    if (id === undefined) return;
    if (!binary && terminal.gmcp) return this.#receiveGmcp(id, connection, frame.toString());
    const { maxFrame } = this.#settings;
    for (const line of type(terminal.input, frame, maxFrame)) {
      terminal.atPrompt = false;
      if (line !== undefined) this.#portal.line(id, line);
      else this.#write(connection, `${plain(this.#views.lineTooLong(maxFrame))}\r\n`);
    }
  }

  dropped({ session }: Connection): void {
    if (session !== undefined && this.#connections.delete(session)) this.#portal.close(session);
  }

  /** Returns the connection if it is now to be closed. */
  deliver(id: string, { outputs, prompt, chosen, close }: Delivery): Connection | undefined {
    const connection = this.#connections.get(id);
    const terminal = connection?.terminal;
    if (!connection || !terminal) return undefined;
    terminal.chosen = chosen ?? terminal.chosen;
    let text = "";
    for (const output of outputs) {
      if (output.data) this.#sendGmcp(connection, output.data);
      if (output.text !== undefined) text += `${this.#render(output, terminal.chosen)}\r\n`;
    }
    if (prompt) text += this.#render(prompt, terminal.chosen);
    if (text) {
      const opening = (terminal.concealing ? REVEAL : "") + (terminal.atPrompt ? "\r\n" : "");
      terminal.atPrompt = prompt !== undefined;
      terminal.concealing = prompt?.secret === true;
      // These subprotocols cannot turn a client's echo off, but a terminal can hide what it echoes.
      this.#write(connection, opening + text + (terminal.concealing ? CONCEAL : ""));
    }
    if (close === undefined) return undefined;
    this.#sendGmcp(connection, { name: "Core.Goodbye", value: close });
    this.#connections.delete(id);
    return connection;
  }

  #receiveGmcp(id: string, connection: Connection, text: string): void {
    const data = parseGmcp(text);
    if ("error" in data)
      return this.#sendGmcp(connection, { name: "Runo.Error", value: data.error });
    const name = data.name.toLowerCase();
    if (name === "core.ping") return this.#sendGmcp(connection, { name: "Core.Ping" });
    const client = name === "core.hello" && hello.safeParse(data.value).data?.client;
    if (client) this.#portal.update(id, { name: oneLine(client) });
    this.#portal.data(id, data);
  }

  #sendGmcp(connection: Connection, data: OutOfBand): void {
    if (connection.terminal?.gmcp) transmit(connection, this.#message(data), this.#settings);
  }

  #write(connection: Connection, text: string): void {
    transmit(connection, text, this.#settings, { binary: true });
  }

  #render(output: { text?: Text | undefined }, chosen: Display): string {
    const { colour = ASSUMED.colour, screenReader } = chosen;
    const width = chosen.width || ASSUMED.width;
    const kind = `${width} ${colour} ${screenReader}`;
    const kinds = this.#rendered(output);
    let text = kinds.get(kind);
    if (text === undefined) {
      const { theme } = this.#settings;
      text = terminalRenderer({ width, colour, screenReader, theme })(output.text ?? "");
      kinds.set(kind, text);
    }
    return text;
  }
}
