import { definePlugin } from "runo";
import { MayDecay } from "runo/items";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";
import { Places, World } from "runo/world";

const LITTER = 3_600_000;
const world = `
zone: town
rooms:
  lane: { name: Lane, items: [{ item: vase, count: 3 }] }
items:
  vase: { name: vase }
`;
const HOMES = ["homes:ada", "homes:ada2"];
const home = { name: "Home", exits: { out: "town:lane" } };

/** Ada has left a vase in each of two homes, and stands in the second. */
async function furnish(plugins = []) {
  const game = await startGame({
    plugins: ["items", ...plugins],
    settings: { items: { litter: LITTER } },
    world,
  });
  const ada = await game.join("Ada");
  await ada.send("get all");
  const visit = async (room) => {
    game.use(Rooms).place(ada.character, game.use(Rooms).get(room));
    await game.idle();
    return ada.send("look");
  };
  for (const id of HOMES) {
    game.use(Places).putRoom(id, home);
    await visit(id);
    await ada.send("drop vase");
  }
  /** Long enough for the homes to be read from storage again. */
  const leave = () => visit("town:lane").then(() => game.advance(120_000));
  return { game, ada, visit, leave, places: game.use(Places) };
}

describe.each(["in memory", "only in storage"])("with its floors %s", (where) => {
  test.each([
    ["a room", "homes:ada", [false, true]],
    ["a zone", "homes", [false, false]],
  ])("%s that is removed and made again at once is bare", async (_, id, vases) => {
    const { game, visit, leave, places } = await furnish();
    if (where !== "in memory") await leave();
    places.remove(id);
    for (const room of HOMES) places.putRoom(room, home);
    const found = async () =>
      [await visit(HOMES[0]), await visit(HOMES[1])].map((seen) => seen.includes("vase"));
    expect(await found()).toEqual(vases);
    await leave();
    expect(await found()).toEqual(vases);
    expect(game.log.filter(({ level }) => level >= 40)).toEqual([]);
  });
});

test("a player in a room that is removed is moved to the start", async () => {
  const { ada, places } = await furnish();
  places.remove(HOMES[1]);
  expect(ada.room).toBe("town:lane");
});

test("a plugin cannot remove what is not its own, or leave a zone broken", async () => {
  const { game, visit, places } = await furnish();
  places.putRoom("homes:porch", { name: "Porch", exits: { in: "ada" } });
  expect(() => places.remove("homes:ada")).toThrow('refers to "ada"');
  expect(() => places.remove("town")).toThrow("comes from a file");
  expect(() => places.putRoom("town:shed", home)).toThrow("comes from a file");
  expect(() => places.putRoom("shed", home)).toThrow("whole id");
  expect(() => places.putRoom("homes:shed", {})).toThrow("name");
  expect(() => places.copy("city")).toThrow('no zone "city"');
  expect(game.use(World).zone("town")).toBeDefined();
  expect(await visit("homes:ada")).toContain("vase");
});

test("a room keeps what lay in it and what is put down, even after its keeper is switched off", async () => {
  const [kept] = HOMES;
  const keeping = new Set();
  const housing = definePlugin({
    name: "housing",
    init: (ctx) => void ctx.veto(MayDecay, ({ room }) => keeping.has(room) || undefined),
  });
  const { game, ada, visit, leave } = await furnish([housing]);
  keeping.add(kept);
  await game.advance(LITTER);
  expect(await ada.send("look")).not.toContain("vase");
  expect(await visit(kept)).toContain("vase");

  await ada.send("drop vase");
  await leave();
  await game.configure("housing", false);
  await game.advance(2 * LITTER);
  await visit(kept);
  await ada.send("get all");
  expect(await ada.send("i")).toMatch(/vase.*2|2.*vase|two vases/);
});
