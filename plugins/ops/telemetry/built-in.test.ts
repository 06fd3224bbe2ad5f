import { setImmediate as nextTurn } from "node:timers/promises";
import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { Storage } from "runo/storage";
import { Telemetry } from "runo/telemetry";
import { startGame } from "runo/testing";
import { Web } from "runo/web";
import { scratch, startProcess, testConfig } from "../../../test/support/game-process.ts";
import { fillDisk } from "../../base/storage/test/disk.ts";
import { visit } from "../../portals/web/test/site.ts";

const TOKEN = "a-token-for-the-tests";

function hog(ms) {
  for (const until = performance.now() + ms; performance.now() < until;);
}

const bell = definePlugin({
  name: "bell",
  requires: [Commands],
  init(ctx) {
    const commands = ctx.use(Commands);
    commands.add({ pattern: "ring [ms:int]", help: "", run: (_, { ms = 0 }) => hog(ms) });
    commands.add({ pattern: "crack", help: "", run: () => JSON.parse("{") });
  },
});

async function startSite(settings = {}, plugins = []) {
  const game = await startGame({
    plugins: ["telemetry", "web", ...plugins],
    settings: { web: { port: 0 }, ...settings },
  });
  return { game, get: (path, headers) => visit(game.use(Web).url() + path, { headers }) };
}

test("commands, players, errors and reloads are counted, and typed words are no tags", async () => {
  const game = await startGame({ plugins: ["telemetry", bell] });
  const ada = await game.join("Ada");
  for (const line of ["ring", "rin", "crack", "hunter2"]) await ada.send(line);
  await game.reload("commands");
  await ada.send("ring");

  const metrics = await game.ctl("metrics");
  expect(metrics.split("\n")).toEqual(
    expect.arrayContaining([
      'runo_command_seconds_count{command="ring"} 3',
      "runo_unknown_commands_total 1",
      "runo_players 1",
      'runo_plugin_errors_total{plugin="bell"} 1',
      'runo_reloads_total{outcome="done"} 1',
    ]),
  );
  expect(metrics).not.toContain("hunter2");
  expect(game.takeFaults()).toHaveLength(1);
});

test("a plugin that blocks the loop is named, at most once a minute", async () => {
  const game = await startGame({ plugins: ["telemetry", bell] });
  const ada = await game.join("Ada");
  const warnings = () => game.log.filter(({ culprit }) => culprit === "bell");
  await ada.send("ring 110");
  await ada.send("ring 110");
  expect(warnings()).toMatchObject([
    { level: 40, msg: expect.stringMatching(/plugin "bell" .* \d+ ms, in command "ring"/) },
  ]);
  await game.advance(60_000);
  await ada.send("ring 110");
  expect(warnings()).toHaveLength(2);
  expect(await game.ctl("metrics")).toContain('runo_plugin_blocks_total{plugin="bell"} 3');
});

test("a blocked loop shows as delay, with no other plugin on", async () => {
  const game = await startGame({ plugins: ["telemetry"] });
  const delay = () => game.use(Telemetry).read(["event_loop_delay_seconds"])[0].series[0].value;
  const before = delay();
  hog(450);
  for (let turn = 0; turn < 3; turn++) await nextTurn();
  expect(delay() - before).toBeGreaterThan(0.2);
});

test("/metrics is not there until it has a token, and then needs it", async () => {
  const { game, get } = await startSite({ telemetry: { token: "" } });
  expect((await get("/metrics")).status).toBe(404);
  await expect(game.configure("telemetry", { token: "short" })).rejects.toThrow("16 or more");

  await game.configure("telemetry", { token: TOKEN });
  await game.reload("web");
  for (const authorization of ["", "Bearer ", TOKEN, `Bearer ${TOKEN}x`, `Basic ${TOKEN}`])
    expect((await get("/metrics", { authorization })).status).toBe(401);
  const { text, headers } = await get("/metrics", { authorization: `Bearer ${TOKEN}` });
  expect(headers["content-type"]).toBe("text/plain; version=0.0.4; charset=utf-8");
  expect(text).toContain('\nruno_connections_accepted_total{listener="web"} 7\n');
  expect(text).not.toMatch(/runo_(players|command)/);
});

test("/healthz fails for as long as the disk is full, and does not say why", async () => {
  const file = `${scratch()}/game.db`;
  const { game, get } = await startSite({ storage: { file } }, ["storage"]);
  expect(await get("/healthz")).toMatchObject({ status: 200, text: "ok\n" });

  const makeRoom = await fillDisk(file);
  game.use(Storage).collection("notes").put("tide", "high");
  await game.idle();
  expect(await get("/healthz")).toMatchObject({ status: 503, text: "failing\n" });

  await makeRoom();
  await game.advance(1000);
  expect((await get("/healthz")).status).toBe(200);
});

test("/healthz fails while no portal takes players", async () => {
  const plugins = { telemetry: {}, websocket: false, client: false };
  const game = await startProcess({ files: { "game.yaml": testConfig(plugins) } });
  const status = async () => (await visit(`http://127.0.0.1:${game.port("web")}/healthz`)).status;
  expect(await status()).toBe(200);
  expect((await game.ctl("listener", "suspend", "telnet")).code).toBe(0);
  expect(await status()).toBe(503);
  await game.ctl("listener", "resume", "telnet");
  expect(await status()).toBe(200);
  await game.ctl("disable", "telnet");
  expect(await status()).toBe(503);
});
