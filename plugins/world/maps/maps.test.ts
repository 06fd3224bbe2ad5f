import { Characters } from "runo/characters";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";
import { town, wood } from "./test/town.ts";

const start = async (world = [town, wood], options = {}) => {
  const game = await startGame({ plugins: ["maps"], world });
  return { game, ada: await game.join("Ada", options) };
};
/** Where a client draws each room, counting from the player's. */
function spots(player) {
  const { rooms } = player.data("Map.Area");
  const here = rooms.find(({ id }) => id === player.data("Room.Info").id);
  return Object.fromEntries(rooms.map(({ id, x, y }) => [id, [x - here.x, y - here.y]]));
}
const areasSent = ({ outputs }) => outputs.filter(({ data }) => data?.name === "Map.Area").length;

/** Rooms in a line from west to east; in a ring, the last leads on to the first. */
const road = (length, ring = false) => ({
  zone: "road",
  rooms: Object.fromEntries(
    Array.from({ length }, (_, n) => {
      const exits = {};
      if (ring || n > 0) exits.west = `r${(n + length - 1) % length}`;
      if (ring || n < length - 1) exits.east = `r${(n + 1) % length}`;
      return [`r${n}`, { name: `Mile ${n}`, exits }];
    }),
  ),
});

test("the map shows doors, stairs, one-way exits and borders, and nothing hidden", async () => {
  const { ada } = await start();
  expect(await ada.send("map")).toBe(String.raw`Tarn & Town: Square

      [^]
       |
      [ ]>[ ]
     / |
  [ ]+[@]-( )

[@] you  [^] way up  ( ) another area  > one way  + closed door`);
});

test("a screen reader is told the ways in words", async () => {
  const { ada } = await start(undefined, { client: { screenReader: true } });
  expect(await ada.send("map")).toBe(
    "Tarn & Town: Square\nNorth: Lane, then Gate. East: Edge. West: a closed door. Ferry: Isle.",
  );
  await ada.send("map on");
  expect(await ada.send("look")).toContain("Square\nNorth: Lane. East: Edge.");
});

test("a small map comes with each room only for one who asks, and the choice is kept", async () => {
  const { game, ada } = await start();
  expect(await ada.send("look")).not.toContain("[@]");
  await ada.send("map on");
  await game.reload("maps");
  game.use(Characters).signOut("ada");
  await game.idle();
  const again = await game.join("Ada");
  expect(again.read()).toMatch(/\[@\].*\nExits:/);
  await again.send("map off");
  expect(await again.send("north")).not.toContain("[@]");
});

test("the map fits a narrow screen", async () => {
  const rooms = {};
  for (let n = 0; n < 30; n++)
    rooms[`r${n}`] = {
      name: "Road",
      exits: { east: `r${(n + 1) % 30}`, west: `r${(n + 29) % 30}` },
    };
  const { ada } = await start([{ zone: "ring", rooms }], { client: { width: 30 } });
  expect(await ada.send("map")).toContain("\n -[ ]-[ ]-[ ]-[@]-[ ]-[ ]-[ ]-\n");
});

test("in a maze, an exit that does not lead where it points is marked", async () => {
  const { ada } = await start([
    `
zone: maze
rooms:
  a: { name: Maze, exits: { north: a, east: b, west: b } }
  b: { name: Maze, exits: { west: a } }
`,
  ]);
  expect(await ada.send("map")).toContain("\n   ?\n ?[@]-[ ]\n");
});

test("where two rooms would overlap, an exit is stretched to make space", async () => {
  const { ada } = await start([
    `
zone: fold
rooms:
  a: { name: A, exits: { north: b, east: c } }
  b: { name: B, exits: { south: a, east: d } }
  c: { name: C, exits: { west: a, north: e } }
  d: { name: D, exits: { west: b } }
  e: { name: E, exits: { south: c } }
`,
  ]);
  expect(await ada.send("map")).toContain(`
  [ ]-[ ]
   |
   |  [ ]
   |   |
  [@]-[ ]
`);
});

test("a loop with sides of different lengths closes", async () => {
  const { ada } = await start([
    `
zone: loop
rooms:
  a: { name: A, exits: { north: b, east: e } }
  b: { name: B, exits: { south: a, east: c } }
  c: { name: C, exits: { west: b, east: d } }
  d: { name: D, exits: { west: c, south: e } }
  e: { name: E, exits: { north: d, west: a } }
`,
  ]);
  expect(await ada.send("map")).toContain("  [ ]-[ ]-[ ]\n   |       |\n  [@]-----[ ]\n");
});

