import { Barriers } from "runo/barriers";
import { Actions } from "runo/commands";
import { Rooms, Walk } from "runo/rooms";
import { startGame } from "runo/testing";

const world = `
zone: ford
rooms:
  bank: { name: Bank, exits: { north: river, up: sky, east: lounge }, items: [punt], npcs: [cow] }
  river: { name: River, needs: boat, exits: { south: bank, north: pool }, npcs: [pike] }
  pool: { name: Pool, needs: boat, exits: { south: river } }
  sky: { name: Sky, needs: flight, exits: { down: bank } }
  lounge: { name: Lounge, role: builder, exits: { west: bank } }
items:
  punt: { name: punt, grants: boat }
npcs:
  cow: { name: cow }
  pike: { name: pike }
`;
const start = () => startGame({ plugins: ["barriers", "items", "npcs"], world });

test("water needs a boat, air needs flight, and a staff room needs its role", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  expect(await ada.send("north")).toBe("You need a boat to go there.");
  expect(await ada.send("east")).toBe("You are not allowed in there.");
  await ada.send("get punt");
  expect(await ada.send("up")).toBe("You would have to fly to go there.");
  expect(await ada.send("north")).toContain("River");
  await ada.send("drop punt");
  expect(await ada.send("south")).toContain("Bank");

  const bob = await game.join("Bob", { roles: ["builder"] });
  for (const way of ["up", "down", "east"]) await bob.send(way);
  expect(bob.room).toBe("ford:lounge");
});

test("granted flight crosses water too, outlasts a reload, and runs out", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  game.use(Barriers).grant(ada.character, "flight", 60_000);
  await game.reload("barriers");
  expect(await ada.send("north")).toContain("River");
  await ada.send("south");
  await game.advance(60_000);
  expect(await ada.send("up")).toBe("You would have to fly to go there.");
});

test("an NPC keeps to the element that it was placed in", async () => {
  const game = await start();
  await game.join("Ada");
  const npcs = ["ford:bank", "ford:river"].flatMap((room) => [...game.use(Rooms).npcsIn(room)]);
  for (const npc of npcs) game.use(Actions).perform(npc, Walk, { exit: "north" });
  expect(npcs.map(({ room }) => room)).toEqual(["ford:bank", "ford:pool"]);
});
