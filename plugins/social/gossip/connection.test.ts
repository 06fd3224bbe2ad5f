import { once } from "node:events";
import fc from "fast-check";
import { Broadcast } from "runo";
import { Gossip, HubRestarting, HubStatusChanged, RemoteMessage } from "runo/gossip";
import { Cluster, ClusterChanged } from "runo/cluster";
import { startGame } from "runo/testing";
import { dial, linked, MockHub, SECRET, until } from "./test/mock-hub.ts";

const hello = { channel: "gossip", game: "Moor", name: "Tam", message: "hello" };

test("with no url the bridge is off, and with one it needs credentials", async () => {
  const game = await startGame({ plugins: ["gossip"] });
  expect(game.use(Gossip).isConnected()).toBe(false);
  expect(await (await game.join("Ada")).send("games")).toContain("There is no command");
  await expect(game.configure("gossip", { url: "ws://127.0.0.1:1" })).rejects.toThrow(
    /clientId.*needed/,
  );
  await expect(
    game.configure("gossip", { url: "hub", channels: { general: "room9" } }),
  ).rejects.toThrow(/ws:\/\/[^]*3 to 15 letters/);
});

test("the login names what is supported, and heartbeats list who is online", async () => {
  const { hub, ada, login } = await linked({ supports: ["channels", "tells"] });
  expect(login).toEqual({
    event: "authenticate",
    payload: {
      client_id: "our-id",
      client_secret: SECRET,
      supports: ["channels", "tells"],
      channels: ["gossip"],
      players: [],
      version: "2.3.0",
      user_agent: "Runo",
    },
  });
  await hub.send({ event: "heartbeat" });
  await ada.send("quit");
  await hub.send({ event: "heartbeat" });
  expect(hub.frames).toEqual([
    { event: "heartbeat", payload: { players: ["Ada"] } },
    { event: "heartbeat", payload: { players: [] } },
  ]);
});

test("bad credentials are reported once and not tried again, and the secret stays out of the log", async () => {
  const { hub, game, settings } = await dial();
  await hub.next("authenticate");
  hub.write({ event: "authenticate", status: "failure", error: `invalid credentials ${SECRET}` });
  await once(hub.socket, "close");
  await game.reload("gossip");
  await game.advance(3_600_000);

  expect(game.log.filter(({ code }) => code === "GOSSIP_LOGIN_REFUSED")).toHaveLength(1);
  expect(await game.ctl("gossip")).toMatch(/^refused by ws:.*invalid credentials/);
  expect(JSON.stringify(game.log)).not.toContain(SECRET);
  await game.configure("gossip", { ...settings, clientSecret: "better" });
  expect((await hub.admit()).payload.client_secret).toBe("better");
  expect(hub.sockets).toHaveLength(2);
});

test("the rate limit's farewell is not taken for bad credentials", async () => {
  const { hub, game } = await linked();
  const wait = await hub.outage(() => {
    hub.write({
      event: "authenticate",
      status: "failure",
      error: "disconnected due to rate limit abuse",
    });
    hub.socket.close(4000, "goodbye");
  });
  await game.advance(wait);
  await hub.admit();
  expect(await game.ctl("gossip")).toMatch(/^connected/);
});

test("with the hub down at boot, play goes on, and the waits grow until it is up", async () => {
  const hub = await new MockHub().listen();
  await hub.stop();
  const { game, connected } = await dial({ longestRetry: 8000 }, hub);
  const ada = await game.join("Ada");
  expect(await ada.send("general hi")).toBe(
    '[general] Ada: hi\n"hi" did not reach other games: the link to other games is down.',
  );

  await until(() => game.log.some(({ wait }) => wait));
  const waits = [game.log.find(({ wait }) => wait).wait];
  while (waits.length < 6) waits.push(await hub.outage(() => game.advance(waits.at(-1))));
  for (const [at, most] of [1000, 2000, 4000, 8000, 8000, 8000].entries()) {
    expect(waits[at]).toBeGreaterThanOrEqual(most / 2);
    expect(waits[at]).toBeLessThanOrEqual(most);
  }
  expect(new Set(waits).size).toBe(6);
  expect(game.log.filter(({ level }) => level === 40)).toHaveLength(1);

  await hub.listen(hub.port);
  await game.advance(waits.at(-1));
  expect((await hub.admit()).payload).toMatchObject({ channels: ["gossip"], players: ["Ada"] });
  expect(connected()).toBe(true);
});

test("a hub that dies in the middle of a frame fails what was under way, and is joined again", async () => {
  const { hub, game, ada } = await linked();
  const changes = game.record(HubStatusChanged);
  await ada.send("tell tam@moor hi");
  const wait = await hub.outage(() => hub.socket._socket.end(Buffer.from([0x81, 100, 0x7b])));
  expect(ada.read()).toBe(
    "Your tell may not have reached tam@moor: the link to other games broke.",
  );

  await game.advance(wait);
  await hub.admit();
  await hub.push("channels/broadcast", hello);
  expect(ada.read()).toBe("[general] Tam@Moor: hello");
  expect(changes).toEqual([{ connected: false }, { connected: true }]);
});

test("a silent hub is given up on, before the login and after it", async () => {
  const { hub, game, connected } = await dial();
  await hub.next("authenticate");
  await game.advance(await hub.outage(() => game.advance(10_000)));
  await hub.admit();
  await game.advance(59_000);
  await hub.send({ event: "heartbeat" });
  await game.advance(59_000);
  expect(connected()).toBe(true);
  await hub.outage(() => game.advance(1000));
  expect(connected()).toBe(false);
});

