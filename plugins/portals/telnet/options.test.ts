import { join } from "node:path";
import fc from "fast-check";
import { span } from "runo";
import { SignedIn, SignedOut } from "runo/characters";
import { Sessions } from "runo/sessions";
import { startGame } from "runo/testing";
import { generate } from "selfsigned";
import { scratch } from "../../../test/support/game-process.ts";
import { PASSWORD } from "../../../test/support/telnet-player.ts";
import { listenerOf, until } from "../listeners/test/wire.ts";
import { block, CHARSET, command, DO, DONT, ECHO, END_OF_RECORD, EOR, GMCP } from "./codes.ts";
import { MCCP2, MSSP, MXP, NAWS, NEW_ENVIRON, TTYPE, WILL, WONT } from "./codes.ts";
import { Client, PROMPT, startTelnet, utf8 } from "./test/client.ts";

const SGA = 3;
const connect = async (settings) => (await startTelnet(settings)).connect();
const [HIDE, SHOW] = [command(WILL, ECHO), command(WONT, ECHO)];

describe("negotiation", () => {
  const THEIRS = [TTYPE, NAWS, NEW_ENVIRON];
  const OURS = [CHARSET, EOR, GMCP, MSSP, MXP, MCCP2];
  const each = (verb, options) => options.map((option) => command(verb, option)).join("");

  test("the server speaks first and greets at once, and all works with every option refused", async () => {
    const client = await connect();
    expect(client.greeting).toBe(`${each(DO, THEIRS)}${each(WILL, OURS)}Hello.\r\n${PROMPT}`);
    expect(await client.tell(each(WONT, THEIRS), each(DONT, OURS))).toBe("");
    expect(await client.ask("room")).toBe("Quay\r\n");
    expect(await client.show({ data: { name: "Char.Vitals", value: {} } })).toBe("");
  });

  test("an answer is never answered, however often it comes", async () => {
    const client = await connect();
    expect(await client.tell(each(DO, [EOR, EOR, GMCP, GMCP]), each(WILL, [NAWS, NAWS]))).toBe("");
    expect(await client.tell(each(DONT, [EOR, EOR, 99]))).toBe(command(WONT, EOR));
    expect(await client.tell(each(DO, [EOR, EOR]))).toBe(command(WILL, EOR));
  });

  test("PuTTY's opening is refused where it would end line editing", async () => {
    const client = await connect();
    expect(await client.tell(each(WILL, [NAWS, 32, SGA, ECHO]), each(DO, [ECHO, SGA]))).toBe(
      each(DONT, [32, SGA, ECHO]) + each(WONT, [ECHO, SGA]),
    );
  });

  test("a client that contradicts every answer is soon left to itself, and can still play", async () => {
    const client = await connect();
    let rounds = 0;
    while ((await client.tell(command(WILL, 99))) && rounds < 1000) rounds++;
    expect(rounds).toBeLessThan(1000);
    expect(await client.ask("hi")).toBe("[hi]\r\n");
  });

  test("options that the config switches off are neither offered nor granted", async () => {
    const client = await connect({ compression: false, mxp: false });
    expect(client.greeting).not.toContain(command(WILL, MCCP2));
    expect(await client.tell(each(DO, [MCCP2, MXP]))).toBe(each(WONT, [MCCP2, MXP]));
  });

  test("no subnegotiation of any option makes the portal throw", async () => {
    const client = await connect();
    await client.tell(each(WILL, THEIRS), each(DO, OURS));
    const body = fc.array(fc.oneof(fc.nat(4), fc.nat(255)), { maxLength: 12 });
    const blocks = fc.sample(fc.tuple(fc.constantFrom(...THEIRS, ...OURS), body), {
      seed: 4,
      numRuns: 3000,
    });
    await client.tell(
      ...blocks.map(([option, bytes]) => block(option, String.fromCharCode(...bytes))),
    );
    expect(await client.ask("hi", command(END_OF_RECORD))).toBe("[hi]\r\n> ");
  });
});

