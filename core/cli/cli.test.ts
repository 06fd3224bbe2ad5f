import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { cli, run, runo, scratch, startProcess } from "../../test/support/game-process.ts";
import { withPlugin } from "./new.ts";

const greeter = (name) => `({ name: "${name}", init: (ctx) => ctx.log.info("up") })`;

test("plugins load by path and by npm name, in TypeScript, ESM or CommonJS, with their own packages", async () => {
  const game = await startProcess({
    files: {
      "game.yaml": {
        plugins: { "./folder": {}, "./file.js": {}, "runo-esm": {}, "@scope/cjs": {} },
      },
      "folder/index.ts": `import { definePlugin } from "runo"; import name from "helper"; export default definePlugin({ ...${greeter("")}, name: name as string });`,
      "node_modules/helper/index.js": 'module.exports = "folder";',
      "file.js": `export default ${greeter("file")};`,
      "node_modules/runo-esm/package.json":
        '{ "type": "module", "exports": { ".": { "import": "./lib/main.js" } } }',
      "node_modules/runo-esm/lib/main.js": `import { definePlugin } from "runo"; export default definePlugin(${greeter("esm")});`,
      "node_modules/@scope/cjs/package.json": '{ "main": "main" }',
      "node_modules/@scope/cjs/main.js": `module.exports = require("runo").definePlugin(${greeter("cjs")});`,
    },
  });
  expect(game.log.filter(({ msg }) => msg === "up").map(({ plugin }) => plugin)).toEqual([
    "folder",
    "file",
    "esm",
    "cjs",
  ]);
  expect(await game.stop()).toBe(0);
});

test.each(["start", "check"])(
  "%s exits 1 and lists every problem with its file and line",
  async (command) => {
    const cwd = scratch({
      "game.yaml": "plugins:\n  wrold: {}\n  sessions: { loginTimout: 1 }\n  ./bell: {}\n",
      "bell/index.ts": 'import "./part.ts";',
      "bell/part.ts": "\n\nlet = = 1;",
    });
    expect(await runo([command], { cwd })).toEqual({
      code: 1,
      output: [
        'game.yaml:2: there is no plugin "wrold". Did you mean "world"? [PLUGIN_NOT_FOUND]',
        'game.yaml:3: sessions has no setting "loginTimout". Did you mean "loginTimeout"? [CONFIG_UNKNOWN_SETTING]',
        'bell/part.ts:3: Unexpected "=" [PLUGIN_SYNTAX]\n',
      ].join("\n"),
    });
  },
);

test("a missing provider is reported where the plugin is enabled", async () => {
  const { output } = await runo(["check"], {
    cwd: scratch({ "game.yaml": "plugins:\n  sessions: {}\n  characters: {}\n" }),
  });
  expect(output).toBe(
    'game.yaml:3: plugin "characters" needs Storage, which no enabled plugin provides. Enable "storage" in game.yaml. [SERVICE_MISSING]\n',
  );
});

test("check finds the problems of config, world and help in one run, and writes nothing", async () => {
  const cwd = scratch({
    "game.yaml":
      "extends: runo:base\nplugins:\n  world: { path: world }\n  help: { path: help }\n  rooms: { start: 'a:c', crowd: 1 }\n  storage: { fiel: x }\n",
    "world/a.yaml": "zone: a\nrooms:\n  b:\n    name: B\n    exits: { north: nowhere }\n",
    "world/b.yaml": "zone: [",
    "help/x.txt": "one\ntwo</em>",
  });
  const { code, output } = await runo(["check"], { cwd });
  expect(output.match(/^\S+:\d+/gm).sort()).toEqual([
    "game.yaml:5",
    "game.yaml:6",
    "help/x.txt:2",
    "world/a.yaml:5",
    "world/b.yaml:1",
  ]);
  expect([code, existsSync(join(cwd, "data"))]).toEqual([1, false]);
});

