import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { existsSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import WebSocket from "ws";
import {
  cli,
  onTestEnd,
  run,
  runo,
  scratch,
  startProcess,
  writeFiles,
} from "../support/game-process.ts";

const bell = (line = "") => `import { definePlugin, Engine } from "runo";

export default definePlugin({
  name: "bell",
  init(ctx) {
    const bell = ctx.state("bell", () => ({ strokes: 0 }));${line}
    ctx.use(Engine).addVerb({
      usage: "ring",
      help: "",
      run() {
        bell.strokes += 1;
        return String(bell.strokes);
      },
    });
  },
});
`;

describe("types", () => {
  const config = { plugins: { "./plugins/bell": {} } };
  const wrong = { "plugins/bell/index.ts": bell("\n    bell.strokes = ctx.name;") };

  test("check fails for one only with --types, which needs no tsconfig", async () => {
    const cwd = scratch({ "game.yaml": config, ...wrong });
    expect((await runo(["check"], { cwd })).code).toBe(0);
    expect(await runo(["check", "--types"], { cwd })).toEqual({
      code: 1,
      output: expect.stringMatching(/^plugins\/bell\/index\.ts:7: .*\[TYPE_ERROR\]\n$/),
    });
  }, 120_000);
});

/** A debugger that binds a breakpoint through source maps, as an editor does. */
async function attach(url, file) {
  const socket = new WebSocket(url);
  onTestEnd(() => socket.terminate());
  const news = new EventEmitter();
  const scripts = [];
  let count = 0;
  socket.on("message", (json) => {
    const { id, method, params, result } = JSON.parse(json);
    if (method === "Debugger.scriptParsed") scripts.push(params);
    news.emit(method ?? `reply ${id}`, params ?? result);
  });
  const post = async (method, params) => {
    socket.send(JSON.stringify({ id: ++count, method, params }));
    return (await once(news, `reply ${count}`))[0];
  };
  await once(socket, "open");
  await post("Debugger.enable");

  async function breakAt(line) {
    await post("Runtime.getIsolateId");
    const mapOf = ({ sourceMapURL }) => JSON.parse(atob(sourceMapURL.split("base64,")[1]));
    const script = scripts.findLast(
      (each) =>
        each.sourceMapURL?.startsWith("data:") &&
        mapOf(each).sources.includes(pathToFileURL(file).href),
    );
    const map = new SourceMap(mapOf(script));
    const lineNumber = [...Array(script.endLine).keys()].find(
      (at) => map.findEntry(at, 999).originalLine === line - 1,
    );
    await post("Debugger.setBreakpoint", { location: { scriptId: script.scriptId, lineNumber } });
  }
  return { post, breakAt, paused: async () => (await once(news, "Debugger.paused"))[0] };
}

test("a breakpoint binds before and after a reload, and the watchdog stops a loop but no pause", async () => {
  const game = await startProcess({
    files: {
      "game.yaml": { loopLimit: 200, plugins: { repl: {}, "./bell": {} } },
      "bell/index.ts": bell(),
    },
    command: [process.execPath, cli, "start", "--inspect=0"],
  });
  const [url] = /ws:\/\/127\.0\.0\.1:\S+/.exec((await game.logged(/debugger/)).msg);
  const { post, breakAt, paused } = await attach(url, join(game.dir, "bell/index.ts"));

  async function ringThrough(line, strokes) {
    await breakAt(line);
    const [pause, ringing] = [paused(), game.ctl("ring")];
    const [{ callFrameId }] = (await pause).callFrames;
    // It stays paused for five times the limit.
    const expression = "for (const end = Date.now() + 1000; Date.now() < end; ); bell.strokes";
    const { result } = await post("Debugger.evaluateOnCallFrame", { callFrameId, expression });
    await post("Debugger.resume");
    expect([result.value, await ringing]).toEqual([
      strokes,
      { code: 0, output: `${strokes + 1}\n` },
    ]);
  }
  await ringThrough(11, 0);

  game.write({ "bell/index.ts": bell("\n\n    bell.strokes += 10;") });
  await post("Debugger.setInstrumentationBreakpoint", {
    instrumentation: "beforeScriptWithSourceMapExecution",
  });
  const [beforeItRuns, reloading] = [paused(), game.ctl("reload", "bell")];
  expect((await beforeItRuns).reason).toBe("instrumentation");
  await post("Debugger.resume");
  expect((await reloading).code).toBe(0);
  await ringThrough(13, 11);
  expect(game.log.filter(({ level }) => level >= 50)).toEqual([]);
  expect((await game.ctl("eval", "for (;;);")).output).toContain("was stopped");
});

test("which names the line of compiled code, before and after a reload", async () => {
  const listening = '\n    ctx.on("bell/rung", () => {});';
  const game = await startProcess({
    plugins: { tracer: {}, "./bell": {} },
    files: { "bell/index.ts": bell(listening) },
  });
  expect((await game.ctl("which", "rung")).output).toMatch(/bell +listens +bell\/index\.ts:7\n/);
  game.write({ "bell/index.ts": bell(`\n${listening}`) });
  await game.ctl("reload", "bell");
  expect((await game.ctl("which", "rung")).output).toContain("bell/index.ts:8\n");
});

test("test --watch runs a plugin's tests again when its zone is saved, with no git", async () => {
  const zone = (name) => ({ "plugins/bell/a.yaml": { zone: "a", rooms: { b: { name } } } });
  const cwd = scratch({
    ...zone("Belfry"),
    "plugins/bell/a.test.ts": `import { expect, startGame, test } from "runo/testing";
test("it", async () => {
  const game = await startGame({ plugins: ["rooms"], world: "./a.yaml" });
  expect(await (await game.join("Ada")).send("look")).toContain("Belfry");
});`,
  });
  const child = spawn(process.execPath, [cli, "test", "bell", "--watch"], { cwd });
  onTestEnd(() => child.kill());
  const lines = createInterface(child.stderr)[Symbol.asyncIterator]();
  async function outcome() {
    for (let next; !(next = await lines.next()).done;)
      if (next.value.includes("Tests:")) return next.value;
  }
  expect(await outcome()).toContain("1 passed");
  writeFiles(cwd, zone("Crypt"));
  expect(await outcome()).toContain("1 failed");
  child.kill();
  await once(child, "close");
}, 120_000);

test("--inspect listens on loopback only", async () => {
  const cwd = scratch({ "game.yaml": "plugins: {}" });
  const { code, output } = await runo(["start", "--inspect=anywhere:0"], { cwd });
  expect([code, output]).toEqual([1, expect.stringContaining("[INSPECT_FAILED]")]);
  expect(existsSync(join(cwd, "data"))).toBe(false);
});

test.each([200, 0])(
  "with a loopLimit of %i, loops in the REPL are stopped and count against nobody",
  async (loopLimit) => {
    const game = await startProcess({
      files: {
        "game.yaml": { loopLimit, plugins: { repl: {}, "./bell": {} } },
        "bell/index.ts": bell(),
      },
    });
    const loops = [
      "ctx.transaction(() => { ctx.checkpoint(state.bell.bell); for (;;) state.bell.bell.strokes++ })",
      "for (;;) await 0",
      "await 0; for (;;) engine.plugins()",
    ];
    const lines = ["const kept = [", "7]", ...loops.slice(0, loopLimit ? 3 : 1), "kept[0] * 6"];
    const script = 'printf "%s\\n" "$@" | "$NODE" "$CLI" repl 2>&1';
    const env = { ...process.env, NODE: process.execPath, CLI: cli };
    const { code, output } = await run("sh", ["-c", script, "sh", ...lines], {
      cwd: game.dir,
      env,
    });
    expect([code, output]).toEqual([
      1,
      expect.stringMatching(/^undefined\n(it ran for \d+ ms.*was stopped\n)+42\n$/),
    ]);
    expect(await game.ctl("ring")).toEqual({ code: 0, output: "1\n" });
    expect(game.log.filter(({ code }) => code === "PLUGIN_LOOPS")).toEqual([]);
  },
);
