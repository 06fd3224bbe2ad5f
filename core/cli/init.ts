import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, relative, resolve } from "node:path";
import { packageRoot } from "../config/package-root.ts";
import { capitalise } from "../text/sentences.ts";
import { addPlugin } from "./new.ts";
import { writeSchemas } from "./schema.ts";
import { copyTemplate } from "./template.ts";

interface Manifest {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  allowScripts?: Record<string, boolean>;
}

const typescriptFolder = () =>
  dirname(createRequire(join(packageRoot, "package.json")).resolve("typescript/package.json"));

function readManifest(dir: string): Manifest {
  const file = join(dir, "package.json");
  return existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as Manifest) : {};
}

/** How a new game can depend on this copy of Runo: the way it was installed, or else by its folder. */
function dependencyFrom(dir: string): string {
  const project = dirname(dirname(packageRoot));
  const { dependencies, devDependencies } =
    basename(dirname(packageRoot)) === "node_modules" ? readManifest(project) : {};
  const spec = dependencies?.runo ?? devDependencies?.runo ?? `file:${packageRoot}`;
  return spec.startsWith("file:")
    ? `file:${relative(dir, resolve(project, spec.slice("file:".length))).replaceAll("\\", "/")}`
    : spec;
}

/** Links a package and its command into the game as `npm install` would link a folder, so that it runs at once. */
function link(dir: string, name: string, source: string, command: string, script: string): void {
  const folders = createRequire(join(dir, "package.json")).resolve.paths(name) ?? [];
  if (folders.some((folder) => existsSync(join(folder, ".bin", command)))) return;
  const modules = join(dir, "node_modules");
  mkdirSync(join(modules, ".bin"), { recursive: true });
  if (!existsSync(join(modules, name))) symlinkSync(source, join(modules, name), "junction");
  const [bin, target] = [join(modules, ".bin", command), join("..", name, script)];
  if (process.platform === "win32") writeFileSync(`${bin}.cmd`, `@node "%~dp0${target}" %*\r\n`);
  else symlinkSync(target, bin);
}

/** Editors and `tsc` read Runo's declarations, which a clone lacks if only `npm start` has run in it. */
function writeDeclarations(): void {
  if (existsSync(join(packageRoot, "dist", "types"))) return;
  const project = join(packageRoot, "core", "scripts", "tsconfig.types.json");
  const tsc = join(typescriptFolder(), "bin", "tsc");
  spawnSync(process.execPath, [tsc, "-p", project], { stdio: "inherit" });
}

/** Makes a game in a folder. An existing package.json is added to. */
export async function init(given: string): Promise<void> {
  const words = basename(resolve(given)).match(/[\p{L}\p{N}]+/gu) ?? ["game"];
  const title = words.map(capitalise).join(" ");
  const old = readManifest(given);
  // A title such as 1984 or True would not be text to YAML.
  copyTemplate("game", given, {
    TITLE: /^(\p{N}|true$|false$|null$)/iu.test(title) ? `The ${title} Game` : title,
  });
  const dir = realpathSync(given);

  const own = readManifest(packageRoot);
  const { test, ...scripts } = old.scripts ?? {};
  const manifest = {
    name:
      words
        .join("-")
        .toLowerCase()
        .replace(/[^\w-]/g, "") || "game",
    private: true,
    ...old,
    type: "module",
    scripts: {
      start: "runo start --watch",
      check: "runo check --types",
      ...scripts,
      test: test && !test.includes("no test specified") ? test : "runo test",
    },
    dependencies: { runo: dependencyFrom(dir), ...old.dependencies },
    devDependencies: {
      ...(old.dependencies?.typescript ? {} : { typescript: own.dependencies?.typescript }),
      ...old.devDependencies,
    },
    allowScripts: { ...own.allowScripts, ...old.allowScripts },
  };
  writeFileSync(join(dir, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  link(dir, "runo", packageRoot, "runo", "dist/cli.js");
  link(dir, "typescript", typescriptFolder(), "tsc", "bin/tsc");
  writeDeclarations();

  const config = join(dir, "config", "game.yaml");
  addPlugin("hello", config);
  await writeSchemas(config);
  console.log(
    `Made the game ${title}. Run it with:\n${dir === process.cwd() ? "" : `  cd ${given}\n`}  npm start`,
  );
}
