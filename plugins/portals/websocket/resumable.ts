import { createHash, randomBytes, randomUUID } from "node:crypto";
import { checkText, type Context, type Timer } from "runo";
import { clientJson, encodeOnce, MayConnect } from "runo/sessions";
import type { Delivery, Output, Portal } from "runo/sessions";
import { CLOSE, type ServerFrame } from "./api.ts";
import { parseFrame } from "./frames.ts";
import { addFrame, lastFrames, noFrames, type RecentFrames } from "./recent-frames.ts";
import type { Settings } from "./settings.ts";
import { badFrame, transmit, type Connection } from "./connection.ts";

/** A session of the JSON protocol, which outlasts its connections. */
interface Resumable {
  readonly id: string;
  readonly secret: string;
  connection: Connection | undefined;
  address: string;
  /** The number of the last `output` frame. */
  seq: number;
  /** The latest frames, ending with number `seq`. */
  readonly recent: RecentFrames;
  lines: number;
  /** The reason, if the game has ended the session while its client was away. */
  goodbye: string | undefined;
}

/** The codes with which a client closes on purpose: 1000, and none at all. */
const DELIBERATE = [1000, 1005];

/** A session is found by the digest of its secret, so the time a look-up takes tells nothing. */
const digestOf = (secret: string) => createHash("sha256").update(secret).digest("base64");

/** It is put together from parts, so that an output sent to many is encoded once. */
function outputFrame(
  seq: number,
  { outputs, prompt }: NonNullable<Delivery["json"]>,
  chosen: Delivery["chosen"],
): string {
  let list = "";
  for (const output of outputs) list += list ? `,${output}` : output;
  let frame = `{"type":"output","seq":${seq},"outputs":[${list}]`;
  if (prompt) frame += `,"prompt":${prompt}`;
  if (chosen) frame += `,"chosen":${JSON.stringify(chosen)}`;
  return `${frame}}`;
}

/** Sessions in the JSON protocol. */
export class JsonSessions {
  readonly #ctx: Context<Settings>;
  readonly #sessions: Map<string, Resumable>;
  readonly #bySecret = new Map<string, Resumable>();
  readonly #portal: Portal;
  readonly #expiry: Timer;
  readonly #json = encodeOnce<Output, string>(clientJson);

