import { once } from "node:events";
import { WebSocket } from "ws";
import { Listeners } from "runo/listeners";
import { startGame } from "runo/testing";

const uuid = (digit) => `${digit.repeat(8)}-0000-4000-8000-${digit.repeat(12)}`;
export const games = {
  Moor: { clientId: uuid("1"), clientSecret: uuid("a"), displayName: "The Moor" },
  Fen: { clientId: uuid("2"), clientSecret: uuid("b") },
  Shy: { clientId: uuid("3"), clientSecret: uuid("c"), hidden: true, hidePlayers: true },
};
export const ALL = ["channels", "players", "tells", "games", "achievements"];
export const credentials = (name) => ({
  client_id: games[name].clientId,
  client_secret: games[name].clientSecret,
});

const sockets = [];
afterEach(() => sockets.splice(0).forEach((socket) => socket.terminate()));

/** A game's end of a socket, which sends only what its test gives it. */
class Caller {
  #frames = [];

  constructor(hub, socket) {
    this.hub = hub;
    this.socket = socket;
    this.closed = new Promise((resolve) =>
      socket.on("close", (code, reason) => resolve(`${code} ${reason}`)),
    );
    socket.on("message", (bytes) => this.#frames.push(JSON.parse(bytes.toString())));
    sockets.push(socket);
  }

  /** Takes all that the hub has sent so far: a pong comes behind it. */
  async read() {
    for (let round = 0; round < 2; round++) {
      this.socket.ping();
      await Promise.race([once(this.socket, "pong"), this.closed]);
      await this.hub.idle();
    }
    return this.#frames.splice(0);
  }

  send(...frames) {
    for (const frame of frames)
      this.socket.send(
        typeof frame === "string" || Buffer.isBuffer(frame) ? frame : JSON.stringify(frame),
      );
    return this.read();
  }

  /** Sends a request, and returns its answers without their `event` and `ref`. */
  async ask(event, payload) {
    await this.read();
    const answers = await this.send({ event, ref: "r", payload });
    return answers.map(({ event: echoed, ref, ...rest }) =>
      echoed === event && ref === "r" ? rest : { event: echoed, ...rest },
    );
  }

  /** Closes the socket, and waits until the hub has noticed. */
  async close() {
    const open = () => this.hub.use(Listeners).list()[0].connections;
    const before = open();
    this.socket.close();
    while (open() === before) await this.hub.idle();
    await this.hub.idle();
  }
}

export async function startHub(options = {}) {
  const settings = { port: 0, games };
  const hub = await startGame({
    plugins: ["gossip-hub"],
    settings: { "gossip-hub": settings },
    ...options,
  });
  const { port } = hub.use(Listeners).list()[0];
  const connect = async () => {
    const caller = new Caller(hub, new WebSocket(`ws://127.0.0.1:${port}/socket`));
    await once(caller.socket, "open");
    return caller;
  };
  const logIn = async (name, more = {}) => {
    const caller = await connect();
    const payload = { ...credentials(name), supports: ALL, channels: ["gossip"], ...more };
    caller.greeting = await caller.send({ event: "authenticate", payload });
    return caller;
  };
  return { hub, port, settings, connect, logIn };
}

export const ok = { status: "success" };
export const failed = (error) => ({ status: "failure", error });
export const pushed = (event, payload) => ({
  event,
  ref: expect.stringMatching(/^[0-9a-f-]{36}$/),
  payload,
});
