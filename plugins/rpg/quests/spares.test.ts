import { Combat } from "runo/combat";
import { Quests } from "runo/quests";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: cave
rooms:
  mouth: { name: Mouth, exits: { north: hoard, east: den }, npcs: [quill], items: [shell] }
  hoard: { name: Hoard, exits: { south: mouth }, items: [{ item: dinghy, contents: [clapper] }] }
  den: { name: Den, npcs: [crab] }
items:
  dinghy: { name: dinghy, fixed: true, container: true }
  clapper: { name: clapper }
  shell: { name: shell }
  claw: { name: claw }
npcs:
  quill: { name: Quill }
  crab: { name: a crab, level: 1, loot: [claw] }
quests:
  bell: { name: Bell, giver: quill, steps: [{ collect: clapper }, { give: clapper }] }
  shells: { name: Shells, giver: quill, steps: [{ collect: shell, count: 2 }] }
  claws: { name: Claws, giver: quill, steps: [{ collect: claw }, { talk: quill }] }
`;

async function play(quest: string, room: string) {
  const game = await startGame({ plugins: ["quests", "combat"], world });
  const [ada, bob] = [await game.join("Ada", { room }), await game.join("Bob", { room })];
  for (const { character } of [ada, bob]) game.use(Quests).start(character, quest);
  await game.idle();
  return { game, ada, bob };
}

test("one player cannot take a quest's only item from another, or get two", async () => {
  const { ada, bob } = await play("cave:bell", "cave:hoard");
  expect(bob.data("Char.Quests")).toEqual([
    { name: "Bell", task: "Find a clapper.", count: 0, of: 1 },
  ]);
  await ada.send("get all dinghy");
  expect(bob.read()).toContain("there is still a clapper in the dinghy.");
  expect(await bob.send("get clapper")).toContain("You take a clapper from the dinghy.");
  expect(await ada.send("look in dinghy")).toBe("The dinghy is empty.");
});

test("a room is not refilled for the one who emptied it, and only so often for a rival", async () => {
  const { game, ada } = await play("cave:shells", "cave:hoard");
  const cy = await game.join("Cy", { room: "cave:mouth" });
  await cy.send("get shell");
  expect(await ada.send("south")).toContain("there is still a shell here.");
  for (let tries = 0; tries < 10; tries++) await cy.send("get shell");
  expect(await cy.send("inventory")).toContain("a shell (4)");

  const alone = await play("cave:shells", "cave:hoard");
  await alone.ada.send("south");
  await alone.ada.send("get shell");
  expect(await alone.ada.send("look")).not.toContain("shell");
});

test("each victor who needs a piece of loot gets one, and clients follow the foe", async () => {
  const { game, ada, bob } = await play("cave:claws", "cave:den");
  game.use(Combat).replaceFormulas({
    hitChance: ({ attacker }) => (attacker.kind === "player" ? 1 : 0),
    soak: () => 3,
  });
  await ada.send("kill crab");
  await bob.send("kill crab");
  expect(ada.data("Char.Foe")).toEqual({ name: "A crab", health: 60 });
  await game.advance(20_000);
  expect(ada.data("Char.Foe")).toEqual({});
  const [looter, other] = ada.read().includes("Your share") ? [bob, ada] : [ada, bob];
  expect(await looter.send("get all corpse")).toContain("You take a claw");
  expect(await other.send("inventory")).toContain("a claw");
});
