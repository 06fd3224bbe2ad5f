import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { packageRoot } from "../config/package-root.ts";
import { valueAt } from "../config/validate.ts";
import { RunoError, shortPath, type Place } from "../kernel/errors.ts";
import { didYouMean } from "../text/suggest.ts";
import { isOwnPackage } from "./namesakes.ts";
import { shippedFolder, shippedPlugins } from "./shipped.ts";

/** Where a plugin's source is. */
export interface Location {
  entry: string;
  /** Its folder, or its file if it has no folder of its own. */
  root: string;
}

const EXTENSIONS = [".ts", ".mts", ".js", ".mjs", ".cjs"];

const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

/** Finds the plugin that a config key names: by path, among those shipped, or in node_modules. */
export function locatePlugin(key: string, place: Place): Location {
  const refuse = (cause: string, remedy: string) =>
    new RunoError({ code: "PLUGIN_NOT_FOUND", ...place, cause, remedy });
  if (isAbsolute(key)) {
    const file = ["", ...EXTENSIONS].map((extension) => key + extension).find(isFile);
    const source = file ? { entry: realpathSync(file), root: realpathSync(file) } : inFolder(key);
    if (source) return source;
    throw refuse(
      `there is no plugin at ${shortPath(key)}.`,
      "A plugin is a file, or a folder with an index.ts or index.js; its path is relative to this file.",
    );
  }
  const shipped = inFolder(shippedFolder(key));
  const configFile = place.file ?? join(process.cwd(), "config");
  const folders = [configFile, ...(shipped ? [] : [join(packageRoot, "package.json")])]
    .flatMap((from) => createRequire(from).resolve.paths("runo") ?? [])
    .map((modules) => join(modules, key));
  for (const folder of folders.filter(existsSync)) {
    const found = inFolder(folder);
    if (found && (!shipped || isOwnPackage(key, configFile, folder, found.entry))) return found;
  }
  if (shipped) return shipped;
  const remedy =
    didYouMean(key, shippedPlugins()) ?? `Run "npm install ${key}", or start a path with "./".`;
  throw refuse(`there is no plugin "${key}".`, remedy);
}

function inFolder(folder: string): Location | undefined {
  const main = mainOf(join(folder, "package.json"));
  const stems = [
    ...(main ? [join(folder, main), join(folder, main, "index")] : []),
    join(folder, "index"),
  ];
  const entry = stems
    .flatMap((stem) => ["", ...EXTENSIONS].map((extension) => stem + extension))
    .find(isFile);
  return entry ? { entry: realpathSync(entry), root: realpathSync(folder) } : undefined;
}

/** `require.resolve` cannot see a package that only exports to `import`, and it caches misses. */
function mainOf(manifest: string): string | undefined {
  if (!isFile(manifest)) return undefined;
  const data: unknown = JSON.parse(readFileSync(manifest, "utf8"));
  const pick = (target: unknown): string | undefined =>
    typeof target === "string" || target === undefined
      ? target
      : [".", "import", "node", "default", "require"]
          .map((key) => pick(valueAt(target, [key])))
          .find(Boolean);
  return pick(valueAt(data, ["exports"])) ?? pick(valueAt(data, ["main"]));
}

/** The folder of a plugin's source. */
export const folderOf = ({ entry, root }: Location): string =>
  entry === root ? dirname(entry) : root;
