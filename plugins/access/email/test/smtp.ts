import { EventEmitter, on, once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { onTestEnd } from "../../../../test/support/game-process.ts";

/**
 * A real SMTP server, with no TLS or login unless `options` say so. While `stalls` is set, it takes
 * connections and never greets them. `session` is that of the last message.
 */
export async function startSmtp(options = {}) {
  const events = new EventEmitter();
  const arrivals = on(events, "message");
  const smtp = { events, stalls: false, next: async () => (await arrivals.next()).value[0] };
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ["STARTTLS"],
    closeTimeout: 1,
    onConnect: (_, greet) => (smtp.stalls ? events.emit("stalled", greet) : greet()),
    async onData(stream, { secure, user }, done) {
      const source = await text(stream);
      done();
      smtp.session = { secure, user };
      events.emit("message", source.replaceAll("=\r\n", "").replaceAll("=3D", "="));
    },
    ...options,
  }).on("error", () => {});
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestEnd(() => new Promise((done) => server.close(done)));
  const { port } = server.server.address();
  const settings = {
    email: { server: { host: "127.0.0.1", port, tls: "none", from: "game@example.org" } },
  };
  return Object.assign(smtp, { settings });
}

/** The token of the link in an email. */
export const keyIn = (message) => /\?key=(\S+)/.exec(message)[1];
