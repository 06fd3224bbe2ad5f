// Starts the process under test, and reads its costs from Linux's /proc.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const MODES = ["one process", "supervised"];
const running = new Set();
process.on("exit", () => running.forEach((child) => child.kill("SIGKILL")));

export async function startServer(args, { cwd, env } = {}) {
  const began = performance.now();
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  running.add(child);
  const exited = once(child, "exit");
  const ports = {};
  let world = [];
  const waiting = new Set();
  const logged = (pattern) => new Promise((resolve) => waiting.add({ pattern, resolve }));
  createInterface(child.stdout).on("line", (json) => {
    // Flags such as --trace-gc write here too.
    if (!json.startsWith("{")) return console.error(json);
    const { msg, level, listener, port, pid } = JSON.parse(json);
    if (msg === "the world is up") world = [pid];
    if (listener) ports[listener] = port;
    if (level >= 50) console.error(`  server: ${msg}`);
    for (const each of waiting)
      if (each.pattern.test(msg) && waiting.delete(each)) each.resolve(msg);
  });
  if (Array.isArray(await Promise.race([logged(/^ready$/), exited])))
    throw new Error("the server did not start");

  /** A file of /proc for the process, and for its world process if it has one. */
  const proc = (name) =>
    [child.pid, ...world].map((pid) => readFileSync(`/proc/${pid}/${name}`, "utf8"));
  const sum = (numbers) => numbers.reduce((all, each) => all + Number(each), 0);
  return {
    pid: child.pid,
    pids: () => [child.pid, ...world],
    ports,
    logged,
    readyMs: performance.now() - began,
    /** Of all its threads, in microseconds. Linux counts it in steps of 10 ms. */
    cpu: () =>
      sum(proc("stat").flatMap((stat) => stat.replace(/.*\) /, "").split(" ").slice(11, 13))) *
      10_000,
    /** Resident memory in MB; with `VmHWM`, its peak. */
    memory: (field = "VmRSS") =>
      sum(proc("status").map((status) => parseInt(status.split(`${field}:`)[1]))) / 1024,
    async stop() {
      child.kill();
      await exited;
      running.delete(child);
    },
  };
}

/** Milliseconds so far in which this machine's processors waited for its disk, or were taken by its host. */
export function heldUp() {
  const ticks = readFileSync("/proc/stat", "utf8").split(/\s+/).map(Number);
  return { disk: ticks[5] * 10, host: ticks[8] * 10 };
}

const probe = `import { monitorEventLoopDelay } from "node:perf_hooks";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Engine } from "runo";
export default { name: "probe", init(ctx) {
  ctx.use(Engine).addVerb({ usage: "probe", help: "", async run() {
    setFlagsFromString("--expose-gc");
    for (let n = 0; n < 3; n++) await new Promise(setImmediate).then(() => runInNewContext("gc")());
    const { used_heap_size, external_memory } = getHeapStatistics();
    return JSON.stringify({ kept: (used_heap_size + external_memory) / 1024, handles: process.getActiveResourcesInfo().length });
  } });
  const delay = monitorEventLoopDelay({ resolution: 10 });
  let collection = 0;
  const observer = new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) collection = Math.max(collection, duration);
  });
  ctx.effect(() => (delay.disable(), observer.disconnect()));
  ctx.use(Engine).addVerb({ usage: "stalls", help: "", run() {
    const longest = { stall: delay.max / 1e6, collection };
    collection = 0;
    delay.reset();
    if (delay.enable()) observer.observe({ entryTypes: ["gc"] });
    return JSON.stringify(longest);
  } });
} };`;

/** Settings that let thousands of bots register quickly from one address. They do not touch play. */
export const forBots = { guard: false, accounts: { hash: { memory: 8, passes: 1 } } };

/** A Runo game on free ports in a scratch folder: the example game, unless `base` says otherwise. */
export async function startRuno({
  plugins = {},
  files = {},
  base = "config/game.yaml",
  watch = false,
  mode = MODES[0],
  env,
  engine = root,
} = {}) {
  const dir = mkdtempSync(join(tmpdir(), "runo-bench-"));
  const write = (name, content) => {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), typeof content === "string" ? content : stringify(content));
  };
  const all = { telnet: { port: 0, artWait: 0 }, web: { port: 0 }, "./probe.js": {}, ...plugins };
  for (const [name, content] of Object.entries({ ...files, "probe.js": probe }))
    write(name, content);
  write("game.yaml", { extends: join(engine, base), dataDir: "data", plugins: all });

  const flags = process.env.RUNO_BENCH_FLAGS?.split(" ") ?? [];
  const server = await startServer(
    [
      ...flags,
      join(engine, "dist/cli.js"),
      "start",
      ...(watch ? ["--watch"] : []),
      ...(mode === MODES[1] ? ["--supervise"] : []),
    ],
    { cwd: dir, env },
  );
  async function ctl(...words) {
    const socket = connect(join(dir, "data/control.sock"));
    socket.write(`${JSON.stringify({ words, cwd: dir })}\n`);
    const { ok, text } = JSON.parse(Buffer.concat(await socket.toArray()));
    if (!ok) throw new Error(text);
    return text;
  }
  return {
    ...server,
    dir,
    write,
    ctl,
    /** What is still in use after a full collection, in KB, and the number of open handles and timers. */
    probe: async () => JSON.parse(await ctl("probe")),
    /** Since it was last asked: the longest stall of the world's event loop, and its longest pause to collect garbage, in ms. */
    stalls: async () => JSON.parse(await ctl("stalls")),
    stop: () => server.stop().then(() => rmSync(dir, { recursive: true })),
  };
}
