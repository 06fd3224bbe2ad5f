import { Purses } from "runo/shops";
import { startGame } from "runo/testing";

const world = `
zone: den
rooms:
  cave: { name: Cave, items: [{ item: chest, contents: [hoard] }], npcs: [thief, dog] }
items:
  chest: { name: chest, fixed: true, container: true }
  hoard: { name: heap of coins, money: 80 }
  mask: { name: mask }
npcs:
  thief:
    name: thief
    level: 1
    stats: { hp: 1, evasion: -99 }
    items: [mask]
    brain: { conditional: [{ hears: rich }, { treasure/steal: 0.25 }] }
  dog:
    name: dog
    brain:
      - conditional: [{ hears: eat }, treasure/devour]
      - conditional: [{ hears: fetch }, treasure/scavenge]
`;

test("money goes into a purse, is stolen, and comes back from the dead thief", async () => {
  const plugins = ["treasure", "shops", "combat", "brains", "channels"];
  const game = await startGame({ plugins, world });
  const ada = await game.join("Ada");
  const money = () => game.use(Purses).balance(ada.character);
  expect(await ada.send("get heap from chest")).toContain("You put 80 coins in your purse.");
  expect(await ada.send("inventory")).not.toContain("heap");
  expect(await ada.send("say I am rich")).toContain("your purse is 25 coins lighter");
  expect(money()).toBe(75);

  await game.reload("treasure");
  await ada.send("kill thief");
  await game.advance(10_000);
  expect(money()).toBe(100);

  expect(await ada.send("say fetch")).not.toContain("dog");
  expect(await ada.send("say eat")).toContain("The dog devours the corpse of the thief.");
  expect(await ada.send("say fetch")).toMatch(/The dog .* mask/);
});
