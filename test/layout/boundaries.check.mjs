import assert from "node:assert/strict";
import { test } from "node:test";
import { ESLint } from "eslint";
import ts from "typescript-eslint";
import { root } from "../release/releases.mjs";

// The rules on imports need no types, which are slow to load.
const linter = new ESLint({ cwd: root, overrideConfig: ts.configs.disableTypeChecked });

async function complaints(filePath, code) {
  const [{ messages }] = await linter.lintText(code, { filePath });
  return messages.map(({ message }) => message).join("\n");
}

for (const [file, code, complaint] of [
  ["plugins/world/rooms/new.ts", 'import "runo/combat";', /rpg is built on world/],
  ["plugins/base/help/deep/new.ts", 'export type * from "runo/web";', /portals is built on base/],
  ["plugins/world/rooms/new.ts", 'await import("runo/admin");', /ops is built on world/],
  ["plugins/world/rooms/new.ts", 'import "../items/api.ts";', /imports its own files/],
  ["game/plugins/tides/new.ts", 'import "../../../core/index.ts";', /imports its own files/],
  ["core/host/new.ts", 'import "runo/rooms";', /core imports neither/],
  ["core/cli/new.ts", 'import "../../plugins/world/rooms/api.ts";', /core imports neither/],
  ["core/kernel/new.ts", 'import "../text/text.ts";', /only its own files/],
]) {
  test(`the linter refuses ${code} in ${file}`, async () => {
    assert.match(await complaints(file, code), complaint);
  });
}

test("the linter lets a plugin import its own group and earlier ones", async () => {
  const code = 'import "runo"; import "runo/stats"; import "runo/rooms"; import "./views.ts";';
  assert.equal(await complaints("plugins/rpg/combat/new.ts", code), "");
});
