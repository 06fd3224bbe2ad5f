import { join } from "node:path";
import { definePlugin } from "runo";
import { Combat } from "runo/combat";
import { Skills } from "runo/skills";
import { Stats } from "runo/stats";
import { startGame } from "runo/testing";
import { scratch } from "../../../test/support/game-process.ts";

const world = `
zone: yard
rooms:
  yard: { name: Yard, exits: { north: shrine, east: pit }, npcs: [rat, { npc: dummy, count: 2 }, sergeant] }
  shrine: { name: Shrine, safe: true, exits: { south: yard }, npcs: [rat] }
  pit: { name: Pit, exits: { west: yard }, npcs: [adder, witch] }
npcs:
  rat: { name: rat, level: 1, stats: { hp: 5 } }
  dummy: { name: dummy, level: 1, stats: { hp: 500 } }
  adder: { name: adder, level: 1, stats: { hp: 500 }, skills: [venom] }
  witch:
    name: witch
    level: 1
    brain: { conditional: [{ event: round }, { skills/use: firebolt }] }
  sergeant: { name: sergeant, teaches: [bash, cleave] }
`;

const blowsMiss = definePlugin({
  name: "clumsy",
  requires: [Combat],
  init: (ctx) => ctx.use(Combat).replaceFormulas({ hitChance: () => 0, fleeChance: () => 1 }),
});

async function start(calling, options = {}) {
  const plugins = ["skills", "combat", "brains", blowsMiss];
  const game = await startGame({ plugins, world, ...options });
  const ada = await game.join("Ada");
  if (calling) await ada.send(`choose ${calling}`);
  return { game, ada };
}
const ownRules = (text) => join(scratch({ "rules.yaml": text }), "rules.yaml");

test("skills come with class, race and level, and are announced", async () => {
  const { game, ada } = await start("dwarf");
  expect(await ada.send("cast firebolt rat")).toContain('You know no skill "firebolt".');
  expect(await ada.send("choose mage")).toContain("New skill: firebolt.");
  expect(await ada.send("score")).toMatch(/Skills: 2; trainers take experience/);
  expect(await ada.send("skills")).toContain("To come: stoneskin at level 2, lunge at level 3.");
  game.use(Stats).award(ada.character, 100);
  await game.idle();
  expect(ada.read()).toContain("New skill: stoneskin.");
});

test("a hostile skill starts a fight, costs its vital, and is then aimed at the foe", async () => {
  const { game, ada } = await start("mage");
  expect(await ada.send("firebolt")).toContain("On whom?");
  expect(await ada.send("firebolt dummy")).toMatch(
    /^You attack the dummy!\nYou hurl a bolt of fire at the dummy.\nYour firebolt burns the dummy for \d+.$/,
  );
  expect(ada.prompt).toContain("18/26mp");
  for (let cast = 0; cast < 2; cast++) {
    await game.advance(6000);
    expect(await ada.send("cast fire")).toContain("Your firebolt burns the dummy");
  }
  await game.advance(6000);
  expect(await ada.send("firebolt")).toContain("You need 8 mana for firebolt, and have 2.");
});

test("a cooldown outlasts a reload and a logout", async () => {
  const { game, ada } = await start();
  await ada.send("bandage");
  await game.advance(10_000);
  await game.reload("skills");
  await ada.send("quit");
  const back = await game.join("Ada");
  expect(await back.send("bandage")).toBe("You can use bandage again in 20 seconds.");
  await game.advance(20_000);
  expect(await back.send("bandage")).toContain("You bind your wounds.");
});

test("a skill on the wrong target is refused, and costs nothing", async () => {
  const { game, ada } = await start("mage");
  await game.join("Bob");
  game.use(Skills).teach(ada.character, "stoneskin");
  expect(await ada.send("firebolt bob")).toContain("Players cannot fight each other");
  expect(await ada.send("firebolt sergeant")).toContain("not someone to fight");
  expect(await ada.send("stoneskin bob")).toContain("only on yourself");
  expect(await ada.send("bandage rat")).toContain("for yourself or another player");
  await ada.send("north");
  expect(await ada.send("firebolt rat")).toContain("a place of peace");
  expect(ada.prompt).toBe("30/30hp 26/26mp 20/20sp > ");
});

