import { Stats } from "runo/stats";
import { startGame } from "runo/testing";

const world = `
zone: tower
rooms:
  hall:
    name: Hall
    exits: { up: sky, east: cell, west: yard }
    items: [wand, phial, staff, scroll, vial]
    npcs: [ogre, imp]
  sky: { name: Sky, needs: flight, exits: { down: hall } }
  cell: { name: Cell, noMagic: true, noTeleport: true, exits: { west: hall } }
  vault: { name: Vault, role: builder }
  yard: { name: Yard, exits: { east: hall }, npcs: [witch] }
spells:
  spark: { name: spark, target: enemy, damage: 2, perLevel: 1, damageType: shock }
  doom: { name: doom, target: enemy, level: 50, damage: 999 }
  feather: { name: feather, grants: flight, lasts: 60000 }
  bake: { name: bake, creates: bun }
  blink: { name: blink, teleports: away }
items:
  bun: { name: bun }
  wand: { name: wand, use: { verb: zap, charges: 2 }, magic: { spells: [spark], level: 8 } }
  staff: { name: staff, use: { verb: brandish }, magic: { spells: [spark], level: 3, on: all } }
  phial: { name: phial, use: { verb: quaff }, magic: { spells: [feather, bake], on: self } }
  vial: { name: vial, use: { verb: quaff }, magic: { spells: [spark], level: 4, on: self } }
  scroll: { name: scroll, use: { verb: recite }, magic: { spells: [blink] } }
npcs:
  ogre: { name: ogre, level: 1, stats: { hp: 100 } }
  imp: { name: imp, level: 1, stats: { hp: 100 } }
  witch:
    name: witch
    level: 5
    brain: { conditional: [{ enters: player }, { spells/cast: [doom, spark] }] }
`;
const plugins = ["spells", "barriers", "equipment", "combat", "brains"];

async function start() {
  const game = await startGame({ plugins, world });
  const ada = await game.join("Ada");
  await ada.send("get all");
  const stats = game.use(Stats);
  const lost = (who = ada.character) => stats.vital(who).most - stats.vital(who).now;
  return { game, ada, lost };
}

test("a wand needs a target, strikes at its own level, and a staff strikes all", async () => {
  const { game, ada } = await start();
  expect(await ada.send("look wand")).toContain("Its magic: spark.");
  expect(await ada.send("zap wand")).toContain("On whom?");
  expect(await ada.send("zap wand at ogre")).toMatch(/You cast spark on the ogre[^]*\b10\b/);
  await game.reload("spells");
  expect(await ada.send("zap wand")).toContain("You cast spark on the ogre");
  expect(await ada.send("inventory")).not.toContain("wand");
  expect(await ada.send("brandish staff")).toMatch(/on the ogre[^]*on the imp/);
});

test("a potion works on its drinker, for good or ill, but not where magic fails", async () => {
  const { ada, lost } = await start();
  await ada.send("east");
  expect(await ada.send("quaff phial")).toBe("That magic does not work here.");
  await ada.send("west");
  expect(await ada.send("quaff phial")).toContain("The air thickens into a bun.");
  await ada.send("quaff vial");
  expect(lost()).toBe(6);
  expect(await ada.send("up")).toContain("Sky");
});

test("a teleport takes only its caster, and only where they may be", async () => {
  const { game, ada, lost } = await start();
  await game.join("Bob");
  expect(await ada.send("recite scroll on bob")).toBe("You cannot use that on Bob.");
  const text = await ada.send("recite scroll");
  expect(ada.room).toBe("tower:yard");
  // The witch knows doom too, but is not of its level.
  expect(text).toContain("The witch casts spark on you.");
  expect(lost()).toBe(7);
});

test("a spell that does not exist is a mistake in the zone", async () => {
  await expect(startGame({ plugins, world: world.replace("[blink]", "[blunk]") })).rejects.toThrow(
    /blunk/,
  );
});
