import fc from "fast-check";
import { startGame } from "runo/testing";
import { credentials, failed, games, ok, pushed, startHub } from "./test/games.ts";

test("a login is answered, then any bad channel, then a heartbeat", async () => {
  const moor = await (await startHub()).logIn("Moor", { channels: ["gossip", "room 9"] });
  expect(moor.greeting).toEqual([
    { event: "authenticate", ...ok, payload: { unicode: "\u2714\ufe0f", version: "2.3.0" } },
    { event: "channels/subscribe", ...failed("Could not subscribe to 'room 9'") },
    { event: "heartbeat" },
  ]);
  expect((await moor.ask("games/status", { game: "Moor" }))[0].payload.channels).toEqual([
    "gossip",
  ]);
});

test.each([
  [{ client_secret: games.Fen.clientSecret, supports: [] }, "invalid credentials"],
  [{ client_id: null }, "invalid credentials"],
  [{ user_agent: 7 }, "invalid credentials"],
  [{ supports: undefined }, "missing supports"],
  [{ supports: ["tells", "dance"] }, "must support channels"],
  [{ supports: ["channels", "dance"] }, "includes unknown supports"],
])("a login with %j is refused: %s", async (more, error) => {
  const { hub, logIn } = await startHub();
  const moor = await logIn("Moor", more);
  expect(moor.greeting).toEqual([{ event: "authenticate", ...failed(error) }]);
  expect(await moor.closed).toBe("4000 goodbye");
  expect(JSON.stringify(hub.log)).not.toMatch(/aaaaaaaa|bbbbbbbb/);
});

test("frames out of place get a bare failure, and the socket stays open", async () => {
  const caller = await (await startHub()).connect();
  const login = {
    event: "authenticate",
    payload: { ...credentials("Moor"), supports: ["channels"] },
  };
  expect(
    await caller.send({ event: "heartbeat" }, "7", "{", Buffer.from("{}"), {
      event: "authenticate",
      ref: 1,
    }),
  ).toEqual([
    failed("unauthenticated"),
    failed("unauthenticated"),
    failed("unknown"),
    failed("unknown"),
    { event: "authenticate", ref: 1, ...failed("an error occurred, try again") },
  ]);
  await caller.send(login);
  const deep = `{"event":"channels/send","ref":${"[".repeat(200_000)}${"]".repeat(200_000)}}`;
  expect(await caller.send(login, { event: "constructor", ref: 1 }, deep)).toEqual(
    Array(3).fill(failed("unknown")),
  );
  expect(await caller.ask("players/sign-in", { name: "Tam" })).toEqual([
    failed('missing support for "players"'),
  ]);
});

test("a ref is echoed untouched, and with none there is silence unless debugging", async () => {
  const { hub, logIn } = await startHub();
  const moor = await logIn("Moor", { debug: true });
  const bad = { event: "channels/subscribe", payload: { channel: "ALL" } };
  const refusal = { event: bad.event, ...failed('Could not subscribe to "ALL"') };
  expect(await moor.send({ ...bad, ref: { a: [1] } }, bad)).toEqual([
    { ...refusal, ref: { a: [1] } },
    refusal,
  ]);
  for (let beat = 0; beat < 10; beat++) {
    await hub.advance(30_000);
    await moor.send({ event: "heartbeat" });
  }
  expect(
    await moor.send(bad, { event: "games/status" }, { event: "games/status", ref: null }),
  ).toEqual([{ event: "games/status", ref: null, ...failed("an error occurred, try again") }]);
});

test("three missed heartbeats, or a minute with no login, close the socket with 4001", async () => {
  const { hub, connect, logIn } = await startHub();
  const [stranger, moor] = [await connect(), await logIn("Moor")];
  await hub.advance(15_000);
  await moor.send({ event: "heartbeat", payload: null });
  await hub.advance(45_000);
  expect(await stranger.closed).toBe("4001 goodbye");
  expect(await moor.read()).toEqual(Array(3).fill({ event: "heartbeat" }));
  expect(moor.socket.readyState).toBe(moor.socket.OPEN);
  await hub.advance(15_000);
  expect(await moor.closed).toBe("4001 goodbye");
});

const say = {
  event: "channels/send",
  ref: 1,
  payload: { channel: "gossip", name: "Tam", message: "hi" },
};

