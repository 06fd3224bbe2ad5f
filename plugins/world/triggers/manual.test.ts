import { readFileSync } from "node:fs";
import { expect, startGame, test } from "runo/testing";

const manual = readFileSync(new URL("../../../docs/brains.md", import.meta.url), "utf8");
const world = [...manual.matchAll(/```yaml\n(zone: [^]*?)```/g)].map(([, zone]) => zone);

test("the manual's password, lever, trap and ring work as it says", async () => {
  const plugins = ["triggers", "channels", "combat", "equipment"];
  const game = await startGame({ plugins, world });
  const play = async (name, room, ...lines) => {
    const player = await game.join(name, { room });
    const replies = [];
    for (const line of lines) replies.push(await player.send(line));
    return { player, replies };
  };

  const gate = await play("Ada", "password:gate", "north", "say swordfish", "north");
  expect(gate.replies[0]).toBe("The gate is locked.");
  expect(gate.player.room).toBe("password:court");

  const study = await play("Bob", "lever:study", "down", "pull lever", "look");
  expect(study.replies[0]).toBe("You can't go that way.");
  expect(study.replies[2]).toContain("Exits: down");
  await game.advance(60_000);
  expect(await study.player.send("down")).toContain("You can't go that way.");

  const hall = await play("Cat", "trap:porch", "north", "up", "north");
  expect(hall.replies[0]).toMatch(/^Hall[^]*Cat slides out of sight\.\nPit[^]*The fall/);
  expect(hall.player.room).toBe("trap:hall");

  const lines = ["get ring", "wear ring", "remove ring", "up", "remove ring", "inventory"];
  const { replies } = await play("Dan", "curse:tomb", ...lines);
  expect(replies[2]).toBe("The ring will not come off.");
  expect(replies[4]).toContain("The ring crumbles.");
  expect(replies[5]).not.toContain("black ring");
});
