import { Purses } from "runo/shops";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: inn
rooms:
  bar: { name: Bar, exits: { down: vault } }
  vault: { name: Vault, items: [{ item: relic, count: 2 }] }
items:
  relic: { name: ancient coin }
`;

async function play() {
  const game = await startGame({ plugins: ["coins", "shops"], world });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  const balances = () => [ada, bob].map(({ character }) => game.use(Purses).balance(character));
  ada.read();
  return { game, ada, bob, balances };
}

test("money is given, dropped and picked up, and none is made or lost", async () => {
  const { game, ada, bob, balances } = await play();
  await ada.send("give 5 coins to bob");
  await ada.send("give 1 gold bob");
  expect(await ada.send("drop 1 coin")).toBe("You drop 1 coin.");
  await ada.send("drop 3 coins");
  for (const line of ["drop 11 coins", "drop -5 coins", "give -5 coins bob", "give 0 coins bob"])
    expect(await ada.send(line)).toMatch(/^You have only 10 coins|^The amount must be/);
  await game.reload("coins");
  bob.read();
  expect(await bob.send("get coins")).toBe(
    "You pick up a pile of 4 coins.\nYou now have 30 coins.",
  );
  expect(await bob.send("inventory")).toBe("You are carrying nothing.");
  expect(balances()).toEqual([10, 30]);
});

test("items are still meant by their own names", async () => {
  const { ada, balances } = await play();
  expect(await ada.send("drop rope")).toBe('You are carrying no "rope".');
  await ada.send("down");
  await ada.send("get all");
  expect(await ada.send("drop 2 coins")).toBe("You drop an ancient coin (2).");
  expect(balances()).toEqual([20, 20]);
});