test.each([
  ["a raw timer that throws", 'setTimeout(() => {\nthrow new Error("stray"); })'],
  ["a promise that nobody awaits", 'void (async () => {\nthrow new Error("stray"); })()'],
])("%s is logged against its plugin with the line, and the game goes on", async (_, stray) => {
  const source = `import { Engine } from "runo";\nexport default { name: "bell", init: (ctx) => ctx.use(Engine).addVerb({ usage: "ring", run() { ${stray}; return "rung"; } }) };`;
  const game = await startProcess({
    files: { "game.yaml": { plugins: { "./bell": {} } }, "bell/index.ts": source },
  });
  await game.ctl("ring");
  expect(await game.logged(/stray/)).toMatchObject({
    plugin: "bell",
    msg: expect.stringMatching(/^bell\/index\.ts:3: /),
  });
  expect(await game.ctl("ring")).toEqual({ code: 0, output: "rung\n" });
});

test("a fault in a shipped plugin names its source line too", async () => {
  const source = `import { Storage } from "runo/storage";
export default { name: "bell", requires: [Storage], init: (ctx) => void ctx.attempt("storing", () => ctx.use(Storage).collection("a").delete("\\0")) };`;
  const game = await startProcess({
    files: { "game.yaml": { plugins: { storage: {}, "./bell.js": {} } }, "bell.js": source },
  });
  expect((await game.logged(/storing failed/)).err.stack).toMatch(
    /at checkKey \(.*plugins\/base\/storage\/collection\.ts:\d+:\d+\)/,
  );
});

describe("ctl", () => {
  const start = () =>
    startProcess({
      files: {
        "game.yaml": { plugins: { "./bell": {} } },
        "bell/index.ts": `export default ${greeter("bell")}`,
      },
    });

  test("it reloads, disables and enables, and exits 1 when that fails", async () => {
    const game = await start();
    expect(await game.ctl("reload", "bell")).toMatchObject({
      code: 0,
      output: expect.stringContaining("started bell"),
    });
    expect((await game.ctl("disable", "bell")).output).toContain("stopped bell");
    expect((await game.ctl("plugins")).output).toMatch(/bell +off/);
    expect((await game.ctl("enable", "bell")).output).toContain("started bell");
    expect(await game.ctl("reload", "bel")).toMatchObject({
      code: 1,
      output: expect.stringContaining('Did you mean "bell"?'),
    });
    expect(await game.ctl("enable")).toMatchObject({
      code: 1,
      output: expect.stringContaining("usage: runo ctl enable <plugin>"),
    });
    game.write({ "bell/index.ts": "\n}" });
    expect(await game.ctl("reload", "bell")).toMatchObject({
      code: 1,
      output: expect.stringContaining("bell/index.ts:2"),
    });
  });

  test("only the owner can open its socket, and a second game on the same data is refused", async () => {
    const game = await start();
    expect(statSync(join(game.dir, "data/control.sock")).mode & 0o777).toBe(0o600);
    expect(await runo(["start"], { cwd: game.dir })).toMatchObject({
      code: 1,
      output: expect.stringContaining("[DATA_IN_USE]"),
    });
    expect((await game.ctl("plugins")).code).toBe(0);

    await game.stop("SIGKILL");
    expect((await game.ctl("plugins")).output).toContain("no game is running");
    expect((await (await startProcess({ dir: game.dir })).ctl("plugins")).code).toBe(0);
  });

  test("it works when the data folder's path is too long for a socket", async () => {
    const game = await startProcess({
      files: { "game.yaml": { dataDir: "d".repeat(120), plugins: {} } },
    });
    expect((await game.ctl("reload")).output).toBe("No plugin has changed.\n");
    await game.stop();
  });
});

