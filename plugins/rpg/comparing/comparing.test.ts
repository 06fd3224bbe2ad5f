import { expect, startGame, test } from "runo/testing";

const world = `
zone: town
rooms:
  shop: { name: Shop, items: [dagger, bun], npcs: [pell] }
items:
  dagger: { name: dagger, slot: weapon, damage: 1d4, modifiers: { accuracy: 1 } }
  cutlass: { name: old cutlass, description: Nicked., slot: weapon, damage: 1d8, price: 12 }
  bun: { name: bun }
npcs:
  pell: { name: Pell }
shops:
  chandlery: { keeper: pell, stock: [cutlass] }
`;

test("a ware can be looked at, and compared with what is wielded, before it is bought", async () => {
  const game = await startGame({ plugins: ["comparing", "equipment", "combat", "shops"], world });
  const ada = await game.join("Ada");
  expect(await ada.send("look cutlass")).toMatch(/Nicked\.\n[^]*1d8[^]*Pell asks 12 coins/);
  expect(await ada.send("compare old cutlass")).toMatch(/^You have nothing on where/);
  await ada.send("get dagger");
  await ada.send("wield dagger");
  expect((await ada.send("compare cutlass")).replace(/ +/g, " ").split("\n")).toEqual([
    "The old cutlass is better in some ways, and worse in others, than the dagger.",
    "average damage 4.5 against 2.5 +2",
    "accuracy 0 against 1 -1",
  ]);
  expect(await ada.send("compare dagger with cutlass")).toMatch(/2\.5 against 4\.5/);
  expect(await ada.send("compare bun")).toBe("The bun is nothing to wear or wield.");
  expect(await ada.send("compare moon")).toBe('You see no "moon" here.');
});
