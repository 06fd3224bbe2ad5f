// Installs the dependencies unless they are already there, so that a fresh clone needs one command.
// With --to-play it does without the tools for working on Runo, which are half of the download.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** A tool of the build that playing needs too. bundle-ssh2.mjs says why it is no dependency. */
const SSH2 = "node_modules/ssh2";

const toPlay = process.argv.includes("--to-play");
const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const isInstalled = ([path, { version, optional, dev, devOptional }]) =>
  !path ||
  optional ||
  (toPlay && (dev || devOptional) && path !== SSH2) ||
  (existsSync(`${path}/package.json`) && read(`${path}/package.json`).version === version);

const { packages } = read("package-lock.json");

function chooseCommand() {
  // `npm ci` would empty the folder under a game that is running.
  if (existsSync("node_modules")) return "install --no-save --include=dev";
  if (!toPlay) return "ci --include=dev";
  // This treats ssh2 as a dependency for once. The versions are the lock file's, and no file changes.
  return `install --save-prod --no-save --omit=dev --loglevel=error ssh2@${packages[SSH2].version}`;
}

if (!Object.entries(packages).every(isInstalled)) {
  console.log("Installing dependencies.");
  // No dependency needs its script, and the caller builds the engine next.
  const command = `npm ${chooseCommand()} --include=optional --ignore-scripts --no-audit --no-fund`;
  process.exit(spawnSync(command, { stdio: "inherit", shell: true }).status ?? 1);
}
