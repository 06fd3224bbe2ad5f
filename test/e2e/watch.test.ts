import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { askControl } from "../../core/host/control-socket.ts";
import { root, scratch, startProcess, testConfig } from "../support/game-process.ts";

const bell = (body, imports = "") => `${imports}import { definePlugin, Engine, z } from "runo";
export default definePlugin({
  name: "bell",
  config: z.object({ tone: z.string().default("ding") }),
  timeout: 2000,
  init(ctx) {
    const bell = ctx.state("bell", () => ({ strokes: 0 }));
    ${body}
  },
});`;
const ringing = (word) =>
  `ctx.use(Engine).addVerb({ usage: "ring", help: "", run: () => ${word} + " " + ++bell.strokes });`;
const config = (settings = {}) => ({ dataDir: "data", plugins: { "./bell": settings } });

async function start(files = {}) {
  const game = await startProcess({
    watch: true,
    files: { "game.yaml": config(), "bell/index.ts": bell(ringing('"one"')), ...files },
  });
  const outcome = (act) => {
    const from = game.log.length;
    act();
    return game.logged(/^Reloaded|^reload refused/, from).then(({ msg }) => msg);
  };
  return {
    ...game,
    outcome,
    save: (changed) => outcome(() => game.write(changed)),
    ring: async () => (await askControl(join(game.dir, "data"), ["ring"])).text,
  };
}

test("a saved plugin runs its new code on the old state", async () => {
  const game = await start();
  expect(await game.ring()).toBe("one 1");
  expect(await game.save({ "bell/index.ts": bell(ringing('"two"')) })).toMatch(/started bell/);
  expect(await game.ring()).toBe("two 2");
});

test.each([
  ["a syntax error", bell("const = 1;"), /bell\/index\.ts:8: .*\[PLUGIN_SYNTAX\]/],
  [
    "a throw at import",
    bell("", '\n\nthrow new Error("no");'),
    /bell\/index\.ts:3: .*no \[PLUGIN_IMPORT_FAILED\]/,
  ],
  [
    "a throw in init",
    bell('bell.strokes = 99;\nthrow new Error("no");'),
    /bell\/index\.ts:9: .*no \[PLUGIN_FAILED\]/,
  ],
  [
    "a throw in a migration",
    bell("").replace(
      "0 }))",
      '0 }), { version: 2, migrate(old) { old.strokes = 99; throw new Error("no"); } })',
    ),
    /bell\/index\.ts:7: .*no \[PLUGIN_FAILED\]/,
  ],
  [
    "an init that never resolves",
    bell("bell.strokes = 99; return new Promise(() => {});"),
    /bell\/index\.ts:6: .*\[PLUGIN_TIMEOUT\]/,
  ],
  [
    "an init that loops for ever",
    bell("for (;;) bell.strokes++;"),
    /bell\/index\.ts:[68]: .*\[PLUGIN_TIMEOUT\]/,
  ],
  ["a file with no plugin in it", "", /bell\/index\.ts:1: .*\[PLUGIN_INVALID\]/],
])("after %s the old version goes on, and the next good save works", async (_, source, message) => {
  const game = await start();
  await game.ring();
  expect(await game.save({ "bell/index.ts": source })).toMatch(message);
  expect(await game.ring()).toBe("one 2");
  await game.save({ "bell/index.ts": bell(ringing('"two"')) });
  expect(await game.ring()).toBe("two 3");
});

test.each(["bell/word.ts", "shared/word.ts"])(
  "creating the missing import %s completes the reload, and it is watched",
  async (file) => {
    const game = await start({ "shared/other.ts": "" });
    expect(
      await game.save({
        "bell/index.ts": bell(ringing("word"), `import { word } from "../${file}";`),
      }),
    ).toMatch(/Could not resolve/);
    expect(await game.save({ [file]: 'export const word = "new";' })).toMatch(/started bell/);
    await game.save({ [file]: 'export const word = "newer";' });
    expect(await game.ring()).toBe("newer 1");
  },
);

test("an editor's atomic saves are each picked up", async () => {
  const game = await start();
  for (const word of ["a", "b", "c"]) {
    await game.outcome(() => {
      game.write({ "bell/.index.ts.tmp": bell(ringing(`"${word}"`)) });
      renameSync(join(game.dir, "bell/.index.ts.tmp"), join(game.dir, "bell/index.ts"));
    });
    expect(await game.ring()).toMatch(new RegExp(`^${word} `));
  }
});

