// Installs the dependencies unless they are already there, so that a fresh clone needs one command.
// With --to-play it does without the tools for working on Runo, which are half of the download.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const toPlay = process.argv.includes("--to-play");
const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const isInstalled = ([path, { version, optional, dev, devOptional }]) =>
  !path ||
  optional ||
  (toPlay && (dev || devOptional)) ||
  (existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === version);

if (!Object.entries(read("package-lock.json").packages).every(isInstalled)) {
  console.log("Installing dependencies.");
  // `npm ci` would empty the folder under a game that is running.
  const how = existsSync("node_modules")
    ? "install --no-save --include=dev"
    : `ci --${toPlay ? "omit" : "include"}=dev`;
  // No dependency needs its script, and the caller builds the engine next.
  const command = `npm ${how} --include=optional --ignore-scripts --no-audit --no-fund`;
  process.exit(spawnSync(command, { stdio: "inherit", shell: true }).status ?? 1);
}