describe("prompts and passwords", () => {
  test("a prompt ends with EOR once that is agreed, and not also with GA", async () => {
    const client = await connect();
    await client.tell(command(DO, EOR));
    expect(await client.ask("hi", command(END_OF_RECORD))).toBe("[hi]\r\n> ");
    expect(await client.tell()).toBe("");
  });

  test("every password is hidden, though the client never answers WONT ECHO", async () => {
    const client = await connect();
    expect(await client.ask("secret", "Password: ")).toBe(HIDE);
    expect(await client.tell(command(DO, ECHO))).toBe("\xff\xf9");
    expect(await client.ask("secret", "Password: ")).toBe(`${SHOW}\r\n${HIDE}`);
    // The answers of a client that does reply arrive after the second WILL.
    expect(await client.tell(command(DONT, ECHO), command(DO, ECHO))).toBe("\xff\xf9");
    expect(await client.ask("done")).toBe(`${SHOW}\r\n[done]\r\n`);
  });

  test("text that interrupts a password leaves it hidden", async () => {
    const client = await connect();
    await client.ask("secret", "Password: \xff\xf9");
    expect(await client.show({ text: "Thunder." })).toBe("Thunder.\r\nPassword: \xff\xf9");
  });

  test("Windows telnet is echoed and edited for, except in a password", async () => {
    const client = await connect();
    await client.tell(command(WILL, NEW_ENVIRON));
    expect(await client.introduce("ANSI")).toBe(
      block(TTYPE, "\x01") + block(NEW_ENVIRON, "\x01\0SYSTEMTYPE"),
    );
    expect(await client.tell(block(NEW_ENVIRON, "\0\0SYSTEMTYPE\x01WIN32"))).toBe(HIDE);
    expect(await client.tell(command(DO, ECHO), "hx\b\x1b[A")).toBe("hx\b \b");
    expect(await client.show({ text: "Thunder." })).toBe("Thunder.h");
    expect(await client.ask("i")).toBe("i\r\n[hi]\r\n");
    await client.ask("secret", "Password: \xff\xf9");
    expect(await client.ask("swordfisx\bh")).toBe("\r\n[swordfish]\r\n");
    expect(await client.tell("a")).toBe("a");
  });
});

