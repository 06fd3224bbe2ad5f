import { join } from "node:path";
import { generate } from "selfsigned";
import { scratch } from "../../../test/support/game-process.ts";
import { deliver, isFinal } from "./smtp.ts";
import { startSmtp } from "./test/smtp.ts";

const { cert, private: key } = await generate([{ name: "commonName", value: "relay" }], {
  keyType: "ec",
  algorithm: "sha256",
  extensions: [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }],
});

/** A server that wants a login, and a way to send it a message with these changes to the settings. */
async function startRelay(tls, options = {}) {
  const logins = [];
  const smtp = await startSmtp({
    ...{ cert, key, secure: tls === "implicit", disabledCommands: [], authOptional: false },
    onAuth({ username, password }, _, done) {
      logins.push(username);
      done(password === "sesame" ? null : new Error("Wrong password"), { user: username });
    },
    ...options,
  });
  const ca = join(scratch({ "ca.pem": cert }), "ca.pem");
  const server = { ...smtp.settings.email.server, tls, ca, user: "game", password: "sesame" };
  const message = { to: "ada@example.org", subject: "Grüße", text: "Ahoy" };
  const send = (changes) =>
    deliver({ ...server, ...changes }, "Saltmere", message, new AbortController().signal);
  return { smtp, logins, send };
}

test.each(["starttls", "implicit"])(
  "with %s, the login and the message go only to a server whose certificate is trusted",
  async (tls) => {
    const { smtp, logins, send } = await startRelay(tls);
    await expect(send({ ca: undefined })).rejects.toThrow(/self.signed certificate/);
    expect(logins).toEqual([]);

    const refusal = await send({ password: "stale" }).catch((error) => error);
    expect(refusal.message).toContain("Wrong password");
    expect(isFinal(refusal)).toBe(false);

    await send();
    expect(await smtp.next()).toMatch(/From: Saltmere <game@example.org>[^]*Ahoy/);
    expect(smtp.session).toEqual({ secure: true, user: "game" });
  },
);

test("a server that offers no STARTTLS is not given the password", async () => {
  const plain = { disabledCommands: ["STARTTLS"], allowInsecureAuth: true };
  const { logins, send } = await startRelay("starttls", plain);
  await expect(send()).rejects.toThrow(/STARTTLS/);
  expect(logins).toEqual([]);
});

test("only a recipient who is refused for good ends the tries", async () => {
  const codes = [451, 550];
  const { send } = await startRelay("starttls", {
    onRcptTo: (_address, _session, done) =>
      done(Object.assign(new Error("No"), { responseCode: codes.shift() })),
  });
  expect([await send().catch(isFinal), await send().catch(isFinal)]).toEqual([false, true]);
});
