import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { plain } from "runo";
import { Commands } from "runo/commands";
import { Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { expect, startGame, test } from "runo/testing";
import { parse } from "yaml";

const config = fileURLToPath(new URL("../config/game.yaml", import.meta.url));
const ADVENTURE = ["stats", "equipment", "combat", "skills", "quests", "shops"];
const social = Object.fromEntries(ADVENTURE.map((name) => [name, false]));

/** Every room that some exit leads to, from the start. */
function allRooms(game) {
  const rooms = game.use(Rooms);
  const ids = new Set([rooms.start().id]);
  for (const id of ids) for (const { to } of rooms.get(id).exits) if (rooms.get(to)) ids.add(to);
  return [...ids].map((id) => rooms.get(id));
}

/** The words inside each span of this tag. */
function tagged(text, tag) {
  if (typeof text !== "object") return [];
  if (Array.isArray(text)) return text.flatMap((part) => tagged(part, tag));
  return text.tag === tag ? [plain(text.body)] : tagged(text.body, tag);
}

async function play(game, player, ...lines) {
  let seen = "";
  for (const line of lines) {
    seen += `${await player.send(line)}\n`;
    await game.advance(3000);
    seen += `${player.read()}\n`;
  }
  return seen;
}

test("every room can be reached, and whatever it underlines can be looked at", async () => {
  const game = await startGame({ config, settings: social });
  const ada = await game.join("Ada");
  const rooms = allRooms(game);
  const written = ["harbour", "moor", "cave", "vault", "wreckers"].flatMap((zone) =>
    game.use(Rooms).inZone(zone),
  );
  expect(rooms.map(({ id }) => id)).toEqual(expect.arrayContaining(written.map(({ id }) => id)));

  game.use(Items).create("wreckers:lantern", { character: ada.character });
  for (const room of rooms) {
    game.use(Rooms).place(ada.character, room);
    for (const word of tagged(room.description, "feature"))
      expect(`${room.id}: ${await ada.send(`look ${word}`)}`).not.toContain("You see no");
  }
});

test("the quay stays quiet, whatever goes on in town", async () => {
  const game = await startGame({ config });
  const ada = await game.join("Ada");
  await ada.send("get rope");
  await game.advance(3_600_000);
  expect(ada.read()).toBe("");
  expect(await ada.send("say hello")).toBe('You say, "hello"');
});

test("no text has the words that automated players wait for", () => {
  for (const zone of ["harbour", "moor", "cave", "vault", "wreckers"])
    expect(readFileSync(new URL(`world/${zone}.yaml`, import.meta.url), "utf8")).not.toMatch(
      /Exits|You say/,
    );
});

test("the routes in the help lead where they say", async () => {
  const game = await startGame({ config });
  const ada = await game.join("Ada");
  const routes = [...(await ada.send("help places")).matchAll(/^(.+): (run .+)$/gm)];
  expect(routes).toHaveLength(7);
  for (const [, name, route] of routes) {
    game.use(Rooms).place(ada.character, game.use(Rooms).start());
    await play(game, ada, route);
    expect(game.use(Rooms).get(ada.room).name).toBe(name);
  }
});

test("the config also runs a world that has none of these zones", async () => {
  const world = "{ zone: other, rooms: { hall: { name: Hall } } }";
  const game = await startGame({ config, world, settings: { rooms: { start: "other:hall" } } });
  const ada = await game.join("Ada");
  ada.read();
  await game.advance(600_000);
  expect(ada.read()).toBe("");
  // How long a call takes depends on the machine.
  expect(game.log.filter(({ level, code }) => level >= 40 && code !== "PLUGIN_BLOCKED")).toEqual(
    [],
  );
});

test("as a social world, it says once what it ignores, and the bell can still be mended", async () => {
  const game = await startGame({ config, settings: social });
  const ada = await game.join("Ada");

  expect(await play(game, ada, "get rope", "north")).toContain("Wick wants that");
  await play(game, ada, "run n e", "give rope to wick", "unlock door", "open door", "run 2u");
  expect(await ada.send("ring bell")).toContain("The clapper is gone!");
  expect(await play(game, ada, "run 2d w s", "say the clapper is gone")).toContain("over the moor");
  await play(game, ada, "run 4n 3e 2d 4w", "get clapper", "south", "slide", "open trapdoor");
  expect(await play(game, ada, "run u 2e", "give clapper to wick")).toContain("BONNNG");

  const ignored = game.log.filter(({ plugin, msg }) => plugin === "world" && /ignor/i.test(msg));
  expect(ignored).toHaveLength(1);
  expect(ignored[0].msg).toMatch(/quests/);
  expect(ignored[0].msg).toMatch(/shops/);
});

test("as a social world, nobody and nothing recommends a command that is not there", async () => {
  const game = await startGame({ config, settings: social });
  const ada = await game.join("Ada");
  const topics = ["basics", "saltmere", "places", "causeway"].map((topic) => `help ${topic}`);
  await play(game, ada, "get rope", ...topics);

  const recommended = new Set();
  for (const room of allRooms(game)) {
    game.use(Rooms).place(ada.character, room);
    const hasCompany = game.use(Rooms).occupants(room.id).size > 1;
    const talk = hasCompany ? ["say hello", "say yes", "say help", "say ale"] : [];
    const seen = await play(game, ada, "look", ...talk);
    const shouted = [...seen.matchAll(/ says, "(.*)"/g)].flatMap(
      ([, speech]) => speech.match(/\b[A-Z]{2,}( [A-Z]{2,})*\b/g) ?? [],
    );
    const marked = ada.outputs.splice(0).flatMap(({ text }) => tagged(text, "command"));
    ada.read();
    const known = game.use(Commands).list(ada.character);
    const words = known.flatMap(({ word, aliases }) => [word, ...aliases]);
    for (const command of [...shouted, ...marked]) {
      const [word] = command.toLowerCase().match(/^'|\S+/);
      recommended.add(word);
      // The help names one exit from afar.
      if (word !== "row") expect(words).toContain(word);
    }
  }
  expect([...recommended]).toEqual(expect.arrayContaining(["punch", "say", "ring", "slide"]));
});

/** How many of 10 newcomers win their fight with the Commodore. */
async function winsAgainstTheCommodore(prepare, blow) {
  const game = await startGame({ config });
  let wins = 0;
  for (const letter of "abcdefghij") {
    const ada = await game.join(`Ada${letter}`);
    await play(game, ada, ...prepare, "run 2n 3e 2d 4w");
    expect(ada.room).toBe("cave:hoard");
    let seen = "";
    while (!/falls dead|You have been killed/.test(seen)) seen = await play(game, ada, blow);
    wins += Number(ada.room === "cave:hoard");
    await ada.send("quit");
    await game.advance(120_000);
  }
  return wins;
}

test("a newcomer who takes the town's advice beats the Commodore", async () => {
  const errand = ["get rope", "n", "talk", "1", "run n e", "talk", "unlock door", "open door"];
  const kit = ["e", "buy cutlass", "buy jerkin", "wear all", "run w 2n e", "learn lunge", "w"];
  const prepare = [...errand, "run 2u 2d w s", "talk", "choose human", "choose priest", ...kit];
  expect(await winsAgainstTheCommodore(prepare, "lunge commodore")).toBe(10);
});

test("one who walks straight in does not", async () => {
  expect(await winsAgainstTheCommodore(["run 3n"], "look")).toBeLessThanOrEqual(2);
});

test("the harbourmaster answers once, whether she is asked or given an answer aloud", async () => {
  const game = await startGame({ config });
  const ada = await game.join("Ada");
  expect(await play(game, ada, "north", "ask quill about the bell")).toContain("boats steer home");
  await play(game, ada, "talk");
  for (const line of ["say why do boats need a bell", "say I will"])
    expect((await play(game, ada, line)).match(/Quill says/g)).toHaveLength(1);
  expect(await ada.send("journal")).toContain("A Rope for the Bell");
});

test.each(["harbour", "cave"])("commands in the %s's hints are quoted links", (zone) => {
  const { rooms } = parse(readFileSync(new URL(`world/${zone}.yaml`, import.meta.url), "utf8"));
  for (const { hint = "" } of Object.values(rooms))
    expect(hint.replace(/"<command command="([^"]+)">\1<\/command>"/g, "")).not.toContain(
      "<command",
    );
});
