import { Perception } from "runo/characters";
import { Stats } from "runo/stats";
import { startGame } from "runo/testing";

const SPELLS = {
  fade: "gives: invisible, lasts: 60000",
  peer: "gives: sees-invisible, lasts: 60000",
  fog: "reveals: true",
  dim: "target: enemy, gives: blind, lasts: 10000",
  doze: "target: enemy, gives: asleep, lasts: 60000",
  woo: "target: enemy, gives: charmed, lasts: 60000",
  sniff: "senses: evil, lasts: 60000",
  dowse: "senses: magic, lasts: 60000",
  ward: "against: evil, modifiers: { armour: 7 }, lasts: 60000",
  smite: "target: enemy, against: evil, damage: 1",
};
const each = (line) => Object.entries(SPELLS).map(line).join("\n");
const world = (more) => `
zone: fen
rooms:
  hut: { name: Hut, exits: { east: den }, items: [${Object.keys(SPELLS).join()}, soot], npcs: [${more}] }
  den: { name: Den, exits: { west: hut }, items: [soot], npcs: [wolf] }
spells:
${each(([name, keys]) => `  ${name}: { name: ${name}, ${keys} }`)}
items:
${each(([name]) => `  ${name}: { name: ${name} wand, use: { verb: zap, charges: 9 }, magic: { spells: [${name}], level: 5 } }`)}
  soot: { name: soot, use: { verb: quaff }, magic: { spells: [dim], on: self } }
npcs:
  wolf: { name: wolf, level: 1, aggressive: true, faction: evil, stats: { hp: 500, power: -9 } }
  ox: { name: ox, level: 2, stats: { hp: 500, power: -9 } }
  giant: { name: giant, level: 30 }
  ghost: { name: ghost, level: 1, conditions: [invisible] }
`;

async function start(npcs = "") {
  const plugins = ["spells", "equipment", "combat", "factions", "channels"];
  const game = await startGame({ plugins, world: world(npcs), seed: 1 });
  const ada = await game.join("Ada");
  await ada.send("get all");
  const wait = async (ms) => {
    await game.advance(ms);
    return ada.read();
  };
  return { game, ada, wait };
}

test("the invisible go unseen until they attack, and then no rule is left in force", async () => {
  const { game, ada, wait } = await start();
  const bob = await game.join("Bob");
  await ada.send("zap fade");
  await game.reload("spells");
  bob.read();
  expect(await bob.send("look")).not.toContain("Ada");
  await ada.send("east");
  expect(await wait(10_000)).not.toContain("wolf");
  expect(await ada.send("kill wolf")).toMatch(/fade/i);
  await wait(1);
  expect(game.use(Perception).isClear()).toBe(true);
});

test("an invisible NPC is seen with a spell, and by all once it is revealed", async () => {
  const { ada, wait } = await start("ghost");
  expect(await ada.send("look")).not.toContain("ghost");
  await ada.send("zap peer");
  expect(await ada.send("look")).toContain("ghost");
  await wait(61_000);
  expect(await ada.send("look")).not.toContain("ghost");
  await ada.send("zap fog");
  expect(await ada.send("look")).toContain("ghost");
});

test("the blind see nothing for a time, and a sleeper does nothing until it is struck", async () => {
  const { ada, wait } = await start("giant");
  await ada.send("quaff soot");
  expect(await ada.send("look")).toMatch(/^(?![^]*giant)[^]*You are blind/);
  await wait(11_000);
  expect(await ada.send("zap doze at giant")).toContain("too strong");
  await ada.send("east");
  await ada.send("zap doze at wolf");
  expect(await ada.send("look")).toContain("The wolf is fast asleep.");
  expect(await wait(20_000)).toBe("");
  await ada.send("kill wolf");
  expect(await ada.send("look")).not.toContain("asleep");
  expect(await ada.send("zap doze at wolf")).toContain("in a fight");
});

test("the charmed follow and fight, and senses, wards and banes know a faction", async () => {
  const { game, ada, wait } = await start("ox");
  const armour = () => game.use(Stats).value(ada.character, "armour");
  const bare = armour();
  expect(await ada.send("zap smite at ox")).toContain("would do nothing to the ox");
  for (const line of ["zap woo at ox", "zap sniff", "zap dowse", "zap ward"]) await ada.send(line);
  expect(armour()).toBe(bare);
  expect(await ada.send("east")).toMatch(/You sense evil in the wolf[^]*You sense magic in .*soot/);
  await wait(100);
  expect(await ada.send("zap smite at wolf")).toContain("The ox attacks the wolf");
  expect(armour()).toBe(bare + 7);
});
