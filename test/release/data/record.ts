// Run by ../record.mjs, under jest for the sake of test/support. It plays a release to fill a database.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { until } from "../../support/cluster.ts";
import { run, scratch, startProcess } from "../../support/game-process.ts";
import { startNats, startPostgres } from "../../support/servers.ts";
import { TelnetPlayer } from "../../support/telnet-player.ts";
import { rowsIn } from "./databases.ts";
import { askHub, HUB_GAME } from "./hub.ts";
import { play, WORLD } from "./play.ts";
import { declaredStores, filledStores } from "./stores.mjs";

const { RELEASE_CHECKOUT: checkout, RELEASE_RECORD: record } = process.env;
const cli = join(checkout, "dist", "cli.js");
const out = join(record, "data");

/** Only NPCs have these parts, and NPCs are not stored. */
const NEVER_STORED = ["part combat/gifts", "part equipment/outfit"];

async function start(config) {
  const dir = scratch({ "game.yaml": { dataDir: "data", ...config } });
  const game = await startProcess({ dir, command: [process.execPath, cli, "start"] });
  const ctl = async (...words) => {
    const { code, output } = await run(process.execPath, [cli, "ctl", ...words], { cwd: dir });
    if (code !== 0) throw new Error(output);
    return output;
  };
  return { ...game, ctl };
}

/** A cluster has a collection of its own, and runs only on PostgreSQL. */
async function playInCluster(url, game) {
  const nats = { servers: (await startNats()).url };
  const portal = await start({
    plugins: {
      listeners: {},
      telnet: { port: 0, tls: false },
      cluster: { node: "portal", nats },
      "cluster-portal": {},
    },
  });
  const world = await start({
    ...game,
    plugins: {
      ...game.plugins,
      storage: { url, shared: true },
      telnet: false,
      cluster: { node: "world", nats },
      "cluster-world": {},
    },
  });
  await until(() => portal.ctl("nodes"), /^world .* up.* town/m);
  const dee = await TelnetPlayer.register(portal.port("telnet"), "Dee");
  await dee.ask("pronouns she", /she/);
  dee.send("quit");
  await dee.ended();
  await world.stop();
}

test("a release writes something into every collection and part", async () => {
  mkdirSync(out, { recursive: true });
  const config = {
    extends: "runo:base",
    plugins: {
      world: { path: WORLD },
      rooms: { start: "town:square" },
      telnet: { port: 0, tls: false },
      web: { port: 0 },
      guard: { allow: ["127.0.0.1"] },
      combat: { round: 200 },
    },
  };
  const postgres = await startPostgres();
  const game = await start({
    ...config,
    plugins: { ...config.plugins, "gossip-hub": { port: 0, games: { Elsewhere: HUB_GAME } } },
  });
  await askHub(game.port("gossip-hub"), "achievements/create", { title: "First Pie", points: 5 });
  const played = await play(game);
  await game.stop();

  // Started again with nobody playing, so that the copy holds just what the file does.
  const idle = await start({ dataDir: join(game.dir, "data"), plugins: { storage: {} } });
  await idle.ctl("copy-data", postgres.url);
  await idle.stop();
  await playInCluster(postgres.url, config);

  const stores = declaredStores(checkout).filter((store) => !NEVER_STORED.includes(store));
  const write = (file, content) => writeFileSync(join(out, file), content);
  write("game.db.gz", gzipSync(readFileSync(join(game.dir, "data", "game.db")), { level: 9 }));
  write(
    "postgres.sql",
    execFileSync("pg_dump", ["--inserts", "--no-owner", postgres.url], { encoding: "utf8" })
      // Leaves plain SQL, which any client can run.
      .replace(/^(--|\\|SET |SELECT pg_catalog).*\n|^\n/gm, ""),
  );
  write("made.json", `${JSON.stringify({ ...played, stores }, null, 2)}\n`);
  expect(filledStores(stores, await rowsIn(postgres.url))).toEqual(stores);
}, 180_000);
