import { Characters } from "runo/characters";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";

const town = 'zone: town\nrooms:\n  gate: { name: Gate, exits: { east: "wild:1,2" } }\n';
const wild = `zone: wild
name: The Wild
overworld:
  sight: 2
  earshot: 2
  legend:
    .: { name: Moor, description: Heather., features: { heather: In flower. }, colour: "#87d75f" }
    T: { name: Wood, colour: "#00af00" }
    "~": { name: Lake, colour: "#005fff", impassable: The water is too deep. }
    "^": { name: Crag, impassable: true }
  grid: |
    ~~~....
    .~.TT..
    ...T...
    ^......
  cells:
    "1,2":
      exits: { w: "town:gate", burrow: { to: "town:gate", hidden: true } }
    "2,3": { name: Cairn, symbol: o, features: { stones: Piled high. }, items: [flint], npcs: [hare] }
items:
  flint: { name: flint }
npcs:
  hare: { name: a hare }
`;

async function start(plugins = [], options = {}) {
  const game = await startGame({
    plugins: ["overworld", ...plugins],
    world: [town, wild],
    settings: { channels: { notices: false } },
  });
  return { game, ada: await game.join("Ada", { room: "wild:1,2", ...options }) };
}

test("a player walks onto the grid, sees the land, and walks off again", async () => {
  const { ada } = await start([], { room: "town:gate" });
  expect(await ada.send("east")).toBe(`Moor
Heather.
  ~ ~ ~ .
  . ~ . T
  . @ . T
  ^ . o .
Exits: northeast, east, southeast, south, west, northwest`);
  expect(JSON.stringify(ada.outputs)).toContain('"tag":"#005fff"');
  expect(await ada.send("se")).toMatch(/^Cairn\nHeather./);
  await ada.send("nw");
  await ada.send("west");
  expect(ada.room).toBe("town:gate");
});

test("impassable terrain gives its reason, and the edge is no way", async () => {
  const { ada } = await start();
  expect(await ada.send("north")).toBe("The water is too deep.");
  expect(await ada.send("sw")).toBe("You can't go that way: Crag.");
  await ada.send("south");
  expect(await ada.send("south")).toBe("You can't go that way.");
});

test("players and NPCs in sight are marked and named", async () => {
  const { game, ada } = await start();
  await game.join("Bob", { room: "wild:3,2" });
  await game.join("Cy", { room: "wild:4,2" });
  game
    .use(Rooms)
    .place(game.use(Characters).spawn({ name: "a crow" }), game.use(Rooms).get("wild:0,1"));
  const seen = await ada.send("look");
  expect(seen).toContain("  N ~ . T\n  . @ . P\n");
  expect(seen).toContain("In sight: a crow (1 northwest) and Bob (2 east).");
});

test("a screen reader gets words in place of the picture", async () => {
  const { ada } = await start(["maps"], { client: { screenReader: true } });
  expect(await ada.send("look")).toContain(
    "Heather.\nLake: 1 north. Crag: 1 southwest. Cairn: 1 southeast. Wood: 2 east.\nExits:",
  );
  expect(await ada.send("map")).not.toMatch(/[~@]/);
});

test("speech carries as far as earshot, but not to one who ignores the speaker", async () => {
  const { game, ada } = await start(["channels"]);
  const near = await game.join("Bob", { room: "wild:3,2" });
  const far = await game.join("Cy", { room: "wild:4,2" });
  const deaf = await game.join("Di", { room: "wild:2,2" });
  const beside = await game.join("Ed", { room: "wild:1,2" });
  await deaf.send("ignore ada");
  for (const each of [near, far, beside]) each.read();

  await ada.send("say <red>hi</red>");
  await ada.send("whisper ed psst");
  expect(near.read()).toBe('From the west, Ada says, "<red>hi</red>"');
  expect(beside.read().match(/hi</g)).toHaveLength(1);
  expect([far.read(), deaf.read()]).toEqual(["", ""]);
});

test("cells have their items and NPCs, and keep what is dropped through a reload", async () => {
  const { game, ada } = await start(["items", "npcs"]);
  expect(await ada.send("look")).toContain("a hare (1 southeast)");
  expect(await ada.send("se")).toContain("flint");
  await ada.send("get flint");
  await ada.send("east");
  await ada.send("drop flint");
  await game.reload("overworld");
  const seen = await ada.send("look");
  expect(seen).toContain("flint");
  expect(seen).toContain("In sight: a hare (1 west).");
});