describe("what a client says of itself", () => {
  test("the window's size is followed, and a size of 0 means the default", async () => {
    const client = await connect();
    await client.tell(command(WILL, NAWS), block(NAWS, "\0\xff\0("));
    expect(client.facts()).toMatchObject({ width: 255, height: 40 });
    await client.tell(block(NAWS, "\0\x01\xff\xff"));
    expect(client.facts()).toMatchObject({ width: 20, height: 1000 });
    expect(await client.show({ text: "한글 ".repeat(5).trim() })).toBe(
      utf8("한글 한글 한글 한글\r\n한글"),
    );
    await client.tell(block(NAWS, "\0\0\0\0"));
    expect(await client.show({ text: "x".repeat(81) })).toBe(`${"x".repeat(80)}\r\nx`);
  });

  test.each([
    [["MUDLET", "ANSI-TRUECOLOR", "MTTS 2349"], "\x1b[1;38;2;255;215;95m", "utf-8"],
    [["mushclient", "ANSI", "MTTS 9"], "\x1b[1;38;5;221m", "latin-1"],
    [["XTERM-256COLOR", "xterm-256color"], "\x1b[1;38;5;221m", "utf-8"],
    [["XTERM", "XTERM"], "\x1b[1;93m", "utf-8"],
    [["OLD", "VT100", "MTTS lots"], "\x1b[1;93m", "utf-8"],
    [["A", "B", "C", "D"], "\x1b[1;93m", "utf-8"],
    [["DUMB", "DUMB"], "", "utf-8"],
    [["PLAIN", "XTERM", "MTTS 4"], "", "utf-8"],
  ])("%j is asked that often, and gets its colours", async (terminals, style, encoding) => {
    const client = await connect();
    expect(await client.introduce(...terminals)).toBe(
      block(TTYPE, "\x01").repeat(terminals.length),
    );
    expect(await client.ask("room")).toBe(style ? `${style}Quay\x1b[0m\r\n` : "Quay\r\n");
    expect(client.facts()).toMatchObject({ name: terminals[0], encoding });
  });

  test("variables come as VAR or USERVAR, and a claimed address is not believed", async () => {
    const client = await connect();
    expect(await client.tell(command(WILL, NEW_ENVIRON))).toBe(block(NEW_ENVIRON, "\x01"));
    await client.tell(
      block(NEW_ENVIRON, "\0\x03CLIENT_NAME\x01Mud\x02\x01let\x1b[2J\0IPADDRESS\x01192.0.2.1"),
      block(NEW_ENVIRON, "\x02\x03SCREEN_READER\x011\0MTTS\x01269\0__proto__\x01x"),
    );
    expect(client.facts()).toMatchObject({
      ...{ name: "Mudlet", address: "127.0.0.1" },
      ...{ screenReader: true, colour: "true" },
    });
  });

  test("a client that picks Latin-1 reads and writes it, with lookalikes for the rest", async () => {
    const client = await connect();
    expect(await client.tell(command(DO, CHARSET))).toBe(block(CHARSET, "\x01;UTF-8;ISO-8859-1"));
    await client.tell(block(CHARSET, "\x02ISO-8859-1"));
    expect(await client.ask("caf\xe9 \xff\xff")).toBe("[caf\xe9 \xff\xff]\r\n");
    expect(await client.show({ text: "“Dvořák” ┌─┐ 한" })).toBe('"Dvor\xe1k" +-+ ??');
    expect(await client.tell(block(CHARSET, "\x01 BIG5 utf-8"))).toBe(block(CHARSET, "\x02utf-8"));
    expect(await client.show({ text: "한" })).toBe(utf8("한"));
  });

  test("a client that names no encoding is answered in the one that it types", async () => {
    const { connect, lines } = await startTelnet();
    const client = await connect();
    expect(await client.ask("caf\xe9")).toBe("[caf\xe9]\r\n");
    expect(await client.ask(utf8("café"))).toBe(utf8("[café]\r\n"));
    expect(lines).toEqual(["café", "café"]);
  });

  describe("a greeting with art", () => {
    const greeting = [span("art", "/\\_/\\", { title: "A cat." }), "\nHello."];
    async function call() {
      const { game, port } = await startTelnet({}, { greeting });
      const client = Client.to(port);
      await client.expect(command(WILL, MCCP2));
      await game.idle();
      return { game, client };
    }

    test("never reaches a screen reader, however slowly it answers", async () => {
      const { game, client } = await call();
      await client.introduce("BLIGHTMUD");
      await game.advance(1000);
      client.write(block(TTYPE, "\0XTERM") + block(TTYPE, "\0MTTS 335"));
      expect(await client.expect(PROMPT)).toContain("A cat.\r\nHello.");
      expect(client.received).not.toContain("/\\");
    });

    test("never reaches a screen reader that says so in a variable", async () => {
      const { client } = await call();
      await client.tell(command(WONT, TTYPE), command(WILL, NEW_ENVIRON));
      client.write(block(NEW_ENVIRON, "\0\x03SCREEN_READER\x011"));
      expect(await client.expect(PROMPT)).toBe(`A cat.\r\nHello.\r\n${PROMPT}`);
    });

    test("reaches a client that says nothing after a moment", async () => {
      const { game, client } = await call();
      await game.advance(250);
      await client.expect("/\\_/\\\r\nHello.");
    });
  });
});

test("MSSP reports the game, its players and the operator's facts, once", async () => {
  const { game, port, connect } = await startTelnet({
    mssp: { website: "https://example.org/\x01", GENRE: ["Fantasy", "Sea"] },
  });
  for (const id of ["ada", "bob", "cy"]) game.ctx.emit(SignedIn, { id });
  game.ctx.emit(SignedOut, { id: "bob" });
  await game.reload("telnet");
  const report = await (await connect()).tell(command(DO, MSSP), command(DO, MSSP));
  const fields = report.slice(4, -2).split("\x01");
  const facts = fields.map((field) => field.split("\x02"));
  expect(facts.filter(([name]) => name === "NAME")).toEqual([["NAME", "Test Game"]]);
  expect(Object.fromEntries(facts.map(([name, ...values]) => [name, values]))).toMatchObject({
    PLAYERS: ["2"],
    UPTIME: [String(game.now / 1000)],
    PORT: [String(port)],
    WEBSITE: ["https://example.org/"],
    GENRE: ["Fantasy", "Sea"],
  });
});

