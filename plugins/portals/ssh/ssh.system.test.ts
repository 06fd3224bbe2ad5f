import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TOTP } from "otpauth";
import { cli, root, run, startProcess } from "../../../test/support/game-process.ts";
import { PASSWORD } from "../../../test/support/telnet-player.ts";
import { openSsh } from "./test/openssh.ts";

const rooms = { quay: { name: "Salt Quay", description: `${"gull ".repeat(18)}cry` } };

async function startTown({ flags = [], guard = { allow: ["127.0.0.1"] } } = {}) {
  const game = await startProcess({
    base: join(root, "config/standard.yaml"),
    plugins: {
      ssh: { port: 0 },
      world: { path: "town.yaml" },
      accounts: { hash: { memory: 8, passes: 1 } },
      guard,
    },
    files: { "town.yaml": { zone: "town", rooms } },
    command: [process.execPath, cli, "start", ...flags, "--config", "game.yaml"],
  });
  return { game, ...openSsh(game) };
}

async function register({ open }) {
  const ada = await open("ada");
  await ada.sees("Create Ada? (y/n) ");
  await ada.types("y", "Choose a password: ");
  await ada.types(PASSWORD, "Repeat the password: ");
  await ada.types(PASSWORD, "Salt Quay");
  return ada;
}

test("OpenSSH registers, edits lines through a reload, logs in with a second factor, and is drained", async () => {
  const town = await startTown();
  const ada = await register(town);
  // The description is 93 columns wide, and the terminal 100.
  await ada.sees(rooms.quay.description);
  ada.presses("say grüß ich");
  await ada.sees("grüß ich");
  expect(await town.game.ctl("reload", "ssh")).toMatchObject({ code: 0 });
  await ada.types(`${"\x1b[D".repeat(3)}d`, 'You say, "grüß dich"');
  await ada.types("\x1b[A!", 'You say, "grüß dich!"');

  await ada.types("twofactor on", "Current password: ");
  await ada.types(PASSWORD, "Code: ");
  const [, secret] = /secret=([A-Z2-7]+)/.exec(ada.screen.replace(/\r?\n/g, ""));
  const codeIn = (ms) => new TOTP({ secret }).generate({ timestamp: Date.now() + ms });
  await ada.types(codeIn(0), "recovery");
  expect(ada.screen).not.toContain(PASSWORD);
  ada.presses("quit\r");
  expect(await ada.exited).toBe(0);

  const again = await town.open("Ada");
  await again.sees("password: ");
  await again.types("not the password", "Permission denied");
  await again.sees("password: ");
  await again.types(PASSWORD, "Code: ");
  expect(again.screen).not.toContain("Salt Quay");
  await again.types(codeIn(30_000), "Salt Quay");

  await town.game.ctl("listener", "drain", "ssh", "1s");
  await again.sees("This port is closing.");
  await again.exited;
}, 120_000);

test("under the supervisor a linked key logs in, gets nothing but the game, and stays through a restart", async () => {
  const town = await startTown({ flags: ["--supervise"] });
  const { game, home, batch } = town;
  await run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", join(home, "key")]);
  const ada = await register(town);
  expect((await batch("Ada@127.0.0.1")).output).toContain("Permission denied");
  await ada.types(`keys add ${readFileSync(join(home, "key.pub"), "utf8").trim()}`, "password: ");
  await ada.types(PASSWORD, "Linked.");

  const ownPort = `127.0.0.1:${game.port("ssh")}`;
  for (const [args, refusal] of [
    [["Ada@127.0.0.1", "look"], "exec request failed"],
    [["-s", "Ada@127.0.0.1", "sftp"], "subsystem request failed"],
    [["-W", ownPort, "Ada@127.0.0.1"], "administratively prohibited"],
  ])
    expect(await batch(...args)).toEqual({ code: 255, output: expect.stringContaining(refusal) });
  await ada.types("say still here", 'You say, "still here"');

  const again = await town.open("Ada");
  await again.sees("Salt Quay");
  expect(await game.ctl("restart")).toMatchObject({ code: 0 });
  await again.types("say back", 'You say, "back"');

  await game.ctl("ban", "Ada");
  const banned = await town.open("Ada");
  await banned.sees("banned");
  expect(await banned.exited).toBe(255);
}, 120_000);

test("the guard counts guesses over SSH, and the client is told why it is turned away", async () => {
  const town = await startTown({ guard: { allow: [], loginsPerMinute: 1 } });
  await register(town);
  const guesser = await town.open("Ada");
  await guesser.sees("password: ");
  await guesser.types("not the password", "password: ");
  await guesser.types(PASSWORD, "Too many");
  expect(await guesser.exited).toBe(255);
}, 60_000);