test("clients' maps and the map command show the terrain, and no hidden exit", async () => {
  const { ada } = await start(["maps"]);
  const { name, rooms } = ada.data("Map.Area");
  const here = ada.data("Room.Info").id;
  expect([here, name, rooms.length]).toEqual(["wild:1,2", "The Wild", 16]);
  expect(rooms).toContainEqual({
    id: "wild:1,1",
    name: "Lake",
    x: 0,
    y: 1,
    exits: [],
    symbol: "~",
    colour: "#005fff",
  });
  expect(rooms.find(({ id }) => id === here).exits).toContainEqual({
    name: "west",
    to: "town:gate",
  });
  expect(JSON.stringify(ada.outputs)).not.toContain("burrow");
  expect(ada.data("Room.Info")).toMatchObject({
    coords: expect.stringMatching(/,1,-2,0$/),
    environment: "Moor",
  });
  expect(await ada.send("map")).toContain(
    "  ^ . o . . .\n~ Lake  . Moor  T Wood  @ you  ^ Crag  o Cairn",
  );
  await ada.send("map on");
  expect(await ada.send("look")).not.toContain("[@]");
});

test("repainting takes effect at once, and rescues a player from the new lake", async () => {
  const { game, ada } = await start(["maps"]);
  const bob = await game.join("Bob", { room: "wild:2,2" });
  await game.saveZone(wild.replace("...T...", "..~T..."), "zone2");
  expect(bob.room).toBe("town:gate");
  expect(ada.data("Map.Area").rooms.find(({ id }) => id === "wild:2,2").symbol).toBe("~");
  expect(await ada.send("east")).toBe("The water is too deep.");
});

test("switching it off takes players to the start", async () => {
  const { game, ada } = await start(["maps"]);
  await game.configure("overworld", false);
  expect(ada.room).toBe("town:gate");
  expect(await ada.send("east")).toBe("That way leads nowhere for now.");
});

test("a cell has one id", async () => {
  const rooms = (await start()).game.use(Rooms);
  for (const name of ["01,2", "1, 2", "-1,2", "7,1", "1,4", "1,2,0", "1e0,2"])
    expect(rooms.get(`wild:${name}`)).toBeUndefined();
});

test("a wide symbol is one cell, and columns stay aligned", async () => {
  const game = await startGame({
    plugins: ["overworld"],
    world: [town, wild.replaceAll(/T(?=[T.:])/g, "🌲")],
  });
  const ada = await game.join("Ada", { room: "wild:4,2" });
  expect(await ada.send("look")).toContain("  . 🌲🌲. .\n  . 🌲@ . .\n");
});

test.each([
  [
    "a short row",
    ".~.TT..",
    ".~.TT.",
    /zone2.yaml:13: row 1 of the grid is 6 wide, and the others are 7/,
  ],
  ["a long first row", "~~~....", "~~~.... ", /zone2.yaml:12: row 0 .* Mind the spaces/],
  [
    "an unknown symbol",
    "^......",
    "^...%..",
    /zone2.yaml:15: the symbol "%" at 4,3 is not in the legend/,
  ],
  [
    "an entrance off the grid",
    '"2,3"',
    '"2,4"',
    /zone2.yaml:19: the cell 2,4 is off the grid. Cells go from 0,0 to 6,3/,
  ],
  ["a cell with a bad name", '"2,3"', '"2 3"', /zone2.yaml:19: "2 3" names no cell/],
  ["things in a lake", '"2,3"', '"2,0"', /zone2.yaml:19: nobody can reach the cell 2,0/],
  [
    "an entrance to no room",
    'w: "town:gate"',
    'w: "town:gat"',
    /zone2.yaml:18: .*Did you mean "town:gate"/,
  ],
  ["a long symbol", "T: {", "TT: {", /zone2.yaml:8: .*a symbol is one character/],
  ["an exit onto a lake", "...T...", ".~.T...", /zone1.yaml:3: .*"wild:1,2"/],
])("%s is reported with its line", async (_, right, wrong, report) => {
  await expect(
    startGame({ plugins: ["overworld"], world: [town, wild.replace(right, wrong)] }),
  ).rejects.toThrow(report);
});

test("a grid of a million cells can be walked to its far corner", async () => {
  const rows = `    ${".".repeat(1000)}\n`.repeat(1000);
  const vast = `zone: wild\noverworld:\n  legend: { .: { name: Steppe } }\n  grid: |\n${rows}`;
  const game = await startGame({ plugins: ["overworld", "maps"], world: [town, vast] });
  const ada = await game.join("Ada", { room: "wild:998,998" });
  expect(await ada.send("se")).toContain("Exits: north, west, northwest");

  const rooms = game.use(Rooms);
  const first = rooms.get("wild:0,0");
  for (let n = 1; n < 10_000; n++) rooms.get(`wild:${n % 1000},${Math.floor(n / 1000)}`);
  expect(rooms.get("wild:0,0")).not.toBe(first);
  expect(rooms.get("wild:0,0")).toEqual(first);
});

test("a cell has its own features and its terrain's", async () => {
  const { ada } = await start();
  expect(await ada.send("look stones")).toBe('You see no "stones" here.');
  await ada.send("se");
  expect(await ada.send("look stones")).toBe("Piled high.");
  expect(await ada.send("look heather")).toBe("In flower.");
});
