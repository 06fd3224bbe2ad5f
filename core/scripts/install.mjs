// Installs the dependencies unless they are already there, so that a fresh clone needs one command.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const isInstalled = ([path, { version, optional }]) =>
  !path ||
  optional ||
  (existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === version);

if (!Object.entries(read("package-lock.json").packages).every(isInstalled)) {
  console.log("Installing dependencies. Compiling SQLite can take two minutes.");
  const { status } = spawnSync("npm ci --include=dev", { stdio: "inherit", shell: true });
  process.exit(status ?? 1);
}
