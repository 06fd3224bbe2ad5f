import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root, startProcess } from "../../../test/support/game-process.ts";

const bell = (line = "") => `import { definePlugin } from "runo";

export default definePlugin({
  name: "bell",
  init(ctx) {
    const bell = ctx.state("bell", () => ({ strokes: 0 }));${line}
  },
});
`;
const files = {
  "game.yaml": { plugins: { typecheck: {}, "./plugins/bell": {} } },
  "tsconfig.json": readFileSync(join(root, "core/cli/templates/game/tsconfig.json"), "utf8"),
};
const wrong = { "plugins/bell/index.ts": bell("\n    bell.strokes = ctx.name;") };

test("under --watch an error is logged with its line, after a reload that it does not stop", async () => {
  const game = await startProcess({
    files: { ...files, "plugins/bell/index.ts": bell() },
    watch: true,
  });
  game.write(wrong);
  const error = await game.logged(/TYPE_ERROR/);
  expect(error.msg).toMatch(/^plugins\/bell\/index\.ts:7: Type 'string' is not assignable/);
  expect(game.log.indexOf(await game.logged(/^Reloaded/))).toBeLessThan(game.log.indexOf(error));

  game.write({ "plugins/bell/index.ts": bell() });
  await game.logged(/types are right again/);
  game.write({ "plugins/bell/index.test.ts": 'import { strat } from "runo/testing";' });
  await game.logged(/^plugins\/bell\/index\.test\.ts:1: .*'strat'/);
  await game.stop();
}, 180_000);
