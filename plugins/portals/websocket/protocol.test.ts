import { once } from "node:events";
import fc from "fast-check";
import { Sessions } from "runo/sessions";
import { MayRequest } from "runo/web";
import { parseFrame, parseGmcp } from "./frames.ts";
import { startSocket } from "./test/caller.ts";

test("a client that names no subprotocol is welcomed in JSON, and gets styled text and a prompt", async () => {
  const { dial } = await startSocket();
  const ada = await dial();
  expect(await ada.next()).toMatchObject({ type: "welcome", version: 1, resumed: false });
  expect(await ada.read()).toBe("Hello.");
  ada.send({ type: "line", text: "hi 🌊" });
  expect(await ada.next()).toEqual({
    type: "output",
    seq: 2,
    outputs: [{ text: { tag: "speech", body: "<hi 🌊>" } }],
    prompt: { text: "> " },
  });
});

test("a frame arrives whole on either side of each length at which its header grows", async () => {
  const { connect, tell } = await startSocket();
  const ada = await connect();
  const sizes = new Set();
  ada.socket.on("message", ({ length }) => sizes.add(length));
  for (const from of [50, 65_455]) {
    for (let length = from; length < from + 20; length++) {
      await tell(ada.id, "x".repeat(length));
      expect((await ada.read()).length).toBe(length);
    }
  }
  expect([...sizes]).toEqual(expect.arrayContaining([125, 126, 65_535, 65_536]));
});

test("every connection is pinged, however many there are", async () => {
  const { game, connect } = await startSocket({ ping: 1000 });
  const callers = [];
  while (callers.length < 45) callers.push(await connect());
  const pings = Promise.all(callers.map(({ socket }) => once(socket, "ping")));
  await game.advance(1000);
  expect(await pings).toHaveLength(45);
});

test("data goes both ways, and a client can describe itself but not its address", async () => {
  const { connect, sessions } = await startSocket();
  const ada = await connect();
  ada.send({ type: "client", name: "Mine", width: 50, address: "10.0.0.1", secure: true });
  ada.send({ type: "data", name: "Char.Hi", value: [1] });
  expect((await ada.next()).outputs).toEqual([{ data: { name: "Echo.Char.Hi", value: [1] } }]);
  expect(sessions()[0].client).toEqual({
    name: "Mine",
    width: 50,
    height: 0,
    address: "127.0.0.1",
    secure: false,
  });
});

test("an output for many is encoded once", async () => {
  const { game, connect } = await startSocket();
  const callers = [await connect(), await connect()];
  let encodings = 0;
  const output = { data: { name: "Count", value: { toJSON: () => ++encodings } } };
  for (const { id } of callers) game.use(Sessions).send(id, output);
  for (const caller of callers) expect((await caller.next()).outputs[0].data.value).toBe(1);
});

test("the game ends a session with a goodbye, and a shutdown with a code of its own", async () => {
  const { game, connect } = await startSocket();
  const [ada, bob] = [await connect(), await connect()];
  expect(await ada.ask("quit")).toBe("Bye.");
  expect([await ada.next(), await ada.closed()]).toEqual([
    { type: "goodbye", reason: "Bye." },
    1000,
  ]);
  await game.stop();
  expect([await bob.closed(), bob.frames.at(-1).type]).toEqual([1012, "goodbye"]);
});

test("each bad frame gets an error that names the cause, and the session goes on", async () => {
  const { connect } = await startSocket();
  const ada = await connect();
  for (const [frame, code, cause] of [
    ["look", "BAD_JSON", "not valid JSON"],
    ["null", "UNKNOWN_TYPE", "line, data"],
    ['{"type":"constructor"}', "UNKNOWN_TYPE", "line, data"],
    ['{"type":"line"}', "BAD_FRAME", '"text"'],
    ['{"type":"client","width":0}', "BAD_FRAME", '"width"'],
    [
      `{"type":"data","name":"A","value":${"[".repeat(7000)}${"]".repeat(7000)}}`,
      "BAD_JSON",
      "nested",
    ],
    ['{"type":"resume","secret":"","after":0}', "OUT_OF_TURN", "?resume"],
    [Buffer.from("look"), "BAD_FRAME", "text frames"],
  ]) {
    ada.socket.send(frame);
    expect(await ada.next()).toEqual({
      type: "error",
      code,
      message: expect.stringContaining(cause),
    });
  }
  expect(await ada.ask("still here")).toBe("<still here>");
});

