import { Combat } from "runo/combat";
import { Stats } from "runo/stats";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: pit
rooms:
  ring: { name: Ring, exits: { up: rim }, npcs: [ox] }
  rim: { name: Rim }
npcs:
  ox: { name: an ox, level: 1 }
`;

test("a player flees once their health is below their wimpy, and not before", async () => {
  const game = await startGame({ plugins: ["wimpy", "combat"], world });
  const ada = await game.join("Ada");
  game.use(Combat).replaceFormulas({
    hitChance: ({ attacker }) => (attacker.kind === "npc" ? 1 : 0),
    soak: () => 6,
    fleeChance: () => 1,
  });
  for (const bad of ["31", "101%", "-1", "lots"])
    expect(await ada.send(`wimpy ${bad}`)).toMatch(/^Give a health from 1 to 30/);
  expect(await ada.send("wimpy 50%")).toContain("falls below 15");
  await ada.send("kill ox");
  for (let second = 0; second < 30 && ada.room === "pit:ring"; second++) await game.advance(1000);
  expect(ada.room).toBe("pit:rim");
  expect(game.use(Stats).vital(ada.character).now).toBe(12);
});
