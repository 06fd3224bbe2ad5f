import { definePlugin } from "runo";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";

const inn = `
zone: inn
rooms:
  kitchen:
    name: Kitchen
    exits:
      down: { to: cellar, door: { name: trapdoor, state: locked, key: brass-key } }
      east: { to: yard, door: true }
  cellar: { name: Cellar, exits: { up: kitchen } }
  yard: { name: Yard, exits: { west: kitchen } }
`;
const keys = definePlugin({
  name: "keys",
  requires: [Rooms],
  init: (ctx) =>
    ctx.use(Rooms).addKeyring(({ name }, key) => name === "Cook" && key === "inn:brass-key"),
});
const start = () => startGame({ plugins: [keys], world: inn });

test.each([
  ["down", "The trapdoor is locked."],
  ["open trapdoor", "The trapdoor is locked."],
  ["unlock d", "You have no key for the trapdoor."],
  ["east", "The door is closed."],
  ["lock east", "The door has no keyhole."],
  ["close east", "The door is already closed."],
  ["open window", 'There is no door "window" here.'],
])("a player with no key who types %s is told: %s", async (line, reply) => {
  const ada = await (await start()).join("Ada");
  expect([await ada.send(line), ada.room]).toEqual([reply, "inn:kitchen"]);
});

test("a door that one side declares is one door from both, through a reload", async () => {
  const game = await start();
  const cook = await game.join("Cook");
  const ada = await game.join("Ada", { room: "inn:cellar" });
  expect(await ada.send("look")).toContain("Exits: up (closed)");

  expect(await cook.send("open trapdoor")).toBe(
    'The trapdoor is locked, but you have its key: "unlock down".',
  );
  expect(await cook.send("unlock trapdoor with brass key")).toBe("You unlock the trapdoor.");
  expect(ada.read()).toBe("Someone unlocks the trapdoor from the other side.");
  await ada.send("open up");
  await game.reload("rooms");
  expect(await cook.send("lock trapdoor")).toBe("The trapdoor is open.");
  await ada.send("up");
  expect(ada.room).toBe("inn:kitchen");
});

const pair = (yard, keep) => ({
  zone: "inn",
  rooms: {
    yard: { name: "Yard", exits: yard },
    keep: { name: "Keep", exits: keep },
    pond: { name: "Pond" },
  },
});
const through = (to, door = {}) => ({ to, door: { name: "gate", ...door } });
const warnings = (game) => game.log.filter(({ level }) => level === 40).map(({ msg }) => msg);

/** Each exit that has a door, as "room exit: state". */
function doorsOf(game) {
  const rooms = game.use(Rooms);
  return rooms.inZone("inn").flatMap((room) =>
    room.exits.flatMap((exit) => {
      const door = rooms.door(room, exit);
      return door ? `${room.id.slice(4)} ${exit.name}: ${door.state}` : [];
    }),
  );
}

describe("a door belongs to one passage", () => {
  const gate = through("keep");
  test.each([
    ["the same names", { a: gate, b: "keep" }, { b: "yard", a: "yard" }, ["keep a"]],
    ["the only way back", { a: gate }, { z: "yard" }, ["keep z"]],
    ["what is left over", { a: gate, b: "keep" }, { b: "yard", z: "yard" }, ["keep z"]],
    ["a one-way door", { a: gate, b: "keep" }, { b: "yard" }, []],
    ["a one-way way back", { a: gate }, { chute: "yard", a: "yard" }, ["keep a"]],
    ["an exit named as the door", { a: gate }, { chute: "yard", gate: "yard" }, ["keep gate"]],
    ["door: false", { a: gate }, { chute: { to: "yard", door: false } }, []],
    ["a direction", { a: gate, north: "keep" }, { south: "yard" }, []],
    ["a loop", { a: through("yard"), b: "yard" }, {}, []],
    ["a secret beside it", { a: gate, b: { to: "keep", hidden: true } }, { z: "yard" }, ["keep z"]],
    [
      "one door name",
      { a: gate, b: "keep" },
      { a: "yard", west: through("yard"), z: "yard" },
      ["keep west"],
    ],
  ])("%s", async (_, yard, keep, others) => {
    const game = await startGame({ plugins: ["rooms"], world: pair(yard, keep) });
    await (await game.join("Ada")).send("open a");
    expect(doorsOf(game)).toEqual(["yard a", ...others].map((side) => `${side}: open`));
    expect(warnings(game)).toEqual([]);
  });

  test("in and out are one passage, and so are north and south in a loop", async () => {
    const world = pair(
      { slide: "keep", in: gate, north: through("yard"), south: "yard", east: "yard" },
      { crawl: "yard", out: "yard" },
    );
    expect(doorsOf(await startGame({ plugins: ["rooms"], world }))).toEqual(
      ["yard in", "yard north", "yard south", "keep out"].map((side) => `${side}: closed`),
    );
  });

  test("the builder is warned when the way back is in doubt", async () => {
    const world = pair({ a: gate }, { y: "yard", z: "yard" });
    const game = await startGame({ plugins: ["rooms"], world });
    expect(doorsOf(game)).toEqual(["yard a: closed"]);
    expect(warnings(game)).toEqual([expect.stringMatching(/:\d+: .*"y" or "z" of "inn:keep"/)]);
  });
});

describe("after an edit, a door that a player has locked", () => {
  const key = "brass-key";
  const back = { south: "yard" };
  const before = pair({ north: through("keep", { key }) }, back);
  const both = (state) => [`yard north: ${state}`, `keep south: ${state}`];
  async function lock(world = before) {
    const game = await startGame({ plugins: [keys], world });
    expect(await (await game.join("Cook")).send("lock north")).toBe("You lock the gate.");
    return game;
  }

  test.each([
    ["stays locked if nothing changed", { north: through("keep", { key }) }, both("locked")],
    [
      "stays locked under a new name",
      { north: through("keep", { key, name: "grille" }) },
      both("locked"),
    ],
    ["follows a renamed exit", { arch: through("keep", { key }) }, ["yard arch: locked"]],
    ["unlocks without its key", { north: through("keep") }, both("closed")],
    ["unlocks with another key", { north: through("keep", { key: "other" }) }, both("closed")],
    ["takes a new state", { north: through("keep", { key, state: "open" }) }, both("open")],
    ["is new if it leads elsewhere", { north: through("pond", { key }) }, ["yard north: closed"]],
    ["goes with its door", { north: "keep" }, []],
  ])("%s", async (_, yard, doors) => {
    const game = await lock();
    await game.saveZone(pair(yard, back));
    expect(doorsOf(game)).toEqual(doors);
  });

  test("is reported if it loses its key and starts locked", async () => {
    const game = await lock();
    await game.saveZone(pair({ north: through("keep", { state: "locked" }) }, back));
    expect(warnings(game)).toEqual([expect.stringMatching(/:\d+: this door has lost its key/)]);
  });

  test("does not come back locked once it has been removed", async () => {
    const game = await lock();
    await game.saveZone(pair({ north: "keep" }, back));
    await game.saveZone(before);
    expect(doorsOf(game)).toEqual(both("closed"));
  });

  test("does not pass its lock to a door beside it", async () => {
    const twin = through("keep", { key });
    const game = await lock(pair({ north: twin, up: twin }, {}));
    await game.saveZone(pair({ up: twin }, {}));
    expect(doorsOf(game)).toEqual(["yard up: closed"]);
  });
});
