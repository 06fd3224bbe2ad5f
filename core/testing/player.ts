import { randomUUID } from "node:crypto";
import { plain, terminalRenderer } from "runo";
import type { Character } from "runo/characters";
import type { Client, Delivery, Output, Portal, Prompt } from "runo/sessions";

/** What a player needs of the game. */
export interface Stage {
  /** Acts through the portal, then waits until the game has nothing more to do. */
  act(act: (portal: Portal) => void): Promise<void>;
  characterOf(session: string): Character | undefined;
}

/** A connection to a test game. */
export class TestPlayer {
  /** The id of the session. */
  readonly id = randomUUID();
  /** Everything that it has been sent, with styles and data. */
  readonly outputs: Output[] = [];
  connected = true;
  readonly #stage: Stage;
  readonly #render;
  #prompt: Prompt | undefined;
  #read = 0;
  #character: Character | undefined;

  constructor(stage: Stage, { width = Infinity, screenReader }: Partial<Client>) {
    this.#stage = stage;
    this.#render = terminalRenderer({ width, screenReader, colour: "none", newline: "\n" });
  }

  /** The character being played, or last played. */
  get character(): Character {
    this.#character = this.#stage.characterOf(this.id) ?? this.#character;
    if (!this.#character) throw new Error("this connection has not logged in");
    return this.#character;
  }

  get room(): string | undefined {
    return this.character.room;
  }

  /** The last prompt. */
  get prompt(): string {
    return plain(this.#prompt?.text ?? "");
  }

  /** Whether the answer to the last prompt would be hidden. */
  get secret(): boolean {
    return this.#prompt?.secret ?? false;
  }

  /** Types a line, and returns the text that came of it. Unread text from before is passed over. */
  async send(line: string): Promise<string> {
    this.read();
    await this.#stage.act((portal) => portal.line(this.id, line));
    return this.read();
  }

  /** Sends out-of-band data, and returns the text that came of it. */
  async sendData(name: string, value?: unknown): Promise<string> {
    this.read();
    await this.#stage.act((portal) => portal.data(this.id, { name, value }));
    return this.read();
  }

  /** The text that has come since the last `read` or `send`. */
  read(): string {
    const unread = this.outputs.slice(this.#read);
    this.#read = this.outputs.length;
    return unread.flatMap(({ text }) => (text === undefined ? [] : this.#render(text))).join("\n");
  }

  /** The value of the latest out-of-band message of this name. */
  data(name: string): unknown {
    return this.outputs.findLast(({ data }) => data?.name === name)?.data?.value;
  }

  /** Drops the link without quitting. */
  async disconnect(): Promise<void> {
    this.connected = false;
    await this.#stage.act((portal) => portal.close(this.id));
  }

  /** Takes a delivery from the game, as a portal in another process would: through JSON. */
  receive(delivery: Delivery): void {
    const { outputs, prompt, close } = JSON.parse(JSON.stringify(delivery)) as Delivery;
    this.outputs.push(...outputs);
    this.#prompt = prompt ?? this.#prompt;
    this.#character = this.#stage.characterOf(this.id) ?? this.#character;
    if (close !== undefined) this.connected = false;
  }
}
