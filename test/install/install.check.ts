import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  root,
  run,
  scratch,
  startProcess,
  testConfig,
  writeFiles,
} from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

/** With these, any attempt to compile fails. */
const NO_COMPILER = { CC: "false", CXX: "false", PYTHON: "false" };

async function succeed(cwd, command, ...args) {
  const env = { ...process.env, ...NO_COMPILER };
  const { code, output } = await run(command, args, { cwd, env });
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${code}:\n${output}`);
  return output;
}

const sources = {
  async "npm pack's tarball"() {
    const dir = scratch();
    await succeed(root, "npm", "pack", "--pack-destination", dir);
    return join(
      dir,
      `runo-${JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version}.tgz`,
    );
  },
  "a git URL": () => `git+${pathToFileURL(root).href.replace(/\/$/, "")}`,
};

test.each(Object.keys(sources))(
  "installed from %s, a new game is playable, typed, tested and hot-reloads",
  async (source) => {
    const dir = scratch();
    await succeed(dir, "npm", "install", "--prefer-offline", "--no-audit", await sources[source]());
    await succeed(dir, "npx", "--no-install", "runo", "init", ".");
    await succeed(dir, "npm", "test", "--", "--runInBand");

    const tsc = [
      process.execPath,
      join(root, "node_modules/typescript/bin/tsc"),
      "--pretty",
      "false",
    ];
    const plugin = join(dir, "plugins/hello/index.ts");
    const edit = (from, to) =>
      writeFileSync(plugin, readFileSync(plugin, "utf8").replace(from, to));
    await succeed(dir, ...tsc);
    edit("conn.print", "conn.prnit");
    await expect(succeed(dir, ...tsc)).rejects.toThrow(
      "'prnit' does not exist on type 'PlayerConn'",
    );
    edit("conn.prnit", "conn.print");

    writeFileSync(join(dir, "config/game.yaml"), "  telnet: { port: 0 }\n  web: { port: 0 }\n", {
      flag: "a",
    });
    const game = await startProcess({ dir, command: ["npm", "start"] });
    const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");
    await ada.ask("hello", /That makes 1\./);
    edit("That makes", "So far:");
    await game.logged(/^Reloaded/);
    await ada.ask("hello", /So far: 2\./);
    const page = await (await fetch(`http://127.0.0.1:${game.port("web")}/`)).text();
    const script = await fetch(
      new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], `http://127.0.0.1:${game.port("web")}/`),
    );
    expect(script.status).toBe(200);
  },
  1_200_000,
);

test("a fresh clone starts with no compiler, and a game made from it leaves the engine alone", async () => {
  const [clone, mine] = [scratch(), scratch()];
  await succeed(clone, "git", "clone", "--quiet", root, ".");
  writeFiles(clone, {
    "test.yaml": testConfig({ ssh: { port: 0 } }, join(clone, "config/game.yaml")),
  });
  const command = ["npm", "start", "--", "--config", "test.yaml"];
  const game = await startProcess({ dir: clone, command, env: NO_COMPILER });
  await TelnetPlayer.register(game.port("telnet"), "Ada");
  await (await TelnetPlayer.connect(game.port("ssh"))).expect(/^SSH-2.0-Runo/);
  await game.stop();

  const cli = join(clone, "dist/cli.js");
  const built = statSync(cli).mtimeMs;
  await succeed(mine, process.execPath, cli, "init", ".");
  await succeed(mine, "npm", "install", "--no-audit");
  expect(statSync(cli).mtimeMs).toBe(built);
  await succeed(mine, process.execPath, join(clone, "node_modules/typescript/bin/tsc"));
  await succeed(mine, "npx", "--no-install", "runo", "check");
}, 1_200_000);
