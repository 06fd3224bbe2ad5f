import fc from "fast-check";
import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { DIRECTIONS, Rooms } from "runo/rooms";
import { startGame } from "runo/testing";
import { directionOf } from "./directions.ts";
import { parseRoute } from "./route.ts";

const world = `
zone: town
name: Town
rooms:
  square:
    name: Square
    features:
      stone fountain: { description: Coins glint in it., keywords: [water] }
      east: A sheer wall.
      sign: No <em>fishing</em>.
    exits: { north: { to: lane, description: It narrows. } }
  lane: { name: Lane }
`;
const start = (options) => startGame({ plugins: ["rooms"], world, ...options });

test.each([
  ["look at fountain", "Coins glint in it."],
  ["l water", "Coins glint in it."],
  ["look sign", "No fishing."],
  ["look n", "It narrows.\nThat way lies Lane."],
  ["read sign", "No fishing."],
  ["exits", "north  Lane"],
  ["look e", "A sheer wall."],
  ["look west", "You see no way on in that direction."],
  ["look bo", "You see Bob."],
  ["look me", "You see Ada."],
  ["look <red>x</red>", 'You see no "<red>x</red>" here.'],
])("%s shows %j", async (line, reply) => {
  const game = await start();
  await game.join("Bob");
  expect(await (await game.join("Ada")).send(line)).toBe(reply);
});

test("a feature in a description is a link that looks at it", async () => {
  const game = await start({
    world: { zone: "a", rooms: { b: { name: "B", description: "A <feature>well</feature>." } } },
  });
  expect(game.use(Rooms).start().description).toContainEqual({
    tag: "feature",
    body: "well",
    command: "look well",
  });
});

test("a crowd is counted, and can be listed", async () => {
  const game = await start({ settings: { rooms: { crowd: 2 } } });
  const ada = await game.join("Ada");
  for (const name of ["Bob", "Cy", "Di", "Ed"]) await game.join(name);
  expect(await ada.send("look")).toContain("Bob, Cy and 2 others are here.");
  expect(await ada.send("look people")).toBe("Bob, Cy, Di and Ed are here.");
});

test("each look shows who is there now, and no viewer is named to themselves", async () => {
  const game = await start({ settings: { rooms: { crowd: 20 } } });
  const names = [..."abcdefghijkl"].map((letter) => `Pa${letter}`);
  const players = [];
  for (const name of names) players.push(await game.join(name));
  const expectEachSees = async (here) => {
    for (const player of players.filter((_, at) => here.includes(names[at]))) {
      player.read();
      const others = here.filter((name) => name !== player.character.name);
      expect((await player.send("look")).match(/Pa[a-l]/g)).toEqual(others);
    }
  };
  await expectEachSees(names);
  await players[2].send("north");
  await expectEachSees(names.toSpliced(2, 1));
});

test("NPCs that are alike are counted, whether named or posed", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const rooms = game.use(Rooms);
  rooms.addPose(({ name }) => (name === "a guard" ? "A guard leans on a pike." : undefined));
  for (const name of ["a rat", "a guard", "a rat", "a guard"])
    rooms.place(game.use(Characters).spawn({ name }), rooms.start());
  expect(await ada.send("look")).toContain("Two rats are here.\nA guard leans on a pike. (2)\n");
});

test("plugins add lines by rank, and the exits stay last", async () => {
  const weather = definePlugin({
    name: "weather",
    requires: [Rooms],
    init(ctx) {
      ctx.use(Rooms).addLine(90, () => "It rains.");
      ctx.use(Rooms).addLine(10, () => "It is dusk.");
    },
  });
  const game = await start({ plugins: [weather] });
  await game.join("Bob");
  expect((await game.join("Ada")).read()).toBe(
    "Square\nIt is dusk.\nBob is here.\nIt rains.\nExits: north",
  );
});

test("clients get the room and its people as data", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const bob = await game.join("Bob");
  const { exits } = bob.data("Room.Info");
  expect(bob.data("Room.Players")).toEqual([{ id: "ada", name: "Ada", kind: "player" }]);
  await bob.send("north");
  expect(bob.data("Room.Info")).toEqual({
    num: exits.n,
    id: "town:lane",
    name: "Lane",
    area: "Town",
    exits: {},
  });
  expect([ada.data("Room.AddPlayer").id, ada.data("Room.RemovePlayer").id]).toEqual(["bob", "bob"]);
});

test("a route reads back as the steps it was written from", () => {
  const leg = fc.tuple(
    fc.integer({ min: 1, max: 9 }),
    fc.constantFrom(...DIRECTIONS),
    fc.constantFrom("name", "short"),
    fc.constantFrom("", " "),
  );
  fc.assert(
    fc.property(fc.array(leg, { minLength: 1, maxLength: 10 }), (legs) => {
      const route = legs
        .map(([count, direction, form, gap]) => count + direction[form] + gap)
        .join("");
      expect(parseRoute(route, directionOf)).toEqual(
        legs.flatMap(([count, { name }]) => Array(count).fill(name)),
      );
    }),
    { seed: 1 },
  );
});

test.each(["", "3", "0n", "101n", "99999999999n", "3x", "n!"])("%j is no route", (route) => {
  expect(parseRoute(route, directionOf)).toBeUndefined();
});
