import { constants, inflateSync } from "node:zlib";
import { definePlugin, markup, span } from "runo";
import { defineController, Sessions } from "runo/sessions";
import { startGame } from "runo/testing";
import { listenerOf, Wire } from "../../listeners/test/wire.ts";
import { block, command, DO, GA, MCCP2, TIMING_MARK, TTYPE, WILL, WONT } from "../codes.ts";

export const PROMPT = `> ${command(GA)}`;
const MARK = command(WONT, TIMING_MARK);

export const utf8 = (text) => Buffer.from(text).toString("latin1");

/** A client that answers only what its test tells it to, and inflates what is compressed. */
export class Client extends Wire {
  get stream() {
    const start = this.received.indexOf(block(MCCP2)) + block(MCCP2).length;
    if (start < block(MCCP2).length) return this.received;
    const rest = Buffer.from(this.received.slice(start), "latin1");
    const { buffer, engine } = inflateSync(rest, {
      finishFlush: constants.Z_SYNC_FLUSH,
      info: true,
    });
    const after = rest.subarray(engine.bytesWritten);
    return this.received.slice(0, start) + Buffer.concat([buffer, after]).toString("latin1");
  }

  /** Sends bytes, and returns the portal's own answer to them. */
  async tell(...bytes) {
    this.write(bytes.join("") + command(DO, TIMING_MARK));
    return (await this.expect(MARK)).slice(0, -MARK.length);
  }

  /** Types a line, and returns what comes before the next prompt. */
  async ask(line, prompt = PROMPT) {
    return (await this.write(`${line}\r\n`).expect(prompt)).slice(0, -prompt.length);
  }

  /** Answers TTYPE with each of these in turn. */
  introduce(...terminals) {
    return this.tell(command(WILL, TTYPE), ...terminals.map((name) => block(TTYPE, `\0${name}`)));
  }
}

const Parrot = defineController("parrot/parrot");

/** Starts telnet in front of a controller that notes what it hears, and says each line back. */
export async function startTelnet(settings = {}, { greeting = "Hello.", plugins = [] } = {}) {
  const [lines, data] = [[], []];
  const parrot = definePlugin({
    name: "parrot",
    requires: [Sessions],
    init(ctx) {
      ctx.use(Sessions).addController(Parrot, {
        init: (conn) => conn.print(greeting),
        line(conn, line) {
          lines.push(line);
          conn.prompt(line === "secret" ? "Password: " : "> ", { secret: line === "secret" });
          if (line === "quit") conn.halt("Goodbye.");
          else if (line === "room") conn.print(span("room", "Quay"));
          else if (line !== "secret") conn.print(markup`[${line}]`);
        },
        data: (_, message) => data.push(message),
        prompt: () => "> ",
      });
      ctx.use(Sessions).startWith(Parrot, () => undefined);
    },
  });
  const game = await startGame({
    plugins: ["telnet", parrot, ...plugins],
    settings: { telnet: { port: 0, tls: false, ...settings } },
  });
  const { port } = listenerOf(game, "telnet");

  /** A client that has read its greeting. `show` sends it outputs, and returns their bytes. */
  async function connect() {
    const client = Client.to(port);
    client.greeting = await client.expect(PROMPT);
    const { id } = [...game.use(Sessions).all()].at(-1);
    return Object.assign(client, {
      id,
      facts: () => game.use(Sessions).get(id)?.client,
      async show(...outputs) {
        for (const output of outputs) game.use(Sessions).send(id, output);
        await game.idle();
        return (await client.tell()).replace(/^\r\n/, "").replace(`\r\n${PROMPT}`, "");
      },
    });
  }
  return { game, port, lines, data, connect };
}
