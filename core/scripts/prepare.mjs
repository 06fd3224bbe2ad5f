// npm runs this to pack Runo or to install it from git, and also whenever a game that links to a
// clone installs its own packages. That game may be running on the clone, so it builds only what is missing.
import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";

function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

const { npm_command: command, npm_config_local_prefix: project = "." } = process.env;
const forGame =
  !["pack", "publish"].includes(command) && realpathSync(project) !== realpathSync(".");

if (!forGame || !existsSync("dist/cli.js")) node("core/scripts/build.mjs", "--clean");
if (!forGame || !existsSync("dist/types"))
  node("node_modules/typescript/bin/tsc", "-p", "core/scripts/tsconfig.types.json");