test("given coordinates stretch exits, join named exits, and anchor the other rooms", async () => {
  const { ada } = await start([
    `
zone: bay
rooms:
  quay: { name: Quay, coords: [10, 5], exits: { east: mole, ferry: isle, south: shed } }
  mole: { name: Mole, coords: [12, 5], exits: { west: quay } }
  isle: { name: Isle, coords: [11, 7, 0] }
  shed: { name: Shed, exits: { north: quay } }
`,
  ]);
  expect(spots(ada)).toEqual({
    "bay:quay": [0, 0],
    "bay:mole": [2, 0],
    "bay:isle": [1, 2],
    "bay:shed": [0, -1],
  });
  expect(await ada.send("map")).toContain("[@]-----[ ]");
  await ada.send("south");
  expect(ada.data("Room.Info").coords).toMatch(/^\d+,10,4,0$/);
});

test("bad coordinates are reported with their line", async () => {
  await expect(start(["zone: a\nrooms:\n  b:\n    name: B\n    coords: [1]\n"])).rejects.toThrow(
    /zone1.yaml:5: .*write \[x, y\] or \[x, y, z\]/,
  );
});

test("a client can place itself on the area at login and at each step", async () => {
  const { game, ada } = await start();
  const area = game.use(Rooms).numberOf("town");
  expect(ada.data("Room.Info")).toMatchObject({ coords: `${area},0,0,0`, environment: "city" });
  expect(ada.data("Map.Area").name).toBe("Tarn & Town");
  expect(JSON.stringify(ada.outputs)).not.toContain("town:den");
  await ada.send("north");
  expect(spots(ada)["town:square"]).toEqual([0, -1]);
  await ada.send("north");
  await ada.send("up");
  expect(spots(ada)).toEqual({ "town:tower": [0, 0] });
  expect(ada.data("Room.Info").coords).toBe(`${area},0,2,1`);
  expect(ada.data("Client.Map")).toBeUndefined();
});

test("an area lasts for several steps, and always reaches five rooms ahead", async () => {
  const { ada } = await start([road(40)]);
  for (let mile = 1; mile <= 30; mile++) {
    await ada.send("east");
    expect(spots(ada)[`road:r${mile + 5}`]).toEqual([5, 0]);
  }
  expect(areasSent(ada)).toBe(6);
});

test("where a zone cannot lie flat, the rooms next to the player are still drawn right", async () => {
  const { ada } = await start([road(6, true)]);
  for (let mile = 1; mile <= 12; mile++) {
    await ada.send("east");
    expect(spots(ada)[`road:r${(mile + 1) % 6}`]).toEqual([1, 0]);
    expect(spots(ada)[`road:r${(mile - 1) % 6}`]).toEqual([-1, 0]);
  }
});

test("an area made for someone in a secret room is not passed on to those outside it", async () => {
  const vault = `
zone: vault
rooms:
  porch: { name: Porch }
  hall: { name: Hall, exits: { north: { to: hoard, hidden: true } } }
  hoard: { name: Hoard, exits: { south: hall } }`;
  const { game, ada } = await start([vault], { room: "vault:hoard" });
  expect(spots(ada)["vault:hall"]).toEqual([0, -1]);
  const bob = await game.join("Bob", { room: "vault:hall" });
  expect(spots(bob)).toEqual({ "vault:hall": [0, 0] });
});

test("saving a zone redraws its players' maps, and what neighbours see of it", async () => {
  const { game, ada } = await start();
  const bob = await game.join("Bob", { room: "wood:deep" });
  await game.saveZone(
    wood
      .replace("east: deep", "north: deep")
      .replace("west: edge", "south: edge")
      .replace("Edge", "Rim"),
    "zone2",
  );
  expect(spots(bob)["wood:edge"]).toEqual([0, -1]);
  await bob.send("south");
  await bob.send("north");
  expect(bob.data("Room.Info").coords).toMatch(/,0,1,0$/);
  await ada.send("north");
  await ada.send("south");
  expect(ada.data("Map.Area").rooms).toContainEqual(expect.objectContaining({ name: "Rim" }));
});

test("a player whose room is deleted gets the map of where they land", async () => {
  const { game, ada } = await start(undefined, { room: "wood:deep" });
  await game.saveZone("zone: wood\nrooms:\n  edge: { name: Edge }", "zone2");
  expect(spots(ada)["town:lane"]).toEqual([0, 1]);
});

test("it can be switched off and on while people play", async () => {
  const { game, ada } = await start();
  await game.configure("maps", false);
  await ada.send("north");
  expect(ada.data("Room.Info").coords).toBeUndefined();
  await game.configure("maps", {});
  expect(spots(ada)["town:square"]).toEqual([0, -1]);
});
