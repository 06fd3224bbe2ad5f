// How long a save takes to reach a player, and what reloads leave behind.
import { appendFileSync, cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Bot, gather, median, nameFor, rounded } from "./bot.mjs";
import { forBots, root, startRuno } from "./server.mjs";

/** A plugin with an injectable service and 200 KB of code, so that one that is not freed shows. */
const bell = (
  tone,
) => `import { definePlugin, defineService, inject, injectable, PluginContext } from "runo";
import { Commands } from "runo/commands";
const Bell = defineService("bell/Bell");
const peal = Array.from({ length: 25_000 }, (_, n) => n + 0.5);
@injectable()
class Tower {
  constructor(@inject(Commands) commands, @inject(PluginContext) ctx) {
    commands.add({ pattern: "peal", help: "", run: (conn) => conn.print("tone ${tone} of " + peal.length + ".") });
    ctx.every("toll", 60_000, () => peal.length);
    ctx.on("bell/rung", () => peal.length);
  }
}
export default definePlugin({ name: "bell", requires: [Commands], provides: [Bell], init: (ctx) => ctx.provide(Bell, Tower) });`;

const withBell = (options) =>
  startRuno({
    plugins: { ...forBots, "./bell.ts": {} },
    files: { "bell.ts": bell(0) },
    ...options,
  });

export async function reload({ runs }) {
  // It runs a copy of the engine, so that nothing in the repository is edited.
  const engine = mkdtempSync(join(tmpdir(), "runo-engine-"));
  for (const part of ["package.json", "dist", "plugins", "config", "game"])
    cpSync(join(root, part), join(engine, part), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(engine, "node_modules"));
  const runo = await withBell({ watch: true, engine });
  const bot = await (await Bot.connect(runo.ports)).enter("Ringer");

  const append = (file) => (n) =>
    appendFileSync(join(engine, "plugins", "base", file), `globalThis.edit = ${n};\n`);
  const saves = {
    "a plugin with no dependents": (n) => runo.write("bell.ts", bell(n + 1)),
    "storage, which most depend on": append("storage/index.ts"),
    "the API of sessions, which most import": append("sessions/api.ts"),
    "the API of characters, which most APIs import": append("characters/api.ts"),
  };
  const rows = [];
  for (const [saved, save] of Object.entries(saves)) {
    let restarts;
    const once = async (n) => {
      await pause(300);
      const [began, reloaded] = [performance.now(), runo.logged(/^Reloaded/)];
      save(n);
      restarts = (await reloaded).split(",").length;
      await bot.ask("peal", rows.length === 0 ? new RegExp(`tone ${n + 1} `) : /tone/);
      return performance.now() - began;
    };
    const times = await gather(runs * 4, once, 1);
    rows.push({
      saved,
      restarts,
      "median ms": rounded(median(times)),
      "worst ms": rounded(Math.max(...times)),
    });
  }
  await runo.stop();
  rmSync(engine, { recursive: true });
  return rows;
}

/** It holds about 50 MB of small objects in its state, and uses the bell's service if `uses` is set. */
const hoarder = (uses) => `import { definePlugin } from "runo";
const record = (n) => ({ name: "entry " + n, tags: [n, n + 0.5], seen: { at: n } });
export default definePlugin({ name: "hoarder", requires: ${uses ? '["bell/Bell"]' : "[]"}, timeout: 60_000, init(ctx) {
  ctx.state("hoard", () => ({ all: new Map(Array.from({ length: 250_000 }, (_, n) => [n, record(n)])) }));
} });`;

/** Whether a reload's cost grows with the state of plugins that it does not change. */
export async function state({ runs }) {
  const rows = [];
  for (const [beside, source] of [
    ["nothing"],
    ["an unrelated plugin's state", hoarder(false)],
    ["the state of a dependent, which restarts", hoarder(true)],
  ]) {
    const runo = await withBell(
      source && {
        plugins: { ...forBots, "./bell.ts": {}, "./hoarder.ts": {} },
        files: { "bell.ts": bell(0), "hoarder.ts": source },
      },
    );
    const once = async (n) => {
      runo.write("bell.ts", bell(n + 1));
      const began = performance.now();
      await runo.ctl("reload", "bell");
      return performance.now() - began;
    };
    const times = await gather(runs * 4, once, 1);
    rows.push({
      beside,
      "heap MB": rounded((await runo.probe()).kept / 1024),
      "median ms": rounded(median(times)),
      "worst ms": rounded(Math.max(...times)),
    });
    await runo.stop();
  }
  return rows;
}

export async function leaks({ sizes }) {
  const rows = [];
  for (const reloads of sizes.map((size) => 1000 * size)) {
    const runo = await withBell();
    const again = (n) => (runo.write("bell.ts", bell(n)), runo.ctl("reload", "bell"));
    await gather(20, again, 1);
    const before = await runo.probe();
    await gather(reloads, again, 1);
    const after = await runo.probe();
    rows.push({
      reloads,
      "KB kept each": rounded((after.kept - before.kept) / reloads),
      "handles and timers gained": after.handles - before.handles,
    });
    await runo.stop();
  }
  return rows;
}

const PLAY = [
  "look",
  "north",
  "say evening all",
  "south",
  "get rope",
  "inventory",
  "drop rope",
  "who",
  "general anyone about?",
  "map",
  "score",
];

/** Bots join, play and leave the example game while a plugin reloads every second, each in turn. */
export async function soak({ sizes }) {
  const seconds = 600 * Math.max(...sizes);
  const runo = await startRuno({ plugins: { ...forBots, characters: { grace: 2000 } } });
  const names = (await runo.ctl("plugins")).match(/^\S+(?= +on)/gm);
  const end = performance.now() + seconds * 1000;
  const counts = { visits: 0, reloads: 0 };

  const visit = async (lane) => {
    while (performance.now() < end) {
      const bot = await (
        await Bot.connect(runo.ports, ["telnet", "websocket", "compressed"][lane % 3])
      ).enter(nameFor(lane));
      for (const line of PLAY) await bot.ask(line, /> |Enter for more/).then(() => pause(100));
      if (++counts.visits % 2) await bot.ask("quit", /Goodbye/);
      bot.close();
    }
  };
  const reloadAll = async () => {
    for (; performance.now() < end; await pause(1000))
      await runo.ctl("reload", names[counts.reloads++ % names.length]);
  };
  const rows = [];
  const watch = async () => {
    for (let tenth = 1; tenth <= 10; tenth++) {
      await pause(seconds * 100);
      rows.push({
        seconds: (seconds * tenth) / 10,
        ...counts,
        "resident MB": rounded(runo.memory()),
        "kept MB": rounded((await runo.probe()).kept / 1024),
      });
    }
  };
  await Promise.all([gather(50, visit, 50), reloadAll(), watch()]);
  await runo.stop();
  return rows;
}
