import { Skills } from "runo/skills";
import { Stats } from "runo/stats";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: yard
rooms:
  yard: { name: Yard, npcs: [hale, crab] }
npcs:
  crab: { name: a crab, level: 5 }
  hale: { name: Hale, teaches: [lunge] }
`;

test("hone warns before it spends the price of a lesson, and help explains the rules", async () => {
  const game = await startGame({ plugins: ["skills", "combat", "help"], world });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  const stats = game.use(Stats);
  stats.award(ada.character, 100);
  stats.award(bob.character, 175);
  expect(await ada.send("hone str")).toContain("a trainer wants 75 to teach you lunge");
  expect(stats.standing(ada.character).unspent).toBe(100);
  expect(await ada.send("hone str anyway")).toContain("Your strength is now 11.");
  expect(await bob.send("hone str")).toContain("Your strength is now 11.");

  expect(await ada.send("help races")).toMatch(/dwarf +Hard to hurt/);
  expect(await ada.send("help fighting")).toContain("You must flee");
  expect(await ada.send("help fighting")).not.toContain("wimpy");
});

test("a skill with no target is aimed at the one NPC that others here are fighting", async () => {
  const game = await startGame({ plugins: ["skills", "combat"], world });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  game.use(Skills).teach(ada.character, "lunge");
  expect(await ada.send("lunge")).toContain("On whom?");
  await bob.send("kill crab");
  ada.read();
  expect(await ada.send("lunge")).toContain("You attack the crab!");
});