test("a burst of changes, as from a checkout, makes one reload", async () => {
  const parts = (word) =>
    Object.fromEntries(
      [1, 2, 3, 4, 5].map((n) => [`bell/part${n}.ts`, `export const p${n} = "${word}";`]),
    );
  const imports = [1, 2, 3, 4, 5].map((n) => `import { p${n} } from "./part${n}.ts";`).join("");
  const game = await start({
    ...parts("a"),
    "bell/index.ts": bell(ringing("p1 + p2 + p3 + p4 + p5"), imports),
  });
  // With the game paused, the whole burst is there when it next looks, however slow this machine is.
  await game.outcome(() => {
    game.child.kill("SIGSTOP");
    for (const file of Object.keys(parts(""))) rmSync(join(game.dir, file));
    game.write(parts("b"));
    game.child.kill("SIGCONT");
  });
  expect(await game.ring()).toBe("bbbbb 1");
  expect(game.log.filter(({ msg }) => /reload/i.test(msg))).toHaveLength(1);
});

test("a plugin whose folder is removed and made again is still watched", async () => {
  const game = await start();
  expect(await game.outcome(() => rmSync(join(game.dir, "bell"), { recursive: true }))).toMatch(
    /PLUGIN_NOT_FOUND/,
  );
  expect(await game.ring()).toBe("one 1");
  await game.outcome(() => {
    mkdirSync(join(game.dir, "bell"));
    game.write({ "bell/index.ts": bell(ringing('"two"')) });
  });
  expect(await game.ring()).toBe("two 2");
});

test("a saved API reaches the plugins that import it, and a broken one is refused with its line", async () => {
  // It runs a copy of the engine, so that the test edits nothing in the repository.
  const dir = scratch({
    "game.yaml": config(),
    "bell/index.ts": bell(ringing('zoneOf("a:b")'), 'import { zoneOf } from "runo/world";'),
  });
  for (const part of ["package.json", "dist", "plugins/world/world"])
    cpSync(join(root, part), join(dir, "engine", part), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(dir, "engine/node_modules"));
  const command = [process.execPath, "engine/dist/cli.js", "start", "--watch"];
  const game = await startProcess({ dir, command });
  const api = readFileSync(join(root, "plugins/world/world/api.ts"), "utf8");
  const save = async (text) => {
    const from = game.log.length;
    game.write({ "engine/plugins/world/world/api.ts": text });
    return (await game.logged(/^Reloaded|^reload refused/, from)).msg;
  };
  const ring = async () => (await game.ctl("ring")).output.trim();

  const broken = `throw new Error("no");\n${api}`;
  // The second time, what is left of the first try must not pass for a module.
  for (const text of [broken, broken])
    expect(await save(text)).toMatch(/world\/api\.ts:1: .*no \[PLUGIN_IMPORT_FAILED\]/);
  expect(await ring()).toBe("a 1");
  expect(await save(api.replace("id.slice(0, ", "id.slice(1 + "))).toMatch(/started bell/);
  expect(await ring()).toBe("b 2");
});

test("a broken plugin does not hold up another", async () => {
  const horn = (word) => `import { Engine } from "runo";
    export default { name: "horn", init: (ctx) => ctx.use(Engine).addVerb({ usage: "blow", help: "", run: () => "${word}" }) };`;
  const game = await start({
    "horn.js": horn("one"),
    "game.yaml": { dataDir: "data", plugins: { "./bell": {}, "./horn.js": {} } },
  });
  await game.save({ "bell/index.ts": "{" });
  expect(await game.save({ "horn.js": horn("two") })).toMatch(/started horn/);
  expect((await game.ctl("blow")).output).toBe("two\n");
});

test("saving the config reconfigures, disables and enables, and a bad one is refused whole", async () => {
  const game = await start({ "bell/index.ts": bell(ringing("ctx.config.tone")) });
  await game.save({ "game.yaml": config({ tone: "dong" }) });
  expect(await game.ring()).toBe("dong 1");

  const bad = { dataDir: "data", plugins: { "./bell": { tone: "clang" }, wrold: {} } };
  expect(await game.save({ "game.yaml": bad })).toMatch(
    /game\.yaml:5: there is no plugin "wrold"\. Did you mean "world"\?/,
  );
  expect(await game.ring()).toBe("dong 2");

  expect(await game.save({ "game.yaml": config(false) })).toMatch(/stopped bell/);
  expect(await game.ring()).toMatch(/no verb "ring"/);
  await game.save({ "game.yaml": config() });
  expect(await game.ring()).toBe("ding 3");
});

