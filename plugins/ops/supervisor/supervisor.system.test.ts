import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, scratch, startProcess } from "../../../test/support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../../../test/support/telnet-player.ts";
import { transports } from "../../../test/support/transports.ts";
import { Browser } from "../admin/test/dashboard.ts";

const world = {
  zone: "inn",
  rooms: { hall: { name: "Hall", items: ["rope"] } },
  items: { rope: { name: "rope" } },
};
const bell = (body) => `import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Web } from "runo/web";
export default definePlugin({ name: "bell", requires: [Commands, Characters, Web], init(ctx) {
  const part = ctx.use(Characters).part("tally", () => ({ n: 0 }));
  const add = (pattern, run) => ctx.use(Commands).add({ pattern, help: "", run });
  add("doom", () => process.kill(process.pid, "SIGKILL"));
  ctx.use(Web).route("POST", "/echo", ({ address, body, query }) => ({
    body: [address, query.get("q"), body].join(" "),
    cookies: [{ name: "a", value: "1" }, { name: "b", value: "2" }],
  }));
  ${body}
} });`;
const ringing = (tone) =>
  bell(`add("ring", (conn) => conn.print("${tone} " + ++part.edit(conn.character).n + "."));`);

async function start({ settings, env } = {}) {
  const game = await startProcess({
    plugins: {
      accounts: { hash: { memory: 8, passes: 1 } },
      guard: false,
      telnet: { tls: { port: 0 } },
      telemetry: { token: "a-long-enough-token" },
      world: { path: "world" },
      "./bell.ts": {},
    },
    settings,
    env,
    files: { "world/inn.yaml": world, "bell.ts": ringing("Ding") },
    command: [process.execPath, cli, "start", "--supervise", "--config", "game.yaml"],
  });
  const worlds = () => game.log.filter(({ msg }) => msg === "the world is up");
  await game.logged(/^the world is up$/);
  return {
    ...game,
    /** Ends the world with a signal, and waits for the next. */
    async crash(signal) {
      const from = game.log.length;
      process.kill(worlds().at(-1).pid, signal);
      await game.logged(/^the world is up$/, from);
    },
    join: (name) => TelnetPlayer.register(game.port("telnet"), name),
    fetch: (path, options) => fetch(`http://127.0.0.1:${game.port("web")}${path}`, options),
  };
}

test("a restart brings up the code on disk, with one notice, and what was typed runs once", async () => {
  const game = await start();
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  await ada.ask("ring", /Ding 1\./);

  game.write({ "bell.ts": bell(`throw new Error("typo");`) });
  expect(await game.ctl("restart")).toEqual({
    code: 1,
    output: expect.stringMatching(/old world goes on[^]*typo/),
  });
  await ada.ask("ring", /Ding 2\./);

  game.write({ "bell.ts": ringing("Dong") });
  bob.raw = "";
  const restarted = game.ctl("restart");
  await ada.expect(/catching its breath/);
  expect(await ada.ask("ring\r\nring", /Dong 4\./)).toContain("Dong 3.");
  expect((await restarted).code).toBe(0);
  await ada.ask("ring", /Dong 5\./);
  const seen = await bob.ask("who", /2 /);
  expect([seen.match(/catching its breath/g).length, /entered|appears|stirs/.test(seen)]).toEqual([
    1,
    false,
  ]);

  expect(await game.stop()).toBe(0);
  expect(await ada.ended()).toContain("The game is shutting down.");
  expect(game.log.filter(({ level }) => level >= 50)).toEqual([]);
});

test("players on every transport stay logged in through a restart and a crash", async () => {
  const game = await start();
  const players = [];
  for (const [name, connect] of Object.entries(transports))
    players.push(await (await connect(game)).register(`On${name}`));
  expect((await game.ctl("restart")).code).toBe(0);
  for (const player of players) await player.ask("ring", /Ding 1\./);
  await game.crash("SIGKILL");
  for (const player of players) await player.ask("ring", /Ding 2\./);
});

