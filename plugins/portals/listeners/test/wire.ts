import { connect } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Listeners } from "runo/listeners";
import { onTestEnd } from "../../../../test/support/game-process.ts";

/** Only so that a failure says what it waited for; nothing is asserted about time. */
const GIVE_UP_MS = 20_000;

/** Lets the event loop turn until `done` holds. */
export async function until(done, describe = () => String(done)) {
  const limit = Date.now() + GIVE_UP_MS;
  while (!done()) {
    if (Date.now() > limit) throw new Error(`waited in vain for ${describe()}`);
    await nextTurn();
  }
}

export const listenerOf = (game, name) =>
  game
    .use(Listeners)
    .list()
    .find((each) => each.name === name);

/** The client's end of a socket. Bytes go and come as Latin-1 strings. */
export class Wire {
  received = "";
  closed = false;
  error;
  #read = 0;

  constructor(socket) {
    this.socket = socket;
    onTestEnd(() => socket.destroy());
    socket.on("data", (bytes) => (this.received += bytes.toString("latin1")));
    socket.on("error", (error) => (this.error = error));
    socket.on("close", () => (this.closed = true));
  }

  static to(port, options = {}) {
    return new this(connect({ port, host: "127.0.0.1", noDelay: true, ...options }));
  }

  /** All that has come, as the protocol sees it. */
  get stream() {
    return this.received;
  }

  write(bytes) {
    this.socket.write(bytes, "latin1");
    return this;
  }

  /** Waits for these bytes, and returns all that was unread up to their end. */
  async expect(bytes) {
    const unread = () => this.stream.slice(this.#read);
    const describe = () => `${JSON.stringify(bytes)} in ${JSON.stringify(unread().slice(-1000))}`;
    await until(() => unread().includes(bytes) || this.closed, describe);
    if (!unread().includes(bytes)) throw new Error(`closed before ${describe()}`);
    const taken = unread().slice(0, unread().indexOf(bytes) + bytes.length);
    this.#read += taken.length;
    return taken;
  }

  /** Waits for the connection to close, and returns what was unread. */
  async ended() {
    await until(() => this.closed);
    return this.stream.slice(this.#read);
  }
}
