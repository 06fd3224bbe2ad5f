import { join } from "node:path";
import { Actions } from "runo/commands";
import { Rooms, Walk } from "runo/rooms";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { startGame } from "runo/testing";
import { scratch } from "../../../test/support/game-process.ts";
import { convert } from "./convert.ts";
import { STOCK_SPELLS } from "./stock/spells.ts";
import { TREES } from "./stock/trees.ts";

const mobile = (vnum, name, { flags = "AB", alignment = 0, level = 1 } = {}) =>
  `#${vnum}\n${name}~\nthe ${name}~\n~\n~\nhuman~\n${flags} 0 ${alignment} 0\n${level} 0 1d1+1 1d1+1 1d1+1 punch\n0 0 0 0\n0 0 0 0\nstand stand male 0\n0 0 medium 0\n`;
const object = (vnum, name, type, values, cost = 0, wear = "A") =>
  `#${vnum}\n${name}~\na ${name}~\n~\nwood~\n${type} 0 ${wear}\n${values}\n0 1 ${cost} P\n`;
const room = (vnum, name, flags, exits) =>
  `#${vnum}\n${name}~\nBare.~\n0 ${flags}\n${Object.entries(exits)
    .map(([way, to]) => `D${way}\n~\n~\n0 -1 ${to}\n`)
    .join("")}S\n`;

/** Every stock tree and spell is on a record that is placed nowhere, so that all of them are checked. */
const TOWN = `#AREA\ntown.are~\nMidgaard~\nWren~\n3000 3999
#MOBILES
${mobile(3000, "smith")}${mobile(3001, "rat")}${mobile(3002, "master", { flags: "ABK" })}
${mobile(3003, "baker", { alignment: 900, level: 3 })}${mobile(3004, "guard", { level: 2 })}
${mobile(3005, "dragon", { level: 2 })}${mobile(3006, "thief")}${mobile(3007, "janitor")}
${mobile(3008, "adept")}${mobile(3009, "extra")}
${mobile(3010, "troll")}${mobile(3011, "ogre")}${mobile(3012, "mage", { level: 2 })}#0
#OBJECTS
${object(3000, "dirk", "weapon", "dagger 1 6 stab 0", 100, "AN")}
${object(3001, "torch", "light", "0 0 24 0 0", 10)}${object(3002, "purse", "money", "5 2 0 0 0")}
${object(3003, "fountain", "fountain", "0 0 water 0 0", 0, "0")}${object(3004, "raft", "boat", "0 0 0 0 0")}
${object(3005, "wand", "wand", "9 2 2 'magic missile' 0")}${object(3006, "draught", "potion", "9 fly '' '' ''")}
${object(3007, "rind", "trash", "0 0 0 0 0")}
${[...STOCK_SPELLS.keys()].map((name, at) => object(3100 + at, "scroll", "scroll", `1 '${name}' '' '' ''`)).join("")}#0
#ROOMS
${room(3001, "Temple", "0 1", { 0: 3002, 1: 3003, 2: 3004, 3: 3005, 4: 3006, 5: 3007 })}
${room(3002, "Square", "0 1", { 2: 3001 })}${room(3003, "River", "0 7", { 3: 3001 })}
${room(3004, "Lair", "0 2", { 0: 3001 })}${room(3005, "Alley", "0 1", { 1: 3001 })}
${room(3006, "Sky", "0 9", { 5: 3001 })}${room(3007, "Crypt", "AD 0", { 4: 3001 })}
${room(3008, "Turf", "0 1", {})}${room(3009, "Lane", "0 1", { 0: 3008 })}${room(3010, "Pit", "A 0", {})}#0
#RESETS
M 0 3000 1 3001\nG 1 3000 0\nG 1 3001 0\nM 0 3002 1 3001
M 0 3001 1 3002\nM 0 3003 1 3002\nM 0 3004 1 3002\nM 0 3005 1 3004
M 0 3006 1 3005\nM 0 3007 1 3005\nO 0 3007 0 3005\nM 0 3008 1 3006
M 0 3010 1 3008\nM 0 3011 1 3009\nM 0 3012 1 3010
${[3002, 3003, 3004, 3005, 3006].map((vnum) => `O 0 ${vnum} 0 3001`).join("\n")}
S
#SHOPS\n3000 5 0 0 0 0 150 50 0 23\n0
#SPECIALS
M 3004 spec_guard\nM 3005 spec_breath_fire\nM 3006 spec_thief\nM 3007 spec_janitor\nM 3008 spec_cast_adept
M 3010 spec_troll_member\nM 3011 spec_ogre_member\nM 3012 spec_cast_mage
${Object.keys(TREES)
  .map((name) => `M 3009 ${name}`)
  .join("\n")}
S
#$
`;