test("ctl, pages, health and metrics answer as one game", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const echo = await game.fetch("/echo?q=a+b", {
    method: "POST",
    body: "hi",
    headers: { "x-forwarded-for": "203.0.113.9" },
  });
  expect([await echo.text(), echo.headers.getSetCookie().length]).toEqual(["127.0.0.1 a b hi", 2]);
  const statuses = ["/", "/healthz", "/metrics", "/nothing"].map(
    async (path) => (await game.fetch(path)).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 200, 401, 404]);
  const metrics = await game.fetch("/metrics", {
    headers: { authorization: "Bearer a-long-enough-token" },
  });
  for (const text of [await metrics.text(), (await game.ctl("metrics")).output])
    expect(text).toMatch(
      /^runo_players\S* 1$[^]*process="portal",listener="telnet"|process="portal",listener="telnet"[^]*^runo_players\S* 1$/m,
    );

  expect((await game.ctl("plugins")).output).toMatch(/^bell +on[^]*^telnet +on/m);
  expect((await game.ctl("listeners")).output).toContain(`:${game.port("telnet")}`);
  for (const words of [
    ["reload", "telnet"],
    ["reload", "supervisor"],
    ["reload", "web"],
    ["reload"],
    ["grant", "Ada", "admin"],
  ])
    expect([words, (await game.ctl(...words)).code]).toEqual([words, 0]);
  await game.crash("SIGKILL");
  await ada.ask("ring", /Ding 1\./);
  expect([(await game.ctl("stop")).code, await game.exited]).toEqual([0, 0]);
});

test("the dashboard shows and suspends the listeners that players connect to", async () => {
  const game = await start();
  await game.join("Ada");
  await game.ctl("grant", "Ada", "admin");
  const dashboard = new Browser(undefined, `http://127.0.0.1:${game.port("web")}`);
  await dashboard.logIn("Ada", { password: PASSWORD });
  const row = (status) => new RegExp(`telnet://127.0.0.1:${game.port("telnet")} ${status} 1 of`);
  expect(await dashboard.read("/admin/listeners")).toMatch(row("listening"));
  const name = "telnet";
  expect(await dashboard.submit("/admin/listeners/suspend", { name })).toMatch(row("suspended"));
  expect(await dashboard.submit("/admin/listeners/resume", { name })).toMatch(row("listening"));
  await game.join("Bob");
});

test("a world that hangs is replaced, and a line that kills each world is dropped", async () => {
  const game = await start({ settings: { supervise: { hangAfter: 4000 } } });
  const ada = await game.join("Ada");
  const replaced = game.crash("SIGSTOP");
  await ada.ask("ring", /catching its breath/);
  expect((await game.fetch("/healthz")).status).toBe(503);
  await replaced;
  await ada.expect(/Ding 1\./);

  await ada.ask("doom", /were dropped/);
  await ada.ask("ring", /Ding 2\./);
});

test("when the supervisor is killed, the world saves and ends", async () => {
  const game = await start();
  await (await game.join("Ada")).ask("ring", /Ding 1\./);
  // The output closes only when both processes have let go of it.
  await game.stop("SIGKILL");
  expect(game.log.at(-1).msg).toBe("the world has stopped");
});

test("systemd is told that the game is ready, and its watchdog is fed", async () => {
  const dir = scratch({ "systemd-notify": '#!/bin/sh\necho "$1" >> "$NOTIFY_SOCKET"\n' });
  chmodSync(join(dir, "systemd-notify"), 0o755);
  const told = join(dir, "told");
  const env = { PATH: `${dir}:${process.env.PATH}`, NOTIFY_SOCKET: told, WATCHDOG_USEC: "300000" };
  const game = await start({ env });
  const states = () => new Set(existsSync(told) ? readFileSync(told, "utf8").match(/\S+/g) : []);
  for (let tries = 0; states().size < 2 && tries < 50; tries++) await game.ctl("plugins");
  expect(states()).toEqual(new Set(["READY=1", "WATCHDOG=1"]));
});

test("100 kills under trade drop nobody, lose nothing and repeat nothing", async () => {
  const game = await start();
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  await ada.ask("get rope", /pick up/);
  const coinsOf = async (player) =>
    Number(/(\d+) coins?/.exec(await player.ask("money", /You have \d+ coins?/))[1]);
  const before = [await coinsOf(ada), await coinsOf(bob)];

  for (let kill = 1; kill <= 100; kill++) {
    const [giver, taker, name] = kill % 2 ? [ada, bob, "bob"] : [bob, ada, "ada"];
    ada.raw = bob.raw = "";
    giver.send(`pay 1 to ${name}\r\ngive rope to ${name}\r\nring`);
    // The kill falls at a different point of the trade each time.
    for (let turn = 0; turn < (kill * 37) % 400; turn++) await new Promise(setImmediate);
    await game.crash("SIGKILL");
    await giver.ask("inventory", /carrying/);
    expect([kill, await taker.ask("inventory", /carrying[^]*> /)]).toEqual([
      kill,
      expect.stringMatching(/carrying:\s+a rope\n/),
    ]);
  }
  expect([await coinsOf(ada), await coinsOf(bob)]).toEqual(before);
  for (const player of [ada, bob]) await player.ask("ring", /Ding 51\./);
}, 900_000);
