import { definePlugin } from "runo";
import { MayEnter, MayLeave, ZoneSlept, ZoneWoke } from "runo/rooms";
import { startGame } from "runo/testing";

const town = `
zone: town
rooms:
  square:
    name: Square
    description: A fountain plays.
    exits: { north: lane, e: "wood:edge", down: well, climb wall: roof, crawl: { to: well, hidden: true } }
  lane: { name: Lane, exits: { south: square, north: gate } }
  gate: { name: Gate, exits: { south: lane, northeast: roof } }
  well: { name: Well }
  roof: { name: Roof, exits: { down: square } }
`;
const wood = { zone: "wood", rooms: { edge: { name: "Edge", exits: { west: "town:square" } } } };
const start = (...plugins) => startGame({ plugins: ["rooms", ...plugins], world: [town, wood] });

test("a new player starts in the first room, which ends with its exits", async () => {
  const ada = await (await start()).join("Ada");
  expect(ada.read()).toBe("Square\nA fountain plays.\nExits: north, east, down, climb wall");
  expect(ada.prompt).toBe("> ");
});

test("both rooms see a player walk", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const bob = await game.join("Bob");
  const cy = await game.join("Cy", { room: "town:lane" });
  bob.read();
  cy.read();

  expect(await ada.send("N")).toBe("Lane\nCy is here.\nExits: south, north");
  expect(bob.read()).toBe("Ada leaves north.");
  expect(cy.read()).toBe("Ada arrives from the south.");
});

test("an exit can be one-way", async () => {
  const ada = await (await start()).join("Ada");
  expect(await ada.send("down")).toBe("Well\nExits: none");
  expect(await ada.send("up")).toBe("You can't go that way.");
});

test.each([
  ["climb wall", "town:roof"],
  ["climb", "town:roof"],
  ["go climb", "town:roof"],
  ["crawl", "town:well"],
  ["go e", "wood:edge"],
])("%s leads to %s", async (line, room) => {
  const ada = await (await start()).join("Ada");
  await ada.send(line);
  expect(ada.room).toBe(room);
});

test("a hidden exit is not given away by a slip", async () => {
  const ada = await (await start()).join("Ada");
  expect(await ada.send("craw")).not.toContain("crawl");
  expect(ada.room).toBe("town:square");
});

test("a zone wakes with its first player and sleeps with its last", async () => {
  const game = await start();
  const [woke, slept] = [game.record(ZoneWoke), game.record(ZoneSlept)];
  const ada = await game.join("Ada");
  await ada.send("north");
  await ada.send("south");
  await ada.send("east");
  expect({ woke, slept }).toEqual({ woke: ["town", "wood"], slept: ["town"] });
});

test.each([
  ["left", MayLeave],
  ["entered", MayEnter],
])("the room being %s can refuse a move with a reason", async (_, veto) => {
  const warden = definePlugin({
    name: "warden",
    init: (ctx) =>
      ctx.veto(veto, ({ to }) => (to.id === "town:lane" ? "A cart blocks the lane." : undefined)),
  });
  const ada = await (await start(warden)).join("Ada");
  expect(await ada.send("north")).toBe("A cart blocks the lane.");
  expect(ada.room).toBe("town:square");
});

test("a run takes a step at a time, and carries on through a reload", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await ada.send("run 2n ne");
  expect(ada.room).toBe("town:lane");
  await game.advance(150);
  await game.reload("commands");
  await game.advance(50);
  expect(ada.room).toBe("town:gate");
  await game.advance(200);
  expect(ada.room).toBe("town:roof");
});

test("a run ends at the first step that fails", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await ada.send("run n w s");
  await game.advance(5000);
  expect(ada.read()).toBe("You can't go that way.");
  expect(ada.room).toBe("town:lane");
});

test("a saved zone changes around its players, and one in a deleted room is moved", async () => {
  const game = await start();
  const ada = await game.join("Ada", { room: "town:gate" });
  const bob = await game.join("Bob", { room: "town:lane" });
  await game.saveZone(
    town
      .replace(/ {2}gate:.*\n/, "")
      .replace(", north: gate", "")
      .replace("name: Lane", "name: Alley"),
  );

  expect(ada.read()).toContain("The place where you stood is gone.");
  expect(ada.room).toBe("town:square");
  expect(await bob.send("look")).toBe("Alley\nExits: south");
});

test("a player is where they left after a restart", async () => {
  const keeper = await startGame();
  const options = { plugins: ["rooms"], world: [town, wood], dataDir: keeper.dir };
  const before = await startGame(options);
  await (await before.join("Ada")).send("east");
  await before.stop();

  expect((await (await startGame(options)).join("Ada")).room).toBe("wood:edge");
});

test("a start room that does not exist is named, with the likely one", async () => {
  await expect(
    startGame({ plugins: ["rooms"], world: town, settings: { rooms: { start: "town:sqare" } } }),
  ).rejects.toThrow('there is no room "town:sqare" to start in. Did you mean "town:square"?');
});

test("an exit to nowhere is named with its line", async () => {
  await expect(
    startGame({ plugins: ["rooms"], world: [town.replace("south: lane", "south: lame"), wood] }),
  ).rejects.toThrow(
    /zone1\.yaml:9: rooms\.gate refers to "lame", which is not among the rooms of "town"\. Did you mean "lane"\?/,
  );
});
