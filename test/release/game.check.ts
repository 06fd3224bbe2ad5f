import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Commands } from "runo/commands";
import { startGame } from "runo/testing";
import { run, scratch, startProcess, writeFiles } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";
import { readSurface } from "./api/record.mjs";
import { schemaKeys } from "./api/schema-keys.mjs";
import { recordOf, releases, root } from "./releases.mjs";

/** Set this to a built checkout of a release, to see that its recorded game runs there. */
const engine = process.env.RELEASE_CHECKOUT ?? root;
const cli = join(engine, "dist", "cli.js");
const SPINE = ["storage", "sessions", "characters", "commands", "world", "rooms", "accounts"];

/** A copy of a release's game, as `npm install` would leave it. */
function install(version) {
  const dir = scratch();
  cpSync(join(recordOf(version), "game"), dir, { recursive: true });
  cpSync(join(dir, "packages"), join(dir, "node_modules"), { recursive: true });
  symlinkSync(engine, join(dir, "node_modules", "runo"));
  return dir;
}

async function succeed(cwd, ...args) {
  const { code, output } = await run(process.execPath, args, { cwd });
  if (code !== 0) throw new Error(`${args.join(" ")} exited with ${code}:\n${output}`);
  return output;
}

/** Starts the game with some changes to its config, and makes a player. */
async function start(dir, plugins = {}) {
  const ports = { telnet: { port: 0, tls: false }, web: { port: 0 } };
  writeFiles(dir, {
    "game.yaml": { extends: "config/game.yaml", plugins: { ...ports, ...plugins } },
  });
  const command = [process.execPath, cli, "start", "--config", "game.yaml"];
  const game = await startProcess({ dir, command });
  return { game, ada: await TelnetPlayer.register(game.port("telnet"), "Ada") };
}

async function expectOwnPlugins(ada) {
  await ada.ask("hello", /Hello, Ada!/);
  await ada.ask("gaze", /Our own sky is green\./);
  await ada.ask("celebrate", /Our own party has seed cake\./);
  await ada.ask("kindle", /You light the lamp\./);
}

/** The command words and zone keys of today's example game that a release did not have. */
async function namesAddedSince(version) {
  const { commands, zone } = readSurface(recordOf(version));
  const released = Object.entries(commands).flat(2);
  const game = await startGame({ config: join(root, "config", "game.yaml") });
  const admin = await game.join("Admin", { roles: ["admin"] });
  const words = game
    .use(Commands)
    .list(admin.character)
    .flatMap(({ word, aliases }) => [word, ...aliases]);
  const schema = JSON.parse(readFileSync(join(root, "config", "schemas", "zone.json"), "utf8"));
  return {
    commands: [...new Set(words)].filter((word) => /^\w+$/.test(word) && !released.includes(word)),
    keys: Object.keys(schemaKeys(schema))
      .filter((key) => !zone[key])
      .flatMap(
        (key) => /^\w+$|^(rooms|items|npcs)\.\*\.\w+$/.exec(key)?.[0].replace(".*", "") ?? [],
      ),
  };
}

describe.each(releases())("a game made with %s", (version) => {
  test("starts, and its own plugins, commands and pages answer", async () => {
    const { game, ada } = await start(install(version));
    await expectOwnPlugins(ada);
    for (const word of ["time", "follow", "stat"]) await ada.ask(word, RegExp(`Our own ${word}`));
    for (const path of ["/lamp", "/who", "/build"]) {
      const page = await fetch(`http://127.0.0.1:${game.port("web")}${path}`);
      expect(await page.json()).toEqual({ height: 31 });
    }
    expect(await game.stop()).toBe(0);
  });

  test("type-checks", async () => {
    const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
    if (engine === root) await succeed(root, tsc, "-p", "core/scripts/tsconfig.types.json");
    expect(await succeed(install(version), tsc, "--pretty", "false")).toBe("");
  }, 300_000);

  test("passes its tests", async () => {
    const output = await succeed(install(version), cli, "test", "--runInBand");
    expect(output).toContain("5 passed, 5 total");
  }, 300_000);

  test("keeps any command or zone key of its own whose name Runo has since taken", async () => {
    const { commands, keys } = await namesAddedSince(version);
    const zone = {
      zone: "ours",
      name: "Ours",
      rooms: { one: { name: "One", description: "A room." } },
      items: { one: { name: "thing" } },
      npcs: { one: { name: "someone" } },
    };
    for (const [name, field] of keys.map((key) => key.split(".")))
      (field ? zone[name].one : zone)[field ?? name] = { ours: "yes" };
    const dir = install(version);
    writeFiles(dir, { "world/ours.yaml": zone });

    const { ada } = await start(dir, { "./plugins/namesakes": { commands, keys } });
    for (const word of commands) await ada.ask(word, RegExp(`Our own ${word}\\.`));
    await expectOwnPlugins(ada);
  });

  test("keeps its own plugins when it moves to runo:standard", async () => {
    const dir = install(version);
    const config = join(dir, "config", "game.yaml");
    writeFileSync(config, readFileSync(config, "utf8").replace("runo:base", "runo:standard"));
    // Its zone keys and pages mean something else to the new plugins, so they have to go.
    const plugin = join(dir, "plugins", "lighthouse", "index.ts");
    writeFileSync(plugin, readFileSync(plugin, "utf8").replace(/\["\/lamp".*?\]/, '["/lamp"]'));
    const zone = join(dir, "world", "point.yaml");
    writeFileSync(zone, readFileSync(zone, "utf8").replace(/(, )?\w+: \{ ours: [^}]*\}/g, ""));
    const { ada } = await start(dir, { "./plugins/namesakes": false });
    await expectOwnPlugins(ada);
  });

  test("starts with all but the plugins that it needs switched off", async () => {
    const needed = [...SPINE, "listeners", "telnet"];
    const others = Object.keys(readSurface(recordOf(version)).plugins).filter(
      (name) => !needed.includes(name),
    );
    const { ada } = await start(
      install(version),
      Object.fromEntries(others.map((name) => [name, false])),
    );
    await expectOwnPlugins(ada);
  });
});
