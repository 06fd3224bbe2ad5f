import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TOTP } from "otpauth";
import { startGame } from "runo/testing";
import { scratch } from "../support/game-process.ts";
import { PASSWORD } from "../support/telnet-player.ts";
import { restore } from "./data/databases.ts";
import { askHub, HUB_GAME } from "./data/hub.ts";
import { lostValues } from "./data/lost-values.mjs";
import { WORLD } from "./data/play.ts";
import { filledStores } from "./data/stores.mjs";
import { recordOf, releases } from "./releases.mjs";

/** What logging in changes by itself. */
const CHANGED_BY_LOGIN = /^accounts\/logins \w+\.value\.(at|address)$/;

/** What each player types, and what must be in the answer. data/play.ts did these things. */
const FACTS = {
  Ada: [
    ["look", /lucky charm/],
    ["inventory", /sack[^]*pie/],
    ["look in sack", /pebble/],
    ["equipment", /iron helm/],
    ["score", /(?=[^]*dwarf)(?=[^]*level:? 7)(?=[^]*barkskin)/i],
    ["money", /27/],
    ["skills", /lunge.*seconds[^]*bash/],
    ["quests", /Two Charms[^]*An Errand/],
    ["zap wand", /60 minutes/],
    ["set", /width +72/],
    ["pronouns", /she\/her/],
    ["prompt", /: never/],
    ["hints", /are off/],
    ["ignore", /Cat/],
    ["channels", /bakers +on/],
    ["history tells", /Are you there\?/],
    ["news", /The fair is on Friday/],
    ["mail read 1", /Bob[^]*Save me one – the crème one\./],
    ["west", /The Square/],
    ["list", /pie.*\b4 left/],
    ["mail resume", /Half a thought/],
  ],
  Bob: [
    ["east", /The Shed/],
    ["recall", /recall again in/],
  ],
  Cat: [["say hello", /muted/]],
};

const cases = releases().flatMap((version) => Object.keys(restore).map((kind) => [kind, version]));

test.each(cases)("a %s database that %s wrote opens whole", async (kind, version) => {
  const recorded = join(recordOf(version), "data");
  const { at, secret, stores } = JSON.parse(readFileSync(join(recorded, "made.json"), "utf8"));
  const database = await restore[kind](recorded);
  const before = await database.rows();
  expect(filledStores(stores, before)).toEqual(
    stores.filter((store) => kind === "PostgreSQL" || !store.includes("cluster")),
  );

  const dir = scratch({ "game.yaml": { extends: "runo:standard" } });
  const open = () =>
    startGame({
      config: join(dir, "game.yaml"),
      dataDir: join(dir, "data"),
      plugins: ["guard", "gossip-hub"],
      settings: {
        storage: database.settings,
        world: { path: WORLD },
        rooms: { start: "town:square" },
        "gossip-hub": { port: 0, games: { Elsewhere: HUB_GAME } },
      },
      now: at,
    });
  const logIn = async (game, name, ...answers) => {
    const player = await game.connect();
    for (const line of [name, PASSWORD, ...answers]) await player.send(line);
    expect(player.character.name).toBe(name);
    return player;
  };

  // Loading and saving everyone loses no value, shown or not.
  let game = await open();
  for (const name of ["Ada", "Bob"]) await (await logIn(game, name)).send("quit");
  await game.stop();
  const lost = lostValues(before, await database.rows());
  expect(lost.filter((path) => !CHANGED_BY_LOGIN.test(path))).toEqual([]);

  // The values still mean what they did. A code works once, so Cat needs the next.
  game = await open();
  const code = new TOTP({ secret }).generate({ timestamp: at + 30_000 });
  for (const [name, facts] of Object.entries(FACTS)) {
    const player = await logIn(game, name, ...(name === "Cat" ? [code] : []));
    for (const [line, fact] of facts) expect(await player.send(line)).toMatch(fact);
  }
  expect(await game.ctl("accounts")).toMatch(/Ada.*builder/);
  expect(await game.ctl("audit")).toMatch(/mute.*Cat.*shouting/);
  expect(await game.ctl("address-bans")).toMatch(/192\.0\.2\.7.*spam/);
  expect(await game.ctl("flags")).toMatch(/fair.*(everyone|on)/);
  const { port } = game.log.find(({ listener }) => listener === "gossip-hub");
  expect(JSON.stringify(await askHub(port, "achievements/sync"))).toContain("First Pie");
  await game.stop();
});