  constructor(ctx: Context<Settings>, portal: Portal) {
    this.#ctx = ctx;
    // Kept rather than state: they refer to sockets, and must go when the plugin is disabled.
    const sessions = (this.#sessions = ctx.keep("json", () => new Map<string, Resumable>()));
    this.#portal = portal;
    this.#expiry = ctx.timer("expiry", (id) => this.#end(sessions.get(id)));
    for (const session of sessions.values()) this.#bySecret.set(digestOf(session.secret), session);
  }

  open(connection: Connection): void {
    const session: Resumable = {
      // As Node makes it, it is a chain of pieces that takes eight times the memory.
      id: randomUUID().toLowerCase(),
      secret: randomBytes(32).toString("base64url"),
      connection: undefined,
      address: connection.client.address,
      seq: 0,
      recent: noFrames(),
      lines: 0,
      goodbye: undefined,
    };
    this.#sessions.set(session.id, session);
    this.#bySecret.set(digestOf(session.secret), session);
    this.#attach(session, connection, { resumed: false, lost: 0 });
    this.#portal.open(session.id, { height: 0, ...connection.client }, { takesJson: true });
  }

  receive(connection: Connection, bytes: Buffer, binary: boolean): void {
    const frame = binary
      ? badFrame("BAD_FRAME", "this protocol uses text frames only.")
      : parseFrame(bytes.toString());
    if ("error" in frame) return this.#send(connection, { type: "error", ...frame.error });
    if (frame.type === "ping") return this.#send(connection, { type: "pong" });
    const refuse = (message: string) =>
      this.#send(connection, { type: "error", code: "OUT_OF_TURN", message });

    const session = this.#sessions.get(connection.session ?? "");
    if (frame.type === "resume") {
      if (session) refuse("this connection has a session; to resume, connect with ?resume.");
      else if (connection.socket.readyState === connection.socket.OPEN)
        this.#resume(connection, frame);
    } else if (!session) {
      refuse('after connecting with ?resume, send a "resume" frame first.');
    } else if (frame.type === "line") {
      session.lines++;
      this.#portal.line(session.id, frame.text);
    } else if (frame.type === "data") {
      this.#portal.data(session.id, { name: frame.name, value: frame.value });
    } else {
      const told = Object.entries(frame).filter(([key]) => key !== "type");
      this.#portal.update(session.id, Object.fromEntries(told));
    }
  }

  dropped(connection: Connection, code: number): void {
    const session = this.#sessions.get(connection.session ?? "");
    if (!session) return;
    session.connection = undefined;
    if (DELIBERATE.includes(code)) this.#end(session);
    else this.#expiry.start(session.id, this.#ctx.config.resumeWindow);
  }

  /** Returns the connection if it is now to be closed. */
  deliver(id: string, delivery: Delivery): Connection | undefined {
    const session = this.#sessions.get(id);
    if (!session) return undefined;
    const { connection, recent } = session;
    const { config } = this.#ctx;
    const json = delivery.json ?? {
      outputs: delivery.outputs.map(this.#json),
      prompt: delivery.prompt && clientJson(delivery.prompt),
    };
    if (json.outputs.length > 0 || json.prompt || delivery.chosen) {
      const frame = outputFrame(session.seq + 1, json, delivery.chosen);
      session.seq++;
      const share = Math.min(config.resumeBuffer, config.resumeTotal / this.#sessions.size);
      const size = Buffer.byteLength(frame);
      addFrame(recent, frame, size, share);
      if (connection) transmit(connection, frame, config, { size });
    }
    session.goodbye = delivery.close;
    return this.#sayGoodbye(session);
  }

  #resume(connection: Connection, { secret, after }: { secret: string; after: number }): void {
    const session = this.#bySecret.get(digestOf(secret));
    if (!session) return this.open(connection);
    const { client } = connection;
    if (client.address !== session.address) {
      const reason = this.#ctx.ask(MayConnect, { portal: this.#ctx.name, client }, checkText);
      if (reason !== undefined) {
        this.#send(connection, { type: "goodbye", reason });
        return connection.socket.close(CLOSE.ended);
      }
    }
    if (session.connection) {
      session.connection.session = undefined;
      session.connection.socket.close(CLOSE.replaced);
    }
    this.#expiry.cancel(session.id);
    session.address = client.address;
    this.#portal.update(session.id, client);

    const missed = Math.max(session.seq - after, 0);
    const replay = lastFrames(session.recent, missed);
    this.#attach(session, connection, { resumed: true, lost: missed - replay.length });
    // The replay has a limit of its own, and must not count as a client that is not reading.
    for (const frame of replay) connection.socket.send(frame);
    this.#sayGoodbye(session)?.socket.close(CLOSE.ended);
  }

  #attach(
    session: Resumable,
    connection: Connection,
    how: { resumed: boolean; lost: number },
  ): void {
    const { secret, lines } = session;
    const { maxFrame } = this.#ctx.config;
    session.connection = connection;
    connection.session = session.id;
    this.#send(connection, { type: "welcome", version: 1, secret, ...how, lines, maxFrame });
  }

  #sayGoodbye(session: Resumable): Connection | undefined {
    const { connection, goodbye: reason } = session;
    if (!connection || reason === undefined) return undefined;
    this.#send(connection, { type: "goodbye", reason });
    this.#end(session);
    return connection;
  }

  #end(session: Resumable | undefined): void {
    if (!session) return;
    this.#sessions.delete(session.id);
    this.#bySecret.delete(digestOf(session.secret));
    this.#portal.close(session.id);
  }

  #send(connection: Connection, frame: ServerFrame): void {
    transmit(connection, JSON.stringify(frame), this.#ctx.config);
  }
}