test("a frame that is too long or is not UTF-8 closes only its own connection", async () => {
  const { connect } = await startSocket({ maxFrame: 256 });
  const [ada, bob, cy] = [await connect(), await connect(), await connect()];
  ada.socket.send("x".repeat(257));
  bob.socket.send(Buffer.from([0xff]), { binary: false });
  expect([await ada.closed(), await bob.closed()]).toEqual([1009, 1007]);
  expect(await cy.ask("fine")).toBe("<fine>");
});

test("no text makes a parser throw", () => {
  const frames = fc.record({
    type: fc.constantFrom("line", "data", "client", "resume"),
    text: fc.jsonValue(),
    name: fc.jsonValue(),
  });
  fc.assert(
    fc.property(
      fc.oneof(
        fc.string(),
        fc.json(),
        frames.map((frame) => JSON.stringify(frame)),
      ),
      (text) => {
        for (const { type, name, error } of [
          parseFrame(text),
          parseGmcp(text),
          parseGmcp(`A ${text}`),
        ])
          expect(type ?? name ?? error.message).toBeTruthy();
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

describe("a connection is refused", () => {
  test("from the page of another site, unless that is listed", async () => {
    const { dial } = await startSocket(
      { origins: ["https://friend.example"] },
      { url: "https://play.example" },
    );
    for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"])
      await expect(dial("v1.runo", { origin })).rejects.toThrow("403");
    for (const origin of ["https://friend.example", "https://play.example"])
      expect(await (await dial("v1.runo", { origin })).next()).toMatchObject({ type: "welcome" });
  });

  test("if it offers no subprotocol that the game has", async () => {
    const { dial } = await startSocket();
    await expect(dial("v2.runo")).rejects.toThrow("400");
    expect((await dial(["v2.runo", "v1.runo"])).socket.protocol).toBe("v1.runo");
  });

  test("by a veto, which sees the address that a trusted proxy forwards", async () => {
    const { game, dial } = await startSocket({}, { trustedProxies: ["127.0.0.1"] });
    game.ctx.veto(MayRequest, ({ address }) => (address === "198.51.100.7" ? "No." : undefined));
    await expect(
      dial("v1.runo", { headers: { "x-forwarded-for": "198.51.100.7" } }),
    ).rejects.toThrow("429");
  });
});

describe("a connection is dropped", () => {
  test("if it does not answer a ping, while one that does stays", async () => {
    const { game, connect } = await startSocket({ ping: 1000 });
    const [dead, alive] = [await connect({ autoPong: false }), await connect()];
    await Promise.all([once(alive.socket, "ping"), game.advance(1000)]);
    // The game's pong comes after it has read this client's.
    alive.socket.ping();
    await once(alive.socket, "pong");
    await game.advance(1000);
    expect(await dead.closed()).toBe(1006);
    expect(await alive.ask("here")).toBe("<here>");
  });

  test("if it says that it will resume and does not", async () => {
    const { game, dial } = await startSocket({ ping: 1000 });
    const idler = await dial("v1.runo", {}, "?resume");
    await game.advance(1000);
    idler.send({ type: "line", text: "hi" });
    expect(await idler.next()).toMatchObject({ code: "OUT_OF_TURN" });
    await game.advance(1000);
    expect(await idler.closed()).toBe(1006);
  });

  test("if it stops reading", async () => {
    const { connect, tell } = await startSocket();
    const [slow, bob] = [await connect(), await connect()];
    slow.socket.pause();
    for (let sent = 0; sent < 40; sent++) await tell(slow.id, "x".repeat(2 ** 20));
    slow.socket.resume();
    expect(await slow.closed()).toBe(1006);
    expect(await bob.ask("fine")).toBe("<fine>");
  });
});