test("init makes a game that checks out and whose tests pass, and new adds a plugin that is tested alone", async () => {
  const cwd = join(scratch(), "my game");
  expect((await runo(["init", cwd])).code).toBe(0);
  expect((await runo(["new", "tide-clock"], { cwd })).code).toBe(0);
  expect(await runo(["check", "--types"], { cwd })).toEqual({
    code: 0,
    output: expect.stringMatching(/^config\/game\.yaml: \d+ plugins, no problems\.\n$/),
  });
  expect((await run("npx", ["--no-install", "tsc", "-v"], { cwd })).output).toMatch(/^Version/);
  const [launch] = JSON.parse(
    readFileSync(join(cwd, ".vscode/launch.json"), "utf8"),
  ).configurations;
  expect(existsSync(launch.program.replace("${workspaceFolder}", cwd))).toBe(true);
  expect(await run("npm", ["test", "--", "--runInBand"], { cwd })).toMatchObject({
    code: 0,
    output: expect.stringContaining("Tests:       3 passed"),
  });
  expect((await runo(["test", "tide-clock"], { cwd })).output).toContain(
    "Tests:       1 passed, 1 total",
  );

  const schema = (name) => JSON.parse(readFileSync(join(cwd, "config/schemas", name), "utf8"));
  expect(
    schema("config.json").properties.plugins.properties.rooms.anyOf[0].properties,
  ).toHaveProperty("start");
  expect(schema("zone.json").properties.rooms.additionalProperties.properties).toHaveProperty(
    "exits",
  );

  for (const again of [
    ["init", "."],
    ["new", "tide-clock"],
    ["new", "../up"],
    ["new", "rooms"],
  ])
    expect((await runo(again, { cwd })).code).toBe(1);
}, 240_000);

test.each([
  [
    "plugins:\n    a: {}  # why\n\n# last\nname: A\n",
    "plugins:\n    a: {}  # why\n    ./b: {}\n\n# last\nname: A\n",
  ],
  [
    "plugins:\n  a:\n    x: 1 # why\nname: A\n",
    "plugins:\n  a:\n    x: 1 # why\n  ./b: {}\nname: A\n",
  ],
  ["plugins:\n  a:\nname: A\n", "plugins:\n  a:\n  ./b: {}\nname: A\n"],
  ["plugins:\n  a: {}", "plugins:\n  a: {}\n  ./b: {}\n"],
  ["# why\nname: A", "# why\nname: A\nplugins:\n  ./b: {}\n"],
  ["# why\nplugins: { a: {} }\n", "# why\nplugins: { a: {}, ./b: {} }\n"],
  ["# why\nplugins:\n", "# why\nplugins:\n  ./b: {}\n"],
])("enabling a plugin in %j keeps the rest", (before, after) => {
  expect(withPlugin(before, "./b")).toBe(after);
  expect(parse(after).plugins["./b"]).toEqual({});
});

test("a SQLite driver that cannot load is not blamed on the data", async () => {
  const cwd = scratch({ "game.yaml": "plugins:\n  storage: {}\n" });
  const { code, output } = await run(process.execPath, ["--no-addons", cli, "start"], { cwd });
  expect(code).toBe(1);
  expect(output).toMatch(/^game\.yaml:2: .*driver does not load.*\[DATA_NO_DRIVER\]\n$/);
});

test("check proves a world under runo:base too, and only --strict fails for its warnings", async () => {
  const cwd = scratch({
    "game.yaml": "extends: runo:base\nplugins:\n  world: { path: world }\n",
    "own.yaml": "extends: ./game.yaml\nplugins:\n  ./proof.js: {}\n",
    "proof.js": `export default ${greeter("proof")};`,
    "world/a.yaml": "zone: a\nrooms:\n  b: { name: B }\n  c: { name: C }\n",
  });
  const output = expect.stringContaining(
    'warning: world/a.yaml:4: the room "a:c" cannot be reached',
  );
  expect(await runo(["check"], { cwd })).toEqual({ code: 0, output });
  expect(await runo(["check", "--strict"], { cwd })).toEqual({ code: 1, output });
  expect(await runo(["check", "--strict", "--config", "own.yaml"], { cwd })).toMatchObject({
    code: 0,
  });
});
