// Mistakes that only a real process shows: code that never ends, raw timers, and process.exit.
import { once } from "node:events";
import WebSocket from "ws";
import { cli, startProcess } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const LINE_OF_BODY = 8;
const plugin = (name, body, top = "") => `import { definePlugin } from "runo"; ${top}
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
export default definePlugin({ name: "${name}", requires: [Commands, Characters], timeout: 500, async init(ctx) {
  const on = (run) => ctx.use(Commands).add({ pattern: "${name}", help: "", run });
  const part = ctx.use(Characters).part("tally", () => ({ n: 0 }));
  ctx.use(Commands).add({ pattern: "${name}s", help: "", run: (conn) => conn.print("n=" + part.read(conn.character).n) });
  ${body}
} });`;

async function start(bodies, options = {}) {
  const entries = Object.entries(bodies);
  const game = await startProcess({
    plugins: {
      accounts: { hash: { memory: 8, passes: 1 } },
      guard: false,
      world: { path: "world" },
      ...Object.fromEntries(entries.map(([name]) => [`./${name}.ts`, {}])),
    },
    settings: { loopLimit: 400 },
    files: {
      "world/inn.yaml": { zone: "inn", rooms: { hall: { name: "Hall" } } },
      ...Object.fromEntries(entries.map(([name, body]) => [`${name}.ts`, plugin(name, body)])),
    },
    ...options,
  });
  return { game, ada: await TelnetPlayer.register(game.port("telnet"), "Ada") };
}

const placeOf = (name) => `${name}\\.ts:${LINE_OF_BODY}: `;
const stoppedIn = (name) => new RegExp(`${placeOf(name)}.*was stopped`);

test("code that never ends is stopped and named, wherever it runs, and everyone plays on", async () => {
  const inOwnTurn = {
    plain: `on(() => { for (;;); });`,
    regex: `on(() => /^(a+)+$/.test("a".repeat(60) + "!"));`,
    listener: `ctx.on("x", () => { for (;;); }); on(() => ctx.emit("x"));`,
    awaited: `on(async () => { await new Promise(setImmediate); for (;;); });`,
    awaits: `on(async () => { for (;;) await null; });`,
    service: `on((conn) => { for (;;) ctx.use(Commands).list(conn.character); });`,
    atomic: `on((conn) => ctx.transaction(() => { part.edit(conn.character).n = 7; for (;;); }));`,
  };
  const elsewhere = {
    timer: `const t = ctx.timer("t", () => { for (;;); }); on(() => t.start("", 1));`,
    raw: `on(() => void setTimeout(() => { for (;;); }, 1));`,
    callback: `on(() => void import("node:fs").then((fs) => fs.stat(".", () => { for (;;); })));`,
  };
  const { game, ada } = await start({ ...inOwnTurn, ...elsewhere });
  const bob = await TelnetPlayer.register(game.port("telnet"), "Bob");

  for (const name of Object.keys({ ...inOwnTurn, ...elsewhere })) {
    ada.send(`${name}\r\n${name}s`);
    expect(await game.logged(stoppedIn(name))).toMatchObject({ plugin: name });
    const seen = await ada.expect(/n=0/);
    expect([name, /something went wrong/.test(seen)]).toEqual([name, name in inOwnTurn]);
    await bob.ask("look", /Exits:/);
  }
  expect(await game.stop()).toBe(0);
}, 120_000);

test("new code that loops as it starts is refused, and the old code goes on", async () => {
  const { game, ada } = await start({ bell: `on((conn) => conn.print("Ding."));` });
  for (const body of [
    `for (;;);`,
    `await new Promise(setImmediate); for (;;);`,
    `ctx.onSettle(() => { for (;;); });`,
    `process.exit(3);`,
  ]) {
    game.write({ "bell.ts": plugin("bell", body) });
    expect(await game.ctl("reload", "bell")).toEqual({
      code: 1,
      output: expect.stringMatching(/^bell\.ts:\d: plugin "bell"/),
    });
    await ada.ask("bell", /Ding\./);
  }
}, 60_000);

test("a plugin that keeps looping gets its last version back, or is switched off", async () => {
  const looping = `on(() => { for (;;); });`;
  const { game, ada } = await start({ bell: `on((conn) => conn.print("Ding."));`, gong: looping });
  game.write({ "bell.ts": plugin("bell", looping) });
  await game.ctl("reload", "bell");

  for (const name of ["bell", "gong"])
    for (let strike = 0; strike < 3; strike++) await ada.ask(name, /something went wrong/);
  await game.logged(/"bell".*previous version is back/);
  await game.logged(/"gong".*switched off/);
  await ada.ask("bell", /Ding\./);
  await ada.ask("gong", /no command "gong"/);
}, 60_000);

test("old code leaves no timer behind and cannot write, and process.exit saves first", async () => {
  const { game, ada } = await start({
    bell: `setInterval(() => {}, 1000); on((conn) => { const own = part.edit(conn.character); process.once("SIGUSR2", () => {}); globalThis.wake = () => own.n++; conn.print("Held."); });`,
    quitter: `on((conn) => { part.edit(conn.character, { lazy: true }).n = 5; process.exit(3); });`,
  });
  await ada.ask("bell", /Held/);
  game.write({ "bell.ts": plugin("bell", `on(() => globalThis.wake());`) });
  await game.ctl("reload", "bell");
  await game.logged(new RegExp(`${placeOf("bell")}this setInterval .*has been ended`));
  await game.logged(new RegExp(`${placeOf("bell")}this process.on\\("SIGUSR2"\\)`));
  expect(await ada.ask("bell\r\nbells", /n=\d/)).toMatch(/something went wrong[^]*n=0/);

  ada.send("quitter");
  expect(await game.exited).toBe(3);
  await game.logged(new RegExp(`${placeOf("quitter")}plugin "quitter" called process.exit`));
  const again = await startProcess({ dir: game.dir });
  await (await TelnetPlayer.logIn(again.port("telnet"), "Ada")).ask("quitters", /n=5/);
}, 60_000);

test("a game that is paused in a debugger is not taken for a loop", async () => {
  const command = [
    process.execPath,
    "--inspect=127.0.0.1:0",
    cli,
    "start",
    "--config",
    "game.yaml",
  ];
  const { game, ada } = await start(
    {
      bell: `on((conn) => { const until = Date.now() + 1500; globalThis.waited = () => Date.now() > until; debugger; conn.print("Ding."); });`,
      spy: `on(async (conn) => conn.print((await import("node:inspector")).url() + " ."));`,
    },
    { command },
  );
  const [url] = /ws:\S+/.exec(await ada.ask("spy", /ws:\S+ \./));
  const socket = new WebSocket(url);
  await once(socket, "open");
  const next = async (wanted) => {
    for (;;) {
      const message = JSON.parse((await once(socket, "message"))[0]);
      if (wanted(message)) return message;
    }
  };
  const post = (method, params) => {
    const reply = new Promise((resolve) => {
      const listen = (data) =>
        JSON.parse(data).id && resolve(JSON.parse(data), socket.off("message", listen));
      socket.on("message", listen);
    });
    socket.send(JSON.stringify({ id: 1, method, params }));
    return reply;
  };
  await post("Debugger.enable");
  ada.send("bell");
  await next(({ method }) => method === "Debugger.paused");
  while (!(await post("Runtime.evaluate", { expression: "waited()" })).result.result.value);
  await post("Debugger.resume");

  expect(await ada.expect(/Ding|wrong/)).toContain("Ding.");
  expect(game.log.filter(({ level }) => level >= 50)).toEqual([]);
  socket.terminate();
}, 60_000);
