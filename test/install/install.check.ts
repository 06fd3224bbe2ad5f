import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, run, scratch, startProcess } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

async function succeed(cwd, command, ...args) {
  const { code, output } = await run(command, args, { cwd });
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
