import { run, scratch } from "../../../../test/support/game-process.ts";
import { atTerminal } from "../../../../test/support/terminal.ts";

/** OpenSSH's client for a game. It reads no file of the user's, and offers only the key `key` in `home`. */
export function openSsh(game) {
  const home = scratch();
  const options = ["-F", "/dev/null", "-p", String(game.port("ssh"))].concat(
    ...[
      `UserKnownHostsFile=${home}/known`,
      "StrictHostKeyChecking=accept-new",
      "IdentitiesOnly=yes",
      "IdentityAgent=none",
      `IdentityFile=${home}/key`,
    ].map((option) => ["-o", option]),
  );
  return {
    home,
    open: (name) => atTerminal("ssh", `${options.join(" ")} ${name}@127.0.0.1`),
    batch: (...args) => run("ssh", [...options, "-o", "BatchMode=yes", ...args]),
  };
}
