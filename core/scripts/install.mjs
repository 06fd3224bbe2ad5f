// Installs the dependencies unless they are already there, so that a fresh clone needs one command.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const isInstalled = ([path, { version, optional }]) =>
  !path ||
  optional ||
  (existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === version);

/** It does not after a change to another version of Node. */
const sqliteLoads = () =>
  import("better-sqlite3")
    .then(({ default: Sqlite }) => Boolean(new Sqlite(":memory:").close()))
    .catch(() => false);

function run(what, command) {
  console.log(`${what} Compiling SQLite can take two minutes.`);
  process.exit(spawnSync(command, { stdio: "inherit", shell: true }).status ?? 1);
}

if (!Object.entries(read("package-lock.json").packages).every(isInstalled))
  run("Installing dependencies.", "npm ci --include=dev");
if (!(await sqliteLoads()))
  run(`Rebuilding for Node ${process.versions.node}.`, "npm rebuild better-sqlite3");
