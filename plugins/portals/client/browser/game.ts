import type { Display, Prompt } from "runo/sessions";
import { Connection, type ConnectionEvents, type Status, type Ticket } from "./connection.ts";
import { notify, offersNotifications } from "./notifications.tsx";
import { isPlaying, redraw, type PanelData } from "./panel-data.ts";
import { promptText } from "./prompt.ts";
import { asTyped } from "./render.ts";
import { Scrollback, type Entry } from "./scrollback.ts";
import { storedValue } from "./storage.ts";

/** What the page shows, besides the scrollback. It is replaced, never changed. */
export interface PageState {
  status: Status;
  prompt?: Prompt | undefined;
  chosen?: Display | undefined;
  panelData: PanelData;
  /** Whether the game has the plugin `notifications` on. */
  canNotify?: boolean | undefined;
}

/** What a tab keeps through a refresh. It is all from one moment, that of `ticket.after`. */
interface Saved {
  ticket: Ticket;
  scene: PageState;
  entries: Entry[];
  history: string[];
}

const saved = storedValue<Saved>("sessionStorage", "runo.session.1");
const SAVE_MS = 2000;
const SAVED_ENTRIES = 1000;
const LONGEST_HISTORY = 500;

/** One tab's game: what has come from it, and the way to speak to it. */
export class Game {
  readonly scrollback = new Scrollback();
  readonly history: string[];
  scene: PageState;
  onChange: (scene: PageState) => void = () => {};
  readonly #connection: Connection;
  #saving: number | undefined;
  #awaitingPrompt = false;
  #wordsAskedIn: PanelData["room"] | null = null;

  constructor() {
    const before = saved.read();
    this.history = before?.history ?? [];
    this.scene = { panelData: {}, ...before?.scene, status: "connecting" };
    for (const entry of before?.entries ?? []) this.scrollback.add(entry);
    this.#connection = new Connection(before?.ticket, {
      status: (status) => this.#show(status === "ended" ? { status, ...blank() } : { status }),
      welcomed: (how) => this.#welcomed(how),
      output: (frame) => this.#output(frame),
      error: (message) => this.#note(`The game refused a message: ${message}`),
    });
    this.#connection.connect();
    window.addEventListener("pagehide", () => this.#save());
    document.addEventListener("visibilitychange", () => this.#save());
  }

  /** Sends what the player typed. False if it was not taken, and should stay in the input line. */
  type(line: string): boolean {
    const hidden = this.#isHidden();
    if (!this.#send(line)) return false;
    if (hidden || !line.trim() || line === this.history.at(-1)) return true;
    if (this.history.push(line) > LONGEST_HISTORY) this.history.shift();
    return true;
  }

  /** Sends the command of something that was clicked, unless it would be taken for a password. */
  run(command: string): boolean {
    // A ";" in a name could start a second command, which must have none of the player's privileges.
    const line = command.includes(";") ? `click: ${asTyped(command)}` : command;
    return !this.scene.prompt?.secret && this.#send(line);
  }

  reconnect(): void {
    this.#connection.connect();
  }

  /** Fetches the command words, which depend on the room, unless it has them for this one. */
  askForWords(): void {
    const { panelData, status } = this.scene;
    if (status !== "online" || !isPlaying(panelData) || this.#wordsAskedIn === panelData.room)
      return;
    this.#wordsAskedIn = panelData.room;
    this.#connection.data("Runo.Words");
  }

  /** At the login, a line typed ahead of its prompt may well be the password. */
  #isHidden(): boolean {
    const { prompt, panelData } = this.scene;
    return prompt?.secret === true || (this.#awaitingPrompt && !isPlaying(panelData));
  }

  #send(line: string): boolean {
    const { status, prompt, panelData } = this.scene;
    if (status === "ended" || status === "replaced" || !this.#connection.ticket) return false;
    if (!this.#connection.line(line)) {
      this.#note("That line is too long to send.");
      return false;
    }
    const typed = this.#isHidden() ? "••••••" : asTyped(line);
    this.scrollback.add({ kind: "echo", text: [promptText(prompt, panelData), typed] });
    this.scrollback.toEnd();
    this.#awaitingPrompt = true;
    return true;
  }

  #welcomed({ resumed, lost }: Parameters<ConnectionEvents["welcomed"]>[0]): void {
    if (lost > 0) this.#note("More happened while you were away than could be kept.");
    if (resumed) return;
    if (!this.scrollback.isEmpty) this.#note("A new session begins.");
    this.#show(blank());
    this.#save();
  }

  #output({ outputs, prompt, chosen }: Parameters<ConnectionEvents["output"]>[0]): void {
    let { panelData, canNotify } = this.scene;
    for (const { text, data } of outputs) {
      if (text !== undefined) this.scrollback.add({ kind: "game", text });
      if (!data) continue;
      panelData = redraw(panelData, data);
      canNotify = offersNotifications(data) ?? canNotify;
      if (canNotify) notify(data, panelData.name);
    }
    if (prompt) this.#awaitingPrompt = false;
    this.#show({ panelData, canNotify, ...(prompt && { prompt }), ...(chosen && { chosen }) });
  }

  #note(text: string): void {
    this.scrollback.add({ kind: "note", text });
  }

  #show(change: Partial<PageState>): void {
    this.onChange((this.scene = { ...this.scene, ...change }));
    // A tab that crashes or is discarded gets no `pagehide`.
    this.#saving ??= window.setTimeout(() => this.#save(), SAVE_MS);
  }

  #save(): void {
    clearTimeout(this.#saving);
    this.#saving = undefined;
    const { ticket } = this.#connection;
    const { scene, history } = this;
    if (!ticket) return void saved.write(undefined);
    if (!saved.write({ ticket, scene, history, entries: this.scrollback.latest(SAVED_ENTRIES) }))
      saved.write({ ticket, scene, history: [], entries: [] });
  }
}

const blank = () => ({ panelData: {}, prompt: undefined, chosen: undefined });
