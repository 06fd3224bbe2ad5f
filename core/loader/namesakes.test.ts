import { join } from "node:path";
import { startGame } from "runo/testing";
import { root, scratch, startProcess, testConfig } from "../../test/support/game-process.ts";
import { locatePlugin } from "./locate.ts";
import { shippedFolder } from "./shipped.ts";

const own = (name) => `import { Engine } from "runo";
export default {
  name: "${name}",
  init: (ctx) => ctx.use(Engine).addVerb({ usage: "whose", help: "", run: () => "ours" }),
};`;
const standard = join(root, "config", "standard.yaml");

test("a game's plugin replaces the preset's of the same name, and switching it off brings none back", async () => {
  const game = await startProcess({
    base: standard,
    plugins: { "./copies.ts": {} },
    files: { "copies.ts": own("instances") },
  });
  expect((await game.ctl("whose")).output).toBe("ours\n");
  expect((await game.ctl("disable", "instances")).output).not.toMatch(/started/);
});

test("the test kit runs the game's plugin too", async () => {
  const dir = scratch({
    "game.yaml": testConfig({ "./copies.ts": {} }, standard),
    "copies.ts": own("instances"),
  });
  const game = await startGame({ config: join(dir, "game.yaml") });
  expect(await game.ctl("whose")).toBe("ours");
});

test.each([
  ["a package that imports runo wins", "instances", own("instances"), {}, true],
  ["a package that the game lists wins", "instances", "", { instances: "1" }, true],
  ["a library that came with another loses", "instances", "", {}, false],
  ["a package named as in runo:base loses", "mail", own("mail"), { mail: "1" }, false],
  [
    "a package with another name of the first release loses",
    "gossip",
    own("gossip"),
    { gossip: "1" },
    false,
  ],
])("against a shipped plugin, %s", (_, name, code, dependencies, wins) => {
  const dir = scratch({
    "package.json": JSON.stringify({ dependencies }),
    [`node_modules/${name}/index.js`]: code,
  });
  expect(locatePlugin(name, { file: join(dir, "game.yaml") }).root).toBe(
    wins ? join(dir, "node_modules", name) : shippedFolder(name),
  );
});