test("a newly enabled plugin that is broken starts once it is fixed", async () => {
  const game = await start({ "horn/index.ts": "{" });
  await game.save({ "game.yaml": { dataDir: "data", plugins: { "./bell": {}, "./horn": {} } } });
  expect(await game.save({ "horn/index.ts": 'export default { name: "horn" };' })).toMatch(
    /started horn/,
  );
});

test("a zone file is picked up when saved, and a bad one is refused with its line", async () => {
  const zone = (name) => `zone: a\nrooms:\n  b:\n    ${name}\n`;
  const game = await start({
    "game.yaml": testConfig({ world: { path: "world" } }),
    "world/a.yaml": zone("name: B"),
  });
  expect(await game.save({ "world/a.yaml": zone("nmae: C") })).toMatch(
    /world\/a\.yaml:3: rooms\.b needs the key "name"/,
  );
  game.write({ "world/a.yaml": zone("name: C"), "world/more/c.yaml": "zone: c" });
  expect((await game.logged(/zones updated/)).msg).toMatch(/\ba\b/);
  await game.logged(/zones updated.*\bc\b/);
});

describe("a folder that is replaced", () => {
  const zone = (id, name) => `zone: ${id}\nname: ${name}\n`;
  const lister = bell(
    'const world = ctx.use(World); ctx.use(Engine).addVerb({ usage: "ring", help: "", run: () => [...world.zones()].map(({ name }) => name).sort().join() }); ctx.on(ZonesChanged, ({ zones }) => zones.forEach((id) => ctx.log.info(`${id} is ${world.zone(id)?.name ?? "gone"}`)));',
    'import { World, ZonesChanged } from "runo/world";',
  ).replace("timeout:", "requires: [World], timeout:");
  async function startWorld() {
    const game = await start({
      "game.yaml": { dataDir: "data", plugins: { "./bell": {}, world: { path: "world" } } },
      "bell/index.ts": lister,
      "world/a.yaml": zone("a", "A1"),
      "world/far/b.yaml": zone("b", "B1"),
      "next/a.yaml": zone("a", "A2"),
      "next/far/b.yaml": zone("b", "B2"),
    });
    const at = (name) => join(game.dir, name);
    const gone = () => game.log.filter(({ msg }) => /is gone/.test(msg)).map(({ msg }) => msg);
    return { ...game, at, gone, move: (from, to) => renameSync(at(from), at(to)) };
  }

  test.each([
    ["by two renames", ({ move }) => (move("world", "last"), move("next", "world"))],
    ["by a link", ({ at, move }) => (move("world", "last"), symlinkSync("next", at("world")))],
    ["inside the world", ({ move }) => (move("world/far", "last"), move("next/far", "world/far"))],
    [
      "by a delete and a copy",
      ({ at }) => (
        rmSync(at("world"), { recursive: true }),
        cpSync(at("next"), at("world"), { recursive: true })
      ),
    ],
  ])("%s is read again, and still watched", async (_, replace) => {
    const game = await startWorld();
    replace(game);
    await game.logged(/b is B2/);
    game.write({ "world/far/b.yaml": zone("b", "B3") });
    await game.logged(/b is B3/);
    expect(game.gone()).toEqual([]);
  });

  test("slowly loses no zone, and only the one that never comes back goes", async () => {
    const game = await startWorld();
    game.write({ "world/c.yaml": zone("c", "C1") });
    await game.logged(/c is C1/);
    expect(await game.outcome(() => game.move("world", "last"))).toMatch(
      /there is no folder world/,
    );
    game.write({ "world/a.yaml": zone("a", "A2") });
    await game.logged(/a is A2/);
    game.write({ "world/moved.yaml": zone("b", "B2") });
    await game.logged(/c is gone/);
    expect([await game.ring(), game.gone()]).toEqual(["A2,B2", ["c is gone"]]);
  });

  test("holds a plugin, behind a link, and the plugin is reloaded and still watched", async () => {
    const game = await start({ "next/index.ts": bell(ringing('"two"')) });
    await game.outcome(() => {
      renameSync(join(game.dir, "bell"), join(game.dir, "last"));
      symlinkSync("next", join(game.dir, "bell"));
    });
    expect(await game.ring()).toBe("two 1");
    await game.outcome(() => {
      symlinkSync("last", join(game.dir, "link"));
      renameSync(join(game.dir, "link"), join(game.dir, "bell"));
    });
    expect(await game.ring()).toBe("one 2");
    await game.save({ "last/index.ts": bell(ringing('"three"')) });
    expect(await game.ring()).toBe("three 3");
  });
});