test("MSSP names the TLS port only if an authority signed its certificate", async () => {
  const issue = (name, options) =>
    generate([{ name: "commonName", value: name }], {
      keyType: "ec",
      algorithm: "sha256",
      ...options,
    });
  const authority = await issue("CA", { extensions: [{ name: "basicConstraints", cA: true }] });
  const signed = await issue("localhost", { ca: { cert: authority.cert, key: authority.private } });
  const filesOf = (pems) => {
    const dir = scratch({ "cert.pem": pems.cert, "key.pem": pems.private });
    return { cert: join(dir, "cert.pem"), key: join(dir, "key.pem") };
  };
  const isNamed = async (files) => {
    const { game, connect } = await startTelnet({ tls: { port: 0, ...files } });
    const report = await (await connect()).tell(command(DO, MSSP));
    return report.includes(`\x01SSL\x02${listenerOf(game, "telnet-tls").port}\x01`);
  };
  expect(await isNamed({})).toBe(false);
  expect(await isNamed(filesOf(await issue("localhost")))).toBe(false);
  expect(await isNamed(filesOf(signed))).toBe(true);
});

describe("compression", () => {
  const long = "Gulls quarrel over the nets, and nobody wins.\n".repeat(20).trim();

  test("shrinks long text, lasts through a reload, and stops when asked", async () => {
    const { game, connect } = await startTelnet();
    const client = await connect();
    expect(await client.tell(command(DO, MCCP2))).toBe(block(MCCP2));
    for (const name of ["telnet", "listeners", "sessions"]) {
      const before = client.received.length;
      expect(await client.show({ text: long })).toBe(long.replaceAll("\n", "\r\n"));
      expect(client.received.length - before).toBeLessThan(long.length / 5);
      await game.reload(name);
    }
    expect(await client.tell(command(DONT, MCCP2))).toBe(command(WONT, MCCP2));
    await client.ask("plain again");
    expect(client.received).toMatch(/\[plain again\]\r\n> ..$/);
  });

  test("is finished properly when the game closes the connection", async () => {
    const client = await connect();
    await client.tell(command(DO, MCCP2));
    expect(await client.write("quit\r\n").ended()).toBe("Goodbye.\r\n");
    expect(client.received.slice(-6, -4)).toBe("\x03\0");
  });
});

describe("links", () => {
  const gate = span("exit", "gate", { command: "open gate" });
  const site = span("em", "site", { href: "https://example.org/?a&b" });

  test("MXP is locked, so that only the game's own links are tags", async () => {
    const client = await connect();
    expect(await client.tell(command(DO, MXP))).toBe(`${block(MXP)}\x1b[7z`);
    expect(await client.ask("\x1b[4z<SEND>a & b")).toBe("[<SEND>a & b]\r\n");
    expect(await client.show({ text: gate })).toBe(
      '\x1b[4z<SEND HREF="open gate">gate\x1b[4z</SEND>',
    );
    expect(await client.show({ text: site })).toContain('<A HREF="https://example.org/?a&b">');
    const menu = [{ label: "Knock", command: "knock gate" }];
    expect(await client.show({ text: { ...gate, menu } })).toContain(
      '<SEND HREF="open gate|knock gate" HINT="open gate|Knock">',
    );
    for (const command of ['say "hi"', "a|quit", "a;;quit", "a;quit", "x]]", "a\nquit", "a\x1b[1z"])
      expect(await client.show({ text: { ...gate, command } })).toBe("gate");
    for (const href of ["file:///etc", "https://example.org/?&text;"])
      expect(await client.show({ text: { ...site, href } })).toBe("site");
  });

  test("OSC 8 links go only to a client that asks for them", async () => {
    const client = await connect();
    expect(await client.show({ text: [gate, site] })).toBe("gatesite");
    await client.tell(
      command(WILL, NEW_ENVIRON),
      block(NEW_ENVIRON, "\0\x03OSC_HYPERLINKS_SEND\x011"),
    );
    expect(await client.show({ text: gate })).toBe(
      "\x1b]8;;send:open%20gate\x1b\\gate\x1b]8;;\x1b\\",
    );
  });
});

