import fc from "fast-check";
import { Commands } from "runo/commands";
import { ConnectionAccepted, ConnectionClosed, MayAccept } from "runo/listeners";
import { Portals } from "runo/sessions";
import { startGame } from "runo/testing";
import { MayRequest } from "runo/web";
import { networkOf } from "./addresses.ts";
import { MOST_KEYS, remember } from "./counters.ts";

const address = "192.0.2.1";
const start = (guard = {}) => startGame({ plugins: ["guard", "commands"], settings: { guard } });

test("an address may have only so many sessions open, counting those from before a reload", async () => {
  const game = await start({ sessions: 2 });
  const first = await game.connect({ address });
  await game.reload("guard");
  await game.connect({ address });

  expect((await game.connect({ address })).read()).toContain("Too many connections are open");
  expect((await game.connect({ address: "192.0.2.2" })).connected).toBe(true);
  await first.disconnect();
  expect((await game.connect({ address })).connected).toBe(true);
});

test("connecting over and over is capped, and allowed again as time passes", async () => {
  const game = await start({ sessionsPerMinute: 3 });
  for (let visit = 0; visit < 3; visit++) await (await game.connect({ address })).disconnect();

  expect((await game.connect({ address })).connected).toBe(false);
  await game.advance(20_000);
  expect((await game.connect({ address })).connected).toBe(true);
});

test("sockets are counted through a reload, and afresh after the guard was off", async () => {
  const game = await start({ sockets: 1 });
  const socket = { id: "a", listener: "web", protocol: "http", peer: { address } };
  const refusal = () => game.ctx.ask(MayAccept, { listener: "web", protocol: "http", address });
  game.ctx.emit(ConnectionAccepted, socket);
  await game.reload("guard");
  expect(refusal()).toContain("Too many connections");

  await game.configure("guard", false);
  game.ctx.emit(ConnectionClosed, socket);
  await game.configure("guard", { sockets: 1 });
  expect(refusal()).toBeUndefined();
});

test("a process with no storage gets the bans from one that has, and keeps them through a reload", async () => {
  const world = await start();
  const portal = await startGame({ plugins: ["guard"] });
  await world.ctl("ban-address", address);
  portal.ctx.on("guard/bans-asked", () => world.ctx.emit("guard/bans-asked", undefined));
  world.ctx.on("guard/bans-told", (bans) => portal.ctx.emit("guard/bans-told", bans));
  await portal.advance(10_000);
  await portal.reload("guard");

  expect(portal.ctx.ask(MayRequest, { address, path: "/" })).toContain("banned");
});

test("web requests are capped, and a flood of them logs one line", async () => {
  const game = await start({ requestsPerMinute: 7 });
  const answers = Array.from({ length: 100 }, () =>
    game.ctx.ask(MayRequest, { address, path: "/" }),
  );

  expect(answers.filter((answer) => answer === undefined)).toHaveLength(7);
  expect(game.log.filter(({ rule }) => rule === "requestsPerMinute")).toHaveLength(1);
});

test("a paste runs at once; a flood is slowed, in order and with nothing lost", async () => {
  const ran = [];
  const command = { pattern: "count <n:int>", help: "", run: (_, { n }) => ran.push(n) };
  const counting = {
    name: "counting",
    requires: [Commands],
    init: (ctx) => ctx.use(Commands).add(command),
  };
  const game = await startGame({ plugins: ["guard", counting] });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  const portal = game.use(Portals).add("paste", () => {});
  for (let line = 0; line < 300; line++) portal.line(ada.id, `count ${line}`);

  await game.idle();
  expect(ran).toHaveLength(200);
  expect(await bob.send("stop")).not.toBe("");
  await game.advance(1000);
  expect(ran).toHaveLength(220);
  await game.reload("guard");
  await game.advance(4000);
  expect(ran).toEqual(Array.from({ length: 300 }, (_, line) => line));
});

test("a counter forgets its oldest keys rather than grow without bound", () => {
  const map = new Map();
  for (let key = 0; key < MOST_KEYS * 3; key++) {
    remember(map, `${key}`, key);
    if (key % 1000 === 0) remember(map, "busy", key);
  }
  expect(map.size).toBeLessThanOrEqual(MOST_KEYS);
  expect([map.has("0"), map.has("busy")]).toEqual([false, true]);
});

test("every way of writing an address counts as the same network", () => {
  expect(networkOf("fe80::1%eth0")).toBe("fe80:0:0:0::/64");
  expect(networkOf("::ffff:c000:201")).toBe(address);
  expect(networkOf("local")).toBeUndefined();
  const groups = fc.array(fc.oneof(fc.constant(0), fc.nat(0xfffe)), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(groups, fc.ipV4(), (numbers, v4) => {
      const hex = numbers.map((number) => number.toString(16));
      const short = new URL(`http://[${hex.join(":")}]`).hostname.slice(1, -1);
      const padded = hex.map((group) => group.padStart(4, "0").toUpperCase()).join(":");
      for (const form of [short, padded])
        expect(networkOf(form)).toBe(`${hex.slice(0, 4).join(":")}::/64`);
      expect(networkOf(`::ffff:${v4}`)).toBe(v4);
    }),
    { seed: 1 },
  );
});
