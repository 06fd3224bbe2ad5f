import { randomUUID } from "node:crypto";
import { oneLine, terminalRenderer, z, type Text } from "runo";
import { encodeOnce } from "runo/sessions";
import type { Delivery, Display, OutOfBand, Output, Portal } from "runo/sessions";
import { parseGmcp } from "./frames.ts";
import type { Settings } from "./settings.ts";
import { type } from "./typing.ts";
import { transmit, type TerminalState, type Wire } from "./wire.ts";

const ASSUMED = { width: 80, height: 0, colour: "256" } as const;
const CONCEAL = "\x1b[8m";
const REVEAL = "\x1b[0m";
const hello = z.object({ client: z.string().max(100) });

/** Sessions in the `terminal` and `gmcp` subprotocols: ANSI text in binary frames, GMCP in text frames. */
export class TerminalSessions {
  readonly #wires: Map<string, Wire>;
  readonly #portal: Portal;
  readonly #settings: Settings;
  /** Each output, by kind of terminal. */
  readonly #rendered = encodeOnce<Output, Map<string, string>>(() => new Map());
  readonly #message = encodeOnce(({ name, value }: OutOfBand) =>
    value === undefined ? name : `${name} ${JSON.stringify(value)}`,
  );

  constructor(wires: Map<string, Wire>, portal: Portal, settings: Settings) {
    this.#wires = wires;
    this.#portal = portal;
    this.#settings = settings;
  }

  open(wire: Wire): void {
    wire.session = randomUUID();
    this.#wires.set(wire.session, wire);
    const takes = { takesData: wire.terminal?.gmcp ?? false, takesLinks: false };
    this.#portal.open(wire.session, { ...ASSUMED, ...takes, ...wire.client });
  }

  receive(wire: Wire, terminal: TerminalState, frame: Buffer, binary: boolean): void {
    const id = wire.session;
    if (id === undefined) return;
    if (!binary && terminal.gmcp) return this.#receiveGmcp(id, wire, frame.toString());
    const { maxFrame } = this.#settings;
    for (const line of type(terminal.typing, frame, maxFrame)) {
      terminal.atPrompt = false;
      if (line !== undefined) this.#portal.line(id, line);
      else this.#write(wire, `That line was over ${maxFrame} bytes long, and was not run.\r\n`);
    }
  }

  dropped({ session }: Wire): void {
    if (session !== undefined && this.#wires.delete(session)) this.#portal.close(session);
  }

  /** Returns the connection if it is now to be closed. */
  deliver(id: string, { outputs, prompt, chosen, close }: Delivery): Wire | undefined {
    const wire = this.#wires.get(id);
    const terminal = wire?.terminal;
    if (!wire || !terminal) return undefined;
    terminal.chosen = chosen ?? terminal.chosen;
    let text = "";
    for (const output of outputs) {
      if (output.data) this.#sendGmcp(wire, output.data);
      if (output.text !== undefined) text += `${this.#render(output, terminal.chosen)}\r\n`;
    }
    if (prompt) text += this.#render(prompt, terminal.chosen);
    if (text) {
      const opening = (terminal.concealing ? REVEAL : "") + (terminal.atPrompt ? "\r\n" : "");
      terminal.atPrompt = prompt !== undefined;
      terminal.concealing = prompt?.secret === true;
      // These subprotocols cannot turn a client's echo off, but a terminal can hide what it echoes.
      this.#write(wire, opening + text + (terminal.concealing ? CONCEAL : ""));
    }
    if (close === undefined) return undefined;
    this.#sendGmcp(wire, { name: "Core.Goodbye", value: close });
    this.#wires.delete(id);
    return wire;
  }

  #receiveGmcp(id: string, wire: Wire, text: string): void {
    const data = parseGmcp(text);
    if ("error" in data) return this.#sendGmcp(wire, { name: "Runo.Error", value: data.error });
    const name = data.name.toLowerCase();
    if (name === "core.ping") return this.#sendGmcp(wire, { name: "Core.Ping" });
    const client = name === "core.hello" && hello.safeParse(data.value).data?.client;
    if (client) this.#portal.update(id, { name: oneLine(client) });
    this.#portal.data(id, data);
  }

  #sendGmcp(wire: Wire, data: OutOfBand): void {
    if (wire.terminal?.gmcp) transmit(wire, this.#message(data), this.#settings);
  }

  #write(wire: Wire, text: string): void {
    transmit(wire, text, this.#settings, true);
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