describe("GMCP", () => {
  const gmcp = (message) => block(GMCP, utf8(message));
  async function start() {
    const telnet = await startTelnet();
    const client = await telnet.connect();
    await client.tell(command(DO, GMCP));
    return { ...telnet, client };
  }

  test("goes both ways, with emoji whole, and without a new prompt", async () => {
    const { client, data } = await start();
    await client.tell(gmcp('My.Note {"text":"😀"}'), gmcp("Char.Items.Inv"));
    expect(data).toEqual([{ name: "My.Note", value: { text: "😀" } }, { name: "Char.Items.Inv" }]);
    expect(await client.show({ data: { name: "My.Note", value: ["ÿ😀"] } })).toBe(
      gmcp('My.Note ["ÿ😀"]'),
    );
  });

  test("Core is answered by the portal, in any letter case", async () => {
    const { client, data } = await start();
    const hello = gmcp('Core.Hello {"client":"Mudlet","version":"4"}');
    expect(await client.tell(hello, gmcp("core.ping 12"), gmcp("Core.KeepAlive"))).toBe(
      gmcp("Core.Ping"),
    );
    expect(client.facts().name).toBe("Mudlet");
    expect(await client.tell(gmcp('Core.Supports.Set ["Char 1"]'))).toBe("");
    expect(await client.tell(gmcp('Core.Supports.Add ["Char.Login 1"]'))).toBe(
      gmcp('Char.Login.Default {"type":["password-credentials"]}'),
    );
    expect(data.map(({ name }) => name)).toEqual(["Core.Supports.Set", "Core.Supports.Add"]);
    expect(await client.tell(gmcp('Core.Supports.Add ["Char.Login 1"]'))).toBe("");
    expect(await client.write("quit\n").ended()).toBe(
      `Goodbye.\r\n${gmcp('Core.Goodbye "Goodbye."')}`,
    );
  });

  test("a malformed or bottomless message is ignored, and so is Mudlet's stray line feed", async () => {
    const { game, client, data, lines } = await start();
    const deep = `A.B ${"[".repeat(20_000)}${"]".repeat(20_000)}`;
    await client.tell(...["A.B {", "", "{}", deep, "External.Discord.Get"].map(gmcp), "\n");
    await game.idle();
    expect(data).toEqual([{ name: "External.Discord.Get" }]);
    expect(lines).toEqual([]);
  });

  test("a value that is not JSON is logged, and its text still arrives", async () => {
    const { game, client } = await start();
    const value = { toJSON: () => 1n };
    expect(await client.show({ text: "Hi.", data: { name: "A.B", value } })).toBe("Hi.");
    expect(game.takeFaults()).toMatchObject([{ what: "sending A.B" }]);
  });

  test("a client is offered one login, even after a stale password, and is then sent its room", async () => {
    const game = await startGame({
      plugins: ["telnet", "accounts", "rooms"],
      world: { zone: "town", rooms: { quay: { name: "Quay" } } },
      settings: { telnet: { port: 0, tls: false }, accounts: { hash: { memory: 8, passes: 1 } } },
    });
    const ada = await game.connect();
    for (const line of ["Ada", "y", PASSWORD, PASSWORD, "quit"]) await ada.send(line);
    const client = Client.to(listenerOf(game, "telnet").port);
    client.write(
      command(WONT, TTYPE) + command(DO, GMCP) + gmcp('Core.Supports.Set ["Char.Login 1"]'),
    );
    await client.expect("Char.Login.Default");
    client.write(gmcp('Char.Login.Credentials {"account":"ada","password":"stale"}'));
    await client.expect('Char.Login.Result {"success":false');
    client.write(gmcp('Core.Supports.Add ["Char.Login 1"]'));
    client.write(gmcp(`Char.Login.Credentials {"account":"ada","password":"${PASSWORD}"}`));
    await client.expect("Exits:");
    expect(client.received).toContain('Char.Login.Result {"success":true');
    expect(client.received.match(/Char\.Login\.Default/g)).toHaveLength(1);
    expect(client.received).toMatch(/Room\.Info \{.*"name":"Quay"/);
  });

  test("a plugin can add a package", async () => {
    const { game, client } = await start();
    game.use(Sessions).onData("Bell.Ring", (conn, times) => conn.send("Bell.Rang", times));
    await client.write(gmcp("bell.ring 3")).expect(gmcp("Bell.Rang 3"));
    client.socket.end();
    await until(() => !client.facts());
  });
});
