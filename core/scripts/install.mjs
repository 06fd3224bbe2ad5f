// Installs the dependencies unless they are already there, so that a fresh clone needs one command.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const isInstalled = ([path, { version, optional }]) =>
  !path ||
  optional ||
  (existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === version);

if (!Object.entries(read("package-lock.json").packages).every(isInstalled)) {
  console.log("Installing dependencies.");
  // No dependency needs its script, and the caller builds the engine next.
  const command = "npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund";
  process.exit(spawnSync(command, { stdio: "inherit", shell: true }).status ?? 1);
}
