import { Socket } from "node:net";
import { connect as connectSecurely } from "node:tls";
import { jest } from "@jest/globals";
import fc from "fast-check";
import { span, table } from "runo";
import { Sessions } from "runo/sessions";
import { listenerOf, until } from "../listeners/test/wire.ts";
import { ARE_YOU_THERE, block, command, DO, ERASE_CHARACTER, ERASE_LINE } from "./codes.ts";
import { GMCP, INTERRUPT, NAWS, NOP, WILL } from "./codes.ts";
import { Client, PROMPT, startTelnet, utf8 } from "./test/client.ts";

afterEach(() => jest.restoreAllMocks());

test("a line, a character and a command can each be split by a reload", async () => {
  const { game, connect, lines } = await startTelnet();
  const client = await connect();
  let sent = 0;
  for (const byte of `${command(WILL, NAWS)}${utf8("é")}${block(NAWS, "\0d\0(")}\r\nb\n`) {
    client.write(byte);
    sent++;
    await until(() => listenerOf(game, "telnet").bytesIn === sent);
    await game.reload("telnet");
  }
  expect(lines).toEqual(["é", "b"]);
  expect(client.facts().width).toBe(100);
});

test("telnet's own editing commands work, and it answers when asked if it is there", async () => {
  const client = await (await startTelnet()).connect();
  const typed = `no${command(ERASE_LINE)}no${command(INTERRUPT)}hix${command(ERASE_CHARACTER)}`;
  expect(await client.ask(typed)).toBe("[hi]\r\n");
  expect(await client.tell(command(ARE_YOU_THERE))).toBe(`\r\n[Yes]\r\n${PROMPT}`);
});

test("no bytes that a player types come back as control bytes", async () => {
  const { connect } = await startTelnet();
  const client = await connect();
  const byte = fc.oneof(fc.nat(254), fc.constantFrom(27, 0x9b, 0xc2, 91, 7));
  for (const bytes of fc.sample(fc.array(byte, { maxLength: 20 }), { seed: 4, numRuns: 200 })) {
    const typed = String.fromCharCode(...bytes.filter((each) => each !== 10 && each !== 13));
    const shown = (await client.ask(typed)).slice(0, -2);
    const encoding = client.facts().encoding === "utf-8" ? "utf8" : "latin1";
    expect(Buffer.from(shown, "latin1").toString(encoding)).not.toMatch(/\p{Control}/u);
  }
});

test("TLS is on by default, on a free port when the plain one is", async () => {
  const { game } = await startTelnet({ tls: undefined });
  const { port } = listenerOf(game, "telnet-tls");
  expect(port).not.toBe(4443);
  const client = new Client(
    connectSecurely({ port, host: "127.0.0.1", rejectUnauthorized: false }),
  );
  await client.expect(PROMPT);
  expect([...game.use(Sessions).all()]).toMatchObject([{ client: { secure: true } }]);
  await game.configure("telnet", { port: 0, tls: false });
  expect(await client.ask("still here")).toBe("[still here]\r\n");
});

describe("rendering", () => {
  test("the theme and the colours of a silent client come from the config", async () => {
    const client = await (await startTelnet({ colour: 16, theme: { room: "red" } })).connect();
    expect(await client.ask("room")).toBe("\x1b[31mQuay\x1b[0m\r\n");
  });

  test("a player's choices overrule what was detected, until they are withdrawn", async () => {
    const { game, connect } = await startTelnet();
    const client = await connect();
    await client.introduce("XTERM", "XTERM");
    const choices = { colour: "none", screenReader: true, goAhead: false, encoding: "latin-1" };
    game.use(Sessions).choose(client.id, choices);
    const outputs = [{ text: span("art", "###") }, { text: table([["é", "2"]], ["Name", "Age"]) }];
    expect(await client.show(...outputs)).toBe("Name: \xe9, Age: 2\r\n> ");
    game.use(Sessions).choose(client.id, {});
    expect(await client.ask("room")).toContain("\x1b[");
  });

  test("a prompt follows its text, its style and the theme", async () => {
    const { game, connect } = await startTelnet({ colour: 16 });
    const client = await connect();
    const promptWith = (tag, body) => {
      game.use(Sessions).control(client.id, (conn) => conn.prompt([span(tag, body), "> "]));
      return client.expect(PROMPT);
    };
    expect(await promptWith("red", "9hp")).toContain("\x1b[31m9hp");
    expect(await promptWith("red", "8hp")).toContain("\x1b[31m8hp");
    expect(await promptWith("blue", "8hp")).toContain("\x1b[34m8hp");
    await game.configure("telnet", { port: 0, tls: false, colour: 16, theme: { blue: "cyan" } });
    expect(await promptWith("blue", "8hp")).toContain("\x1b[36m8hp");
  });

  test("an output is rendered once for each kind of client, and each gets one write", async () => {
    const { game, port, connect } = await startTelnet();
    const clients = [];
    for (const terminal of ["XTERM", "DUMB", "XTERM", "DUMB"]) {
      clients.push(await connect());
      await clients.at(-1).introduce(terminal, terminal);
    }
    const body = jest.fn(() => "Hi.");
    const text = Object.defineProperty({ tag: "red" }, "body", { get: body });
    const value = { toJSON: jest.fn(() => 1) };
    const outputs = [{ text, data: { name: "A.B", value } }, { text: "Bye." }];
    const write = jest.spyOn(Socket.prototype, "write");
    for (const output of outputs) for (const { id } of clients) game.use(Sessions).send(id, output);
    await game.idle();

    // It is also read once when it is handed over.
    expect(body).toHaveBeenCalledTimes(1 + 2);
    expect(value.toJSON).not.toHaveBeenCalled();
    expect(write.mock.contexts.filter(({ localPort }) => localPort === port)).toHaveLength(4);
    expect(await clients[2].expect(PROMPT)).toBe(`\r\n\x1b[31mHi.\x1b[0m\r\nBye.\r\n${PROMPT}`);
    expect(await clients[3].expect(PROMPT)).toBe(`\r\nHi.\r\nBye.\r\n${PROMPT}`);
  });
});

