import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";

/**
 * The files that each source file under some folders imports, for types or for code, at the top
 * or later. `modules` gives the files that bare names such as `runo/rooms` stand for.
 */
export function importGraph(folders, modules = new Map()) {
  const files = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => /\.(tsx?|mjs)$/.test(file));
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.map(({ fileName }) =>
        fileName.startsWith(".") ? resolve(dirname(file), fileName) : modules.get(fileName),
      )
      .filter((target) => target && existsSync(target));
  return new Map(files.map((file) => [file, importsOf(file)]));
}

/** A circle for each import that leads back to a file which is still being followed. */
export function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  const follow = (file, trail) => {
    if (trail.includes(file)) return void circles.push([...trail.slice(trail.indexOf(file)), file]);
    if (done.has(file)) return;
    for (const target of new Set(graph.get(file))) follow(target, [...trail, file]);
    done.add(file);
  };
  for (const file of [...graph.keys()].sort()) follow(file, []);
  return circles;
}