test("the eleventh message at once is refused, and that narrows nothing else", async () => {
  const { hub, logIn } = await startHub();
  const moor = await logIn("Moor");
  const answers = await moor.send(...Array(11).fill(say));
  expect(answers.map(({ error }) => error)).toEqual([
    ...Array(10).fill(undefined),
    "rate limit exceeded",
  ]);
  expect(await moor.send(...Array(30).fill({ event: "heartbeat" }))).toEqual([]);
  for (let at = 0; at < 12; at++) {
    await hub.advance(900);
    expect(await moor.send(say)).toMatchObject([ok]);
  }
});

test.each([
  [say, 20, { event: "authenticate", ...failed("disconnected due to rate limit abuse") }],
  [{ event: "heartbeat" }, 109, failed("rate limit exceeded, goodbye")],
])("the tenth refusal of %j closes the socket with 4000", async (frame, count, farewell) => {
  const moor = await (await startHub()).logIn("Moor");
  const answers = await moor.send(...Array(count).fill(frame));
  expect(answers.filter(({ error }) => error === "rate limit exceeded")).toHaveLength(9);
  expect(answers.at(-1)).toEqual(farewell);
  expect(await moor.closed).toBe("4000 goodbye");
});

test("no payload faults the hub or drops the socket", async () => {
  const { hub, logIn } = await startHub();
  const moor = await logIn("Moor");
  const events = [
    "heartbeat",
    "channels/send",
    "channels/subscribe",
    "channels/unsubscribe",
    "players/sign-in",
    "players/sign-out",
    "players/status",
    "tells/send",
    "games/status",
    "achievements/create",
    "achievements/update",
    "achievements/delete",
    "achievements/sync",
  ];
  const keys = fc.constantFrom(
    "channel",
    "name",
    "message",
    "players",
    "game",
    "key",
    "title",
    "points",
    "__proto__",
  );
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom("gossip", "grapevine", "__proto__"),
  );
  const frame = fc.record({
    event: fc.constantFrom(...events),
    ref: fc.nat(),
    payload: fc.oneof(value, fc.dictionary(keys, value)),
  });
  for (const each of fc.sample(frame, { seed: 1, numRuns: 250 })) {
    await hub.advance(100);
    await moor.send(each);
  }
  expect(await moor.ask("games/status", { game: "grapevine" })).toEqual([failed("unknown game")]);
});

test("a reload keeps the sockets, but for one whose credentials have changed", async () => {
  const { hub, settings, logIn } = await startHub();
  const [moor, fen, shy] = [await logIn("Moor"), await logIn("Fen"), await logIn("Shy")];
  await hub.configure("gossip-hub", {
    ...settings,
    games: { ...games, Shy: { ...games.Shy, clientSecret: crypto.randomUUID() } },
  });
  expect(await shy.closed).toBe("4000 goodbye");
  await hub.reload("listeners");
  await fen.read();
  await moor.send(say);
  expect(await fen.read()).toEqual([
    pushed("channels/broadcast", { ...say.payload, game: "Moor" }),
  ]);
  expect((await logIn("Fen")).greeting[0]).toMatchObject(ok);
  expect(await hub.ctl("gossip-hub")).toMatch(/Moor +1 +0\nFen +2 +0\nShy +0/);

  await hub.configure("gossip-hub", false);
  expect(await moor.closed).toBe("1001 goodbye");
});

test("a hub that shuts down says when to come back", async () => {
  const { hub, logIn } = await startHub();
  const moor = await logIn("Moor");
  const frames = [];
  moor.socket.on("message", (bytes) => frames.push(JSON.parse(bytes)));
  await hub.stop();
  await moor.closed;
  expect(frames).toEqual([pushed("restart", { downtime: expect.any(Number) })]);
  expect(Math.abs(frames[0].payload.downtime - 5)).toBeLessThanOrEqual(2);
});

test("a browser is told what this is", async () => {
  const { port } = await startHub();
  const answer = await fetch(`http://127.0.0.1:${port}/socket`);
  expect([answer.status, await answer.text()]).toEqual([
    426,
    expect.stringContaining("Gossip hub"),
  ]);
});

test.each([
  [{ Moor: games.Moor, MOOR: games.Fen }, "in some letter case, is taken"],
  [{ Moor: games.Moor, Fen: games.Moor }, "another game has that id"],
  [{ "The Moor": games.Moor }, "1 to 15 ASCII letters"],
  [{ Moor: { ...games.Moor, clientSecret: "hunter2" } }, "expected a UUID"],
])("a bad list of games is refused at start-up (%#)", async (list, cause) => {
  await expect(
    startGame({ plugins: ["gossip-hub"], settings: { "gossip-hub": { port: 0, games: list } } }),
  ).rejects.toThrow(cause);
});
