import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { test } from "node:test";
import { publicModules, root } from "../release/releases.mjs";
import { circlesIn, importGraph } from "./import-graph.mjs";

const circlesUnder = (dir, folders, modules) =>
  circlesIn(
    importGraph(
      folders.map((folder) => join(dir, folder)),
      modules,
    ),
  ).map((circle) => circle.map((file) => relative(dir, file)).join(" -> "));

test("no files import each other in a circle", () => {
  assert.deepEqual(circlesUnder(root, ["core", "plugins", "game", "test"], publicModules()), []);
});

test("a circle is found through types, re-exports, later imports and runo/NAME", (t) => {
  const dir = mkdtempSync(join(tmpdir(), "runo-"));
  t.after(() => rmSync(dir, { recursive: true }));
  for (const [name, text] of Object.entries({
    "a.ts": 'export * from "./b.ts";',
    "b.ts": 'import type { C } from "runo/c";',
    "c.ts": 'const later = () => import("./a.ts");',
    "d.ts": 'import "./a.ts"; import "./c.ts"; // import "./d.ts";',
  }))
    writeFileSync(join(dir, name), text);
  assert.deepEqual(circlesUnder(dir, ["."], new Map([["runo/c", join(dir, "c.ts")]])), [
    "a.ts -> b.ts -> c.ts -> a.ts",
  ]);
});
