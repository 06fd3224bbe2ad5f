import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Characters } from "runo/characters";
import { Quests } from "runo/quests";
import { startGame } from "runo/testing";
import { Renames } from "./api.ts";

const town = `zone: town
rooms:
  square:
    name: Square
    exits: { north: lane }
    items: [{ item: key, count: 2 }]
    npcs: [meg]
  lane: # narrow
    name: Lane
    exits: { south: square, in: { to: vault, door: { state: locked, key: key } } }
  vault: { name: Vault }
items:
  key: { name: iron key } # the only one
npcs:
  meg: { name: Meg, brain: [{ given: key }] }
quests:
  errand:
    name: Errand
    giver: meg
    steps:
      # First the lane.
      - visit: lane
      - visit: vault # at last
`;
const wood = `zone: wood\nrooms:\n  edge: { name: Edge, exits: { west: "town:lane" }, items: ["town:key"] }\n`;
const builder = { name: "Ada", roles: ["builder"] };

async function start() {
  const plugins = ["renames", "zone-history", "quests", "brains"];
  const game = await startGame({
    plugins,
    world: [town, wood],
    settings: { rooms: { start: "town:square" } },
  });
  const file = (n) => readFileSync(join(game.dir, "world", `zone${n}.yaml`), "utf8");
  return { game, file, rename: (...args) => game.use(Renames).rename(builder, ...args) };
}

test("renaming changes the id and its uses in every zone, and no other byte", async () => {
  const { game, file, rename } = await start();
  const uses = await game.use(Renames).uses("items", "town:key");
  expect(uses.map(({ path }) => path.join(".")).sort()).toEqual([
    "npcs.meg.brain.0.given",
    "rooms.edge.items.0",
    "rooms.lane.exits.in.door.key",
    "rooms.square.items.0.item",
  ]);
  await rename("rooms", "town:lane", "alley");
  expect(file(1).split(/\n+renamed:/)[0]).toBe(town.replace(/(?<!the )lane/g, "alley").trimEnd());
  expect(file(2)).toMatch(/west: "?town:alley/);
});

test("players keep their items, quests and room, whether they are online or not, and after an undo", async () => {
  const { game, rename } = await start();
  for (const name of ["Bob", "Cy"]) {
    const player = await game.join(name);
    game.use(Quests).start(game.use(Characters).get(name.toLowerCase()), "town:errand");
    await player.send("get key");
    await player.send("north");
    if (name === "Cy") await player.send("quit");
  }
  await rename("rooms", "town:lane", "alley");
  await rename("quests", "town:errand", "chore");
  await rename("items", "town:key", "latchkey");
  await rename("items", "town:latchkey", "passkey");
  const ada = await game.join("Ada", { roles: ["builder"] });
  expect(await ada.send("undo")).toContain("Undone: Renamed latchkey to passkey");

  for (const name of ["Bob", "Cy"]) {
    const player = await game.join(name);
    expect(player.room).toBe("town:alley");
    expect(await player.send("journal")).toContain("Errand");
    expect(await player.send(name === "Bob" ? "unlock in" : "lock in")).toMatch(/You (un)?lock/);
  }
});

test("a taken id, a bad id and the config's starting room are refused whole", async () => {
  const { file, rename } = await start();
  await expect(rename("rooms", "town:lane", "vault")).rejects.toThrow("is taken");
  await expect(rename("rooms", "town:lane", "a b")).rejects.toThrow("is no id");
  await expect(rename("rooms", "town:square", "plaza")).rejects.toThrow("rooms.start");
  expect([file(1), file(2)]).toEqual([town, wood]);
});
