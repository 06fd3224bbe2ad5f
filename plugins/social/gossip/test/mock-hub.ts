import { once } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { WebSocketServer } from "ws";
import { Gossip } from "runo/gossip";
import { startGame } from "runo/testing";

export const SECRET = "5ec4e700-1111-4222-8333-444455556666";
const world = { zone: "inn", rooms: { bar: { name: "Bar" } } };

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((hub) => hub.stop())));

/** Lets the event loop turn until something is so. The test's own time limit ends a wait in vain. */
export async function until(done) {
  const signal = AbortSignal.timeout(20_000);
  while (!done()) {
    signal.throwIfAborted();
    await nextTurn();
  }
}

/** A hub that says only what its test tells it to. */
export class MockHub {
  frames = [];
  sockets = [];

  async listen(port = 0) {
    this.server = new WebSocketServer({ host: "127.0.0.1", port });
    this.server.on("connection", (socket) => {
      this.sockets.push(socket);
      socket.on("message", (bytes) => this.frames.push(JSON.parse(bytes.toString())));
    });
    await once(this.server, "listening");
    this.port = this.server.address().port;
    this.url = `ws://127.0.0.1:${this.port}/socket`;
    servers.push(this);
    return this;
  }

  get socket() {
    return this.sockets.at(-1);
  }

  /** Waits for the next frame of an event, and takes it. */
  async next(event) {
    const find = () => this.frames.findIndex((frame) => frame.event === event);
    await until(() => find() >= 0);
    return this.frames.splice(find(), 1)[0];
  }

  /** Takes all that has come of an event. */
  async all(event) {
    await this.settle();
    const taken = this.frames.filter((frame) => frame.event === event);
    this.frames = this.frames.filter((frame) => frame.event !== event);
    return taken;
  }

  /** Waits until each end has dealt with all that the other has sent: a pong comes behind it. */
  async settle() {
    for (let round = 0; round < 2; round++) {
      this.socket.ping();
      await once(this.socket, "pong");
      await this.game.idle();
    }
  }

  write(frame) {
    this.socket.send(
      typeof frame === "string" || Buffer.isBuffer(frame) ? frame : JSON.stringify(frame),
    );
  }

  async send(...frames) {
    for (const frame of frames) this.write(frame);
    await this.settle();
  }

  push(event, payload) {
    return this.send({ event, ref: crypto.randomUUID(), payload });
  }

  /** Answers the next request of an event, and returns it. */
  async answer(event, fields = { status: "success" }) {
    const request = await this.next(event);
    await this.send({ event, ref: request.ref, ...fields });
    return request;
  }

  admit() {
    return this.answer("authenticate", {
      status: "success",
      payload: { unicode: "✔️", version: "2.3.0" },
    });
  }

  /** Does something that ends the connection, and returns how long the game says it will wait. */
  async outage(cause = () => this.socket.terminate()) {
    const from = this.game.log.length;
    const report = () =>
      this.game.log.slice(from).find(({ code }) => code === "GOSSIP_UNAVAILABLE");
    await cause();
    await until(report);
    await this.game.idle();
    return report().wait;
  }

  async stop() {
    for (const socket of this.sockets) socket.terminate();
    await new Promise((resolve) => this.server.close(resolve));
  }
}

/** A game that has set out to reach a mock hub. */
export async function dial(more = {}, hub = undefined) {
  hub ??= await new MockHub().listen();
  const settings = {
    url: hub.url,
    clientId: "our-id",
    clientSecret: SECRET,
    channels: { general: "gossip" },
    ...more,
  };
  const game = (hub.game = await startGame({
    plugins: ["gossip"],
    world,
    settings: { gossip: settings },
  }));
  return { hub, game, settings, connected: () => game.use(Gossip).isConnected() };
}

/** The same, logged in, with Ada playing. */
export async function linked(more = {}) {
  const dialled = await dial(more);
  const login = await dialled.hub.admit();
  const ada = await dialled.game.join("Ada");
  ada.read();
  return { ...dialled, ada, login };
}
