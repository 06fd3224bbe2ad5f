import { EventEmitter, once } from "node:events";
import { definePlugin, plain } from "runo";
import { Listeners } from "runo/listeners";
import { defineController, Sessions } from "runo/sessions";
import { startGame } from "runo/testing";
import { WebSocket } from "ws";

const Echo = defineController("echo/echo");

/** A game that repeats what it is told. */
const echo = definePlugin({
  name: "echo",
  requires: [Sessions],
  init(ctx) {
    const sessions = ctx.use(Sessions);
    sessions.startWith(Echo, () => undefined);
    sessions.addController(Echo, {
      init: (conn) => conn.print("Hello."),
      prompt: () => "> ",
      data: (conn, { name, value }) => conn.send(`Echo.${name}`, value),
      line(conn, line) {
        if (line === "quit") conn.halt("Bye.");
        else if (line === "secret") conn.prompt("Password: ", { secret: true });
        else conn.print({ tag: "speech", body: `<${line}>` });
      },
    });
  },
});

/** A client on a real socket. Frames that are not JSON are listed as `{ binary }` or `{ gmcp }`. */
export class Caller {
  frames = [];
  code;
  #news = new EventEmitter();

  constructor(url, protocol, options) {
    this.socket = new WebSocket(url, protocol, options);
    this.socket.on("error", () => {});
    this.socket.on("message", (bytes, binary) => {
      const text = bytes.toString();
      this.frames.push(
        binary ? { binary: text } : text[0] === "{" ? JSON.parse(text) : { gmcp: text },
      );
      this.#news.emit("change");
    });
    this.socket.on("close", (code) => {
      this.code = code;
      this.#news.emit("change");
    });
  }

  send(frame) {
    this.socket.send(JSON.stringify(frame));
  }

  async next() {
    while (this.frames.length === 0) {
      if (this.code) throw new Error(`the connection was closed with ${this.code}`);
      await once(this.#news, "change");
    }
    return this.frames.shift();
  }

  /** The text of the next frame. */
  async read() {
    return (await this.next()).outputs.map(({ text }) => plain(text)).join("\n");
  }

  ask(text) {
    this.send({ type: "line", text });
    return this.read();
  }

  async closed() {
    while (!this.code) await once(this.#news, "change");
    return this.code;
  }
}

export async function startSocket(websocket = {}, web = {}) {
  const game = await startGame({
    plugins: ["web", "websocket", echo],
    settings: { web: { port: 0, ...web }, websocket },
  });
  const url = `${game.use(Listeners).list()[0].url.replace("http", "ws")}/socket`;
  const dial = async (protocol, options, query = "") => {
    const caller = new Caller(url + query, protocol, options);
    await once(caller.socket, "open");
    return caller;
  };
  const sessions = () => [...game.use(Sessions).all()];
  return {
    game,
    dial,
    sessions,
    /** Connects with the JSON protocol, and reads the welcome and the greeting. */
    async connect(options) {
      const caller = await dial("v1.runo", options);
      caller.welcome = await caller.next();
      await caller.next();
      caller.id = sessions().at(-1).id;
      return caller;
    },
    async resume({ welcome: { secret } }, after, options) {
      const caller = await dial("v1.runo", options, "?resume");
      caller.send({ type: "resume", secret, after });
      caller.welcome = await caller.next();
      return caller;
    },
    /** Sends a session text from outside its turn. */
    tell(id, text) {
      game.use(Sessions).send(id, { text });
      return game.idle();
    },
    /** Waits until the listener has let go of all but `count` connections. */
    async downTo(count) {
      while (game.use(Listeners).list()[0].connections > count) await game.idle();
      // The library reports a close a little after the socket does.
      await game.idle();
    },
  };
}