describe("limits", () => {
  test("a line or a message that is too long is refused whole, and play goes on", async () => {
    const { connect, lines, data } = await startTelnet();
    const client = await connect();
    expect(await client.ask("x".repeat(16_385))).toContain("longer than 16384 bytes");
    expect(await client.tell(command(DO, GMCP), block(GMCP, "x".repeat(65_537)))).toContain(
      "more than 65536 bytes",
    );
    await client.ask("x".repeat(16_384));
    expect(lines.map((line) => line.length)).toEqual([16_384]);
    expect(data).toEqual([]);
  });

  test("a client that never reads is dropped at its limit, and the others play on", async () => {
    const { game, connect } = await startTelnet();
    const [deaf, other] = [await connect(), await connect()];
    deaf.socket.pause();
    const output = { text: span("pre", "x".repeat(2 ** 18)) };
    for (let sent = 0; deaf.facts() && sent < 400; sent++) {
      game.use(Sessions).send(deaf.id, output);
      expect(await other.ask("hi")).toBe("[hi]\r\n");
    }
    expect(deaf.facts()).toBeUndefined();
    expect(game.log.at(-1).msg).toBe("dropped a client: it left more than 1048576 bytes unread");
  });

  test("a flood of bytes is read in turns, in order, with others served between", async () => {
    const { connect, lines } = await startTelnet();
    const [flooder, other] = [await connect(), await connect()];
    flooder.write(`first\n${"\0".repeat(2 ** 20)}last\n`);
    await until(() => lines.length > 0);
    await other.ask("between");
    await flooder.expect("[last]");
    expect(lines).toEqual(["first", "between", "last"]);
  });

  test("a browser's request is turned away before its body can run", async () => {
    const { connect, lines } = await startTelnet();
    const client = (await connect()).write("POST / HTTP/1.1\r\nHost: x\r\n\r\nlook\r\n");
    expect(await client.ended()).toContain("speaks telnet, not HTTP");
    expect(lines).toEqual([]);
  });

  test("an idle client gets a NOP, unless its player has turned that off", async () => {
    const { game, connect } = await startTelnet();
    const [idle, fussy] = [await connect(), await connect()];
    game.use(Sessions).choose(fussy.id, { keepAlive: false });
    await game.advance(120_000);
    expect([await idle.tell(), await fussy.tell()]).toEqual([command(NOP), ""]);
  });
});

describe("endings", () => {
  test("a reset ends only that session", async () => {
    const { connect } = await startTelnet();
    const [gone, other] = [await connect(), await connect()];
    gone.socket.resetAndDestroy();
    await until(() => !gone.facts());
    expect(await other.ask("hi")).toBe("[hi]\r\n");
  });

  test("a client that closes its side still gets the answer to its last line", async () => {
    const client = await (await startTelnet()).connect();
    client.socket.end("last\n");
    expect(await client.ended()).toContain("[last]");
  });

  test.each([
    ["stopping the listener", (game) => game.ctl("listener", "stop", "telnet"), "port is closing"],
    ["switching telnet off", (game) => game.configure("telnet", false), "port is closing"],
    ["shutting down", (game) => game.stop(), "shutting down"],
  ])("%s tells the player, and gives back their echo", async (_, end, words) => {
    const { game, connect } = await startTelnet();
    const client = await connect();
    await client.ask("secret", "Password: ");
    await end(game);
    const last = await client.ended();
    expect(last).toContain(words);
    expect(last).toContain("\xff\xfc\x01");
  });
});
