/* eslint-disable no-control-regex -- it strips telnet commands and colours */
import { EventEmitter, once } from "node:events";
import { connect } from "node:net";
import { onTestEnd } from "./game-process.ts";

export const PASSWORD = "heron-Velvet-anchor-92";
const CONTROL = /\xff\xfa[^]*?\xff\xf0|\xff[\xfb-\xfe][^]|\xff[\xef-\xf9]|\x1b\[[0-9;]*[A-Za-z]/g;
/** Only so that a failure shows what did arrive; nothing is asserted about time. */
const GIVE_UP_MS = 30_000;

/** A player on a real socket, who answers no negotiation. */
export class TelnetPlayer {
  /** The bytes that have not been consumed, as Latin-1. */
  raw = "";
  closed = false;
  #news = new EventEmitter();

  constructor(socket) {
    this.socket = socket;
    onTestEnd(() => socket.destroy());
    socket.on("error", () => {});
    socket.on("data", (bytes) => {
      this.raw += bytes.toString("latin1");
      this.#news.emit("change");
    });
    socket.on("close", () => {
      this.closed = true;
      this.#news.emit("change");
    });
  }

  static async connect(port) {
    const player = new TelnetPlayer(connect({ port, host: "127.0.0.1", noDelay: true }));
    await once(player.socket, "connect");
    return player;
  }

  /** Connects and makes a character. */
  static async register(port, name) {
    return (await TelnetPlayer.connect(port)).register(name);
  }

  static async logIn(port, name) {
    const player = await TelnetPlayer.connect(port);
    await player.expect(/Name: $/);
    await player.ask(name, /Password: $/);
    player.greeting = await player.ask(PASSWORD, /Exits:.*\n/);
    return player;
  }

  get text() {
    return Buffer.from(this.raw.replace(CONTROL, "").replaceAll("\r\n", "\n"), "latin1").toString();
  }

  async register(name) {
    await this.expect(/Name: $/);
    await this.ask(name, /\(y\/n\) $/);
    await this.ask("y", /Choose a password: $/);
    await this.ask(PASSWORD, /Repeat the password: $/);
    this.greeting = await this.ask(PASSWORD, /Exits:.*\n/);
    return this;
  }

  send(line) {
    this.socket.write(`${line}\r\n`);
  }

  /** Waits for a pattern, then returns and consumes all that has come. */
  async expect(pattern) {
    await this.#until(() => pattern.test(this.text), pattern);
    const { text } = this;
    this.raw = "";
    return text;
  }

  ask(line, pattern) {
    this.send(line);
    return this.expect(pattern);
  }

  /** Waits for the game to close the connection, and returns what was unread. */
  async ended() {
    await this.#until(() => this.closed, "the connection to close");
    return this.text;
  }

  async #until(done, what) {
    const signal = AbortSignal.timeout(GIVE_UP_MS);
    while (!done()) {
      if (this.closed || signal.aborted)
        throw new Error(
          `waited in vain for ${what}; got ${JSON.stringify(this.text.slice(-2000))}`,
        );
      await once(this.#news, "change", { signal }).catch(() => {});
    }
  }
}
