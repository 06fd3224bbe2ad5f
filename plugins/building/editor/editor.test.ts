import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { definePlugin, z } from "runo";
import { Characters } from "runo/characters";
import { World } from "runo/world";
import { shareEstimator } from "../../../test/support/shared-estimator.ts";
import { scratch } from "../../../test/support/game-process.ts";
import { PASSWORD, register, startInn } from "../../access/accounts/test/players.ts";
import { Browser } from "../../ops/admin/test/dashboard.ts";

shareEstimator();

const smells = definePlugin({
  name: "smells",
  requires: [World],
  init: (ctx) => void ctx.use(World).table("rooms", { smell: z.string().optional() }),
});

test("only builders get in, saves are checked and never overwrite, and a playtest leaves nobody behind", async () => {
  const help = scratch({ "secret.txt": "---\nrole: admin\n---\nHush." });
  const game = await startInn({
    plugins: ["editor", "help", smells],
    settings: { web: { port: 0 }, help: { path: help } },
  });
  await register(game, "Ada");
  const browser = new Browser(game);
  const logIn = () => browser.post("/build/login", { name: "Ada", password: PASSWORD });
  expect((await logIn()).words).toContain("Only builders may use the editor.");
  expect((await browser.get("/build/api/overview")).status).toBe(403);
  await game.ctl("grant", "Ada", "builder");
  await logIn();
  const token = /data-token="([^"]+)"/.exec((await browser.get("/build")).text)[1];
  const get = async (path) => JSON.parse((await browser.get(`/build/api/${path}`)).text);
  const post = (path, body, headers) =>
    browser.get(`/build/api/${path}`, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "content-type": "application/json", "x-token": token, ...headers },
    });
  const set = (key, value, expected, headers) =>
    post(
      "save",
      {
        summary: "Test",
        edits: [
          { zone: "inn", path: ["rooms", "hall", key], value, expected: { value: expected } },
        ],
      },
      headers,
    );

  expect(
    (await get("overview")).schema.properties.rooms.additionalProperties.properties.smell,
  ).toEqual({ type: "string" });
  expect((await set("smell", "Ale.", undefined, { "x-token": "wrong" })).status).toBe(403);
  expect(JSON.parse((await set("smell", [1])).text).complaints[0].path).toEqual([
    "rooms",
    "hall",
    "smell",
  ]);
  const file = join(game.dir, "world", "zone1.yaml");
  writeFileSync(file, readFileSync(file, "utf8").replace("name: Hall", "name: Foyer"));
  expect((await set("name", "Lobby", "Hall")).status).toBe(409);
  expect((await set("smell", "Ale.")).status).toBe(200);
  expect(readFileSync(file, "utf8")).toMatch(/name: Foyer.*smell: Ale\./);

  expect((await get("help")).topics).toEqual([]);
  for (const name of ["../outside.txt", "plugin.ts", "secret.txt"])
    expect((await post("help", { file: name, text: "Hello." })).status).toBeGreaterThan(400);
  expect((await post("help", { file: "bad.txt", text: "</b>" })).status).toBe(422);
  expect(readdirSync(help)).toEqual(["secret.txt"]);

  await post("play/start", { room: "inn:yard" });
  await game.reload("editor");
  await post("play/line", { line: "south" });
  await game.idle();
  expect(await get("play?from=0")).toMatchObject({ isOn: true, room: "inn:hall" });
  await post("play/stop", {});
  expect(await game.use(Characters).lookUp("Ada (test)")).toBeUndefined();
});
