import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pause } from "./pause.ts";

/** Parts of the package `yaml`, each of which needs those before it. One that a later version lacks is passed over. */
const PARTS = [
  "nodes/Alias.js",
  "stringify/stringify.js",
  "nodes/YAMLSeq.js",
  "schema/common/map.js",
  "schema/core/schema.js",
  "schema/yaml-1.1/schema.js",
  "doc/Document.js",
  "compose/compose-collection.js",
  "compose/composer.js",
  "parse/parser.js",
];

async function load() {
  const requireHere = createRequire(import.meta.url);
  const entry = requireHere.resolve("yaml");
  for (const file of PARTS.map((part) => join(dirname(entry), part)).filter(existsSync)) {
    requireHere(file);
    await pause();
  }
  const [{ Draft }, rewriting] = [await import("./draft.ts"), await import("./rewrite.ts")];
  await pause();
  // The first run of the parser and the writer compiles them.
  rewriting.rewrite("", "a:\n  b: { c: d }\n", { a: { b: { c: "d" } } }, ["a", "e"], { f: ["g"] });
  await pause();
  return { Draft, essence: rewriting.essence };
}

let loading: ReturnType<typeof load> | undefined;

/**
 * Editing YAML takes a library of its own, which most runs of a game never need. Loaded in one piece,
 * it would hold players up for longer than a save may.
 */
export const loadEditing = (): ReturnType<typeof load> => (loading ??= load());
