import { startGame } from "runo/testing";

const world = `
zone: town
rooms:
  square: { name: Square, npcs: [guard, baker, rat] }
npcs:
  baker: { name: baker, level: 9, faction: town }
  rat: { name: rat, level: 1 }
  guard:
    name: guard
    brain:
      conditional:
        - event: attack
        - factions/character: players
        - factions/target: town
        - say: Leave ours alone!
`;

test("a brain tells the factions of an attacker and a victim, through a reload", async () => {
  const game = await startGame({ plugins: ["factions", "combat", "channels"], world });
  const ada = await game.join("Ada");
  await game.reload("factions");
  expect(await ada.send("kill rat")).not.toContain("Leave ours alone!");
  expect(await ada.send("kill baker")).toContain("Leave ours alone!");
});