test.each([
  [18, 18_000],
  [1e12, 300_000],
])("a restart of %d seconds keeps the game away %d ms", async (downtime, ms) => {
  const { hub, game } = await linked();
  const notices = game.record(HubRestarting);
  await hub.push("restart", { downtime });
  expect(notices).toEqual([{ downtime: ms }]);
  expect(await hub.outage()).toBe(ms);
});

test("rubbish is ignored, and the link goes on", async () => {
  const { hub, ada } = await linked();
  const events = [
    "channels/broadcast",
    "players/sign-in",
    "players/status",
    "tells/receive",
    "games/status",
    "games/connect",
    "achievements/sync",
    "restart",
    "authenticate",
    "constructor",
    "__proto__",
  ];
  const keys = fc.constantFrom(
    "game",
    "name",
    "players",
    "channel",
    "message",
    "connections",
    "downtime",
  );
  const payload = fc.oneof(fc.jsonValue(), fc.dictionary(keys, fc.jsonValue({ maxDepth: 1 })));
  const frame = fc.record(
    {
      event: fc.constantFrom(...events),
      ref: fc.jsonValue({ maxDepth: 1 }),
      status: fc.constantFrom("success", "failure", 7),
      payload,
    },
    { requiredKeys: ["event"] },
  );
  await hub.send(
    "",
    "{",
    "null",
    "[]",
    "[".repeat(100_000),
    Buffer.from([0, 255]),
    { status: "failure", error: "unknown" },
    ...fc.sample(frame, { seed: 1, numRuns: 400 }),
  );
  await ada.send("who");
  await ada.send("games");
  await hub.push("channels/broadcast", hello);
  expect(ada.read()).toBe("[general] Tam@Moor: hello");
});

test("a flood from the hub is taken in a second at a time, and none of it is lost", async () => {
  const { hub, game } = await linked();
  const heard = game.record(RemoteMessage);
  for (let at = 0; at < 1200; at++)
    hub.write({ event: "channels/broadcast", payload: { ...hello, message: "x".repeat(500) } });
  await until(() => heard.length >= 499);
  for (let turn = 0; turn < 1200; turn++) await game.idle();
  expect(heard.length).toBeLessThan(1000);
  while (heard.length < 1200) await game.advance(1);
  expect(hub.sockets).toHaveLength(1);
});

test("a reload keeps the connection and the tell that is under way", async () => {
  const { hub, game, ada } = await linked();
  await ada.send("tell tam@moor hi");
  await game.reload("gossip");
  await game.reload("channels");
  await hub.answer("tells/send");
  expect(ada.read()).toBe('You tell tam@moor, "hi"');
  expect(hub.sockets).toHaveLength(1);
});

test("a change of channels is followed on the same connection, and makes a channel that is missing", async () => {
  const { hub, game, ada, settings } = await linked();
  await game.configure("gossip", { ...settings, channels: { far: "Tavern" } });
  expect((await hub.answer("channels/unsubscribe")).payload).toEqual({ channel: "gossip" });
  expect((await hub.answer("channels/subscribe")).payload).toEqual({ channel: "Tavern" });
  await hub.push("channels/broadcast", { ...hello, channel: "Tavern" });
  expect(ada.read()).toBe("[far] Tam@Moor: hello");
});

test.each([false, { url: "" }])("setting gossip to %j closes the connection", async (off) => {
  const { hub, game, settings, connected } = await linked();
  await Promise.all([once(hub.socket, "close"), game.configure("gossip", off)]);
  await game.configure("gossip", settings);
  expect(connected()).toBe(false);
  await hub.admit();
  expect(connected()).toBe(true);
});

test("in a cluster only the leader connects, the rest go through it, and a new leader takes over", async () => {
  const { hub, game, settings } = await linked();
  const cluster = { leads: false };
  const standby = {
    name: "standby",
    provides: [Cluster],
    init: (ctx) => ctx.provide(Cluster, cluster),
  };
  const other = await startGame({ plugins: ["gossip", standby], settings: { gossip: settings } });
  const games = [game, other];
  const sent = games.map((each) => each.record(Broadcast));
  const carry = async () => {
    while (sent.some((list) => list.length > 0)) {
      for (const [at, list] of sent.entries())
        for (const { event, payload } of JSON.parse(JSON.stringify(list.splice(0))))
          games[1 - at].ctx.emit(event, payload);
      for (const each of games) await each.idle();
    }
  };
  const bob = await other.join("Bob");
  await game.advance(5000);
  await carry();
  await bob.send("general hi");
  await bob.send("tell tam@moor psst");
  await carry();
  await hub.answer("tells/send");
  await hub.push("channels/broadcast", hello);
  await carry();

  expect(bob.read()).toBe('You tell tam@moor, "psst"\n[general] Tam@Moor: hello');
  expect(await hub.all("channels/send")).toMatchObject([
    { payload: { name: "Bob", message: "hi" } },
  ]);
  expect((await hub.all("players/sign-in")).map(({ payload }) => payload.name)).toEqual([
    "Ada",
    "Bob",
  ]);
  expect(hub.sockets).toHaveLength(1);

  await game.stop();
  hub.game = other;
  cluster.leads = true;
  other.ctx.emit(ClusterChanged, undefined);
  await hub.admit();
  await hub.push("channels/broadcast", hello);
  expect(bob.read()).toBe("[general] Tam@Moor: hello");
});