test("an ally's skill heals another player and cures them", async () => {
  const { game, ada } = await start("priest");
  const bob = await game.join("Bob");
  game.use(Stats).change(bob.character, "hp", -20);
  game.use(Stats).apply(bob.character, { lasts: 9000 }, { name: "venom" });
  await ada.send("mend bob");
  expect(bob.read()).toMatch(
    /Ada lays healing hands on you.\nVenom wears off.\nYou regain \d+ health/,
  );
});

test("venom goes on after its user has fled, and the kill is still theirs", async () => {
  const { game, ada } = await start("rogue");
  await ada.send("venom rat");
  await ada.send("flee north");
  await game.advance(10_000);
  expect(ada.read()).toContain("You gain 25 experience.");
});

test("a skill for enemies strikes all who are in the fight, and no others", async () => {
  const { game, ada } = await start();
  game.use(Skills).teach(ada.character, "cleave");
  await ada.send("kill dummy");
  await ada.send("kill 2.dummy");
  expect((await ada.send("cleave")).match(/cleave slashes the \w+/g)).toEqual([
    "cleave slashes the dummy",
    "cleave slashes the dummy",
  ]);
});

test("a trainer teaches for experience, once", async () => {
  const { game, ada } = await start();
  expect(await ada.send("learn")).toMatch(/The sergeant teaches:\nbash +200 experience/);
  expect(await ada.send("learn bash")).toContain("Earn 200 more.");
  game.use(Stats).award(ada.character, 450);
  expect(await ada.send("learn bash")).toContain("The sergeant teaches you bash, for 200");
  expect(await ada.send("learn bash")).toBe("You already know bash.");
  expect(game.use(Stats).standing(ada.character).unspent).toBe(250);
  await ada.send("north");
  expect(await ada.send("learn cleave")).toContain("Nobody here teaches.");
});

test.each([
  ["adder", /The adder flicks a poisoned dart at you.*The adder's venom sickens you/s],
  ["witch", /The witch hurls a bolt of fire at you/],
])("the %s uses its skill in a fight", async (name, story) => {
  const { game, ada } = await start();
  await ada.send("east");
  await ada.send(`kill ${name}`);
  await game.advance(30_000);
  expect(ada.read()).toMatch(story);
});

test("without combat, only peaceful skills are left", async () => {
  const { game, ada } = await start("mage", { plugins: ["skills"] });
  expect(game.use(Skills).known(ada.character)).toEqual(["bandage"]);
});

test("shipped skills that do not fit a game's own vitals are left out", async () => {
  const rules = ownRules("vitals: { life: { name: life, most: { base: 9 } } }");
  const { ada } = await start(undefined, {
    world: "{ zone: z, rooms: { r: { name: R } } }",
    settings: { stats: { rules } },
  });
  expect(await ada.send("skills")).toContain("You have no skills yet.");
});

test("a game's own skills are checked against the other rules, by line", async () => {
  const rules = ownRules(`skills:
  zap:
    target: enemy
    cost: { mana: 1 }
    damageType: fier
    effect: { damage: 1 }
    gained: [{ class: wizard }]
`);
  await expect(start(undefined, { settings: { skills: { rules } } })).rejects.toThrow(
    /:4: .*no vital "mana".*:5: .*Did you mean "fire".*:7: .*no class "wizard"/s,
  );
});

test("a skill names its foe as the fight does", async () => {
  const game = await startGame({
    plugins: ["skills", "combat"],
    world:
      "{ zone: z, rooms: { a: { name: A, npcs: [ox] } }, npcs: { ox: { name: an ox, level: 9 } } }",
  });
  const ada = await game.join("Ada");
  await ada.send("choose warrior");
  expect(await ada.send("bash ox")).toContain("You attack the ox!\nYou slam into the ox.");
});