async function start() {
  const { files } = convert(scratch({ "town.are": TOWN }));
  const game = await startGame({
    config: join(scratch(Object.fromEntries(files)), "game.yaml"),
    seed: 1,
  });
  const ada = await game.join("Ada");
  const wait = async (seconds) => {
    await game.advance(seconds * 1000);
    return ada.read();
  };
  return { game, ada, wait, money: () => game.use(Purses).balance(ada.character) };
}

test("a newcomer can afford a weapon and a light, win a fight, and use the town", async () => {
  const { game, ada, wait, money } = await start();
  expect(await ada.send("down")).toContain("It is too dark to see.");
  await ada.send("up");
  for (const line of ["buy dirk", "buy torch", "wield dirk"]) await ada.send(line);
  expect(money()).toBe(0);
  expect(await ada.send("get purse")).toContain("You put 205 coins in your purse.");
  expect(await ada.send("learn")).toContain("firebolt");
  expect(await ada.send("drink fountain")).toMatch(/^You drink/);
  const outside = await ada.send("weather");
  expect(await ada.send("down")).toContain("Crypt");
  expect(await ada.send("weather")).not.toBe(outside);
  await ada.send("up");
  expect(await ada.send("east")).toBe("You need a boat to go there.");
  for (const line of ["get raft", "get wand", "get draught"]) await ada.send(line);
  expect(await ada.send("east")).toContain("River");
  await ada.send("west");

  await ada.send("north");
  expect((await ada.send("kill rat")) + (await wait(30))).not.toContain("Stand back");
  expect(game.use(Stats).standing(ada.character).unspent).toBe(25);
  await ada.send("south");
  expect(await ada.send("up")).toBe("You would have to fly to go there.");
  await ada.send("quaff draught");
  await ada.send("up");
  expect(await wait(30)).toContain("The adept casts");
});

test("only those out of doors see the day turn", async () => {
  const { game, wait } = await start();
  const bob = await game.join("Bob", { room: "town:crypt-3007" });
  bob.read();
  expect(await wait(24 * 120)).toContain("The sun sinks");
  expect(bob.read()).not.toContain("The sun sinks");
});

test("thieves steal, janitors tidy, guards defend the good, casters cast and gangs brawl", async () => {
  const { game, ada, wait, money } = await start();
  const before = money();
  await ada.send("get wand");
  await ada.send("west");
  expect(await wait(600)).toMatch(/The janitor .* rind/);
  expect(money()).toBeLessThan(before);

  await ada.send("run e n");
  await wait(1);
  expect((await ada.send("zap wand at baker")) + (await wait(2))).toContain(
    "Stand back from them!",
  );

  const bob = await game.join("Bob", { room: "town:lair-3004" });
  const harmless = { modifiers: { hp: 900, power: -99 }, lasts: 1e6 };
  game.use(Stats).apply(bob.character, harmless, { name: "padding" });
  game.use(Stats).change(bob.character, "hp", 900);
  await bob.send("kill dragon");
  await game.advance(40_000);
  expect(bob.read()).toContain("The dragon casts fire breath on you.");

  const rooms = game.use(Rooms);
  rooms.place(bob.character, rooms.get("town:pit-3010"));
  await bob.send("kill someone");
  await game.advance(40_000);
  expect(bob.read()).toMatch(/Someone casts (?:magic missile|blindness) on you/);

  rooms.place(bob.character, rooms.get("town:turf-3008"));
  // The mage may have blinded him.
  game.use(Stats).dispel(bob.character);
  const [ogre] = rooms.npcsIn("town:lane-3009");
  game.use(Actions).perform(ogre, Walk, { exit: "north" });
  await game.advance(1000);
  expect(bob.read()).toContain("The troll attacks the ogre");
});
