import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Browser } from "../../plugins/ops/admin/test/dashboard.ts";
import {
  cli,
  root,
  run,
  runo,
  scratch,
  startProcess,
  writeFiles,
} from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";

const page = readFileSync(join(root, "docs/recipes.md"), "utf8");
const escaped = (text) => text.trim().replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

/** Installs the packed plugin apart from the game, whose other packages npm would want to fetch. */
async function packAndInstall(dir) {
  const cwd = scratch({ "package.json": "{}" });
  for (const args of [
    ["pack", join(dir, "packages/runo-yodel")],
    ["install", "--offline", "--no-audit", "./runo-yodel-1.0.0.tgz"],
  ])
    expect(await run("npm", args, { cwd })).toMatchObject({ code: 0 });
  cpSync(join(cwd, "node_modules"), join(dir, "node_modules"), { recursive: true });
}

test("the recipes work as written, with no type error", async () => {
  const dir = join(scratch(), "village");
  await runo(["init", dir]);
  const enabled = new Set();
  const enable = (key, settings = "{}") => {
    if (!enabled.has(key))
      writeFileSync(join(dir, "config/game.yaml"), `  ${key}: ${settings}\n`, { flag: "a" });
    enabled.add(key);
  };
  for (const name of ["telnet", "web"]) enable(name, "{ port: 0 }");
  enable("guard", "{ commandBurst: 1000 }");
  const game = await startProcess({ dir, command: [process.execPath, cli, "start"] });
  const ctl = async (...words) =>
    expect(await runo(["ctl", ...words], { cwd: dir })).toMatchObject({ code: 0 });
  const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");

  let played = 0;
  for (const [, language, block] of page.matchAll(/```(\w+)\n([^]*?)```/g)) {
    const [, file] = /^(?:\/\/|#) (\S+)/.exec(block) ?? [];
    if (file) writeFiles(dir, { [file]: block });
    if (/^plugins.*index\.ts$/.test(file)) enable(`../${file.replace("/index.ts", "")}`);
    if (language === "json") {
      writeFiles(dir, { "packages/runo-yodel/package.json": block });
      await packAndInstall(dir);
      enable("runo-yodel");
    }
    if (language !== "text") continue;
    await ctl("reload");
    for (const [, line, reply] of block.matchAll(/^> (.*)\n([^>]*)/gm)) {
      await ada.ask(line, new RegExp(escaped(reply)));
      played++;
    }
  }
  expect(played).toBe(page.match(/^> /gm).length);

  await ctl("grant", "Ada", "admin");
  const url = `http://127.0.0.1:${game.port("web")}`;
  const dashboard = new Browser({ use: () => ({ url: () => url }), idle() {} });
  await dashboard.logIn("Ada", { password: PASSWORD });
  expect(await dashboard.read("/admin/well")).toContain("It holds 3 buckets.");
  expect(await dashboard.submit("/admin/well/fill")).toContain("It holds 10 buckets.");
  expect(game.log.filter(({ level }) => level >= 50)).toEqual([]);
  await game.stop();

  expect(await runo(["test", "compass"], { cwd: dir })).toMatchObject({ code: 0 });
  expect(await runo(["check", "--types"], { cwd: dir })).toMatchObject({ code: 0 });
}, 240_000);
