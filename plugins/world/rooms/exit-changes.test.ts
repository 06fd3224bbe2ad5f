import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { definePlugin } from "runo";
import { Exits } from "runo/rooms";
import { startGame } from "runo/testing";
import { scratch } from "../../../test/support/game-process.ts";

const world = `
zone: inn
rooms:
  hall: { name: Hall, exits: { north: yard, down: { to: cellar, hidden: true } } }
  yard: { name: Yard, exits: { south: hall } }
  cellar: { name: Cellar }
`;
const changer = (name, change) =>
  definePlugin({ name, requires: [Exits], init: (ctx) => void change(ctx.use(Exits)) });
const exitsSeen = async (player) => (await player.send("look")).split("Exits: ")[1];

test("changes outlast a save of the zone, and end with their plugin", async () => {
  const mason = changer("mason", (exits) => {
    exits.set("inn:hall", "N", null);
    exits.set("inn:hall", "down", { hidden: false });
    exits.set("inn:hall", "climb rope", { to: "yard" });
  });
  const game = await startGame({ plugins: [mason, "maps"], world });
  const ada = await game.join("Ada");
  await game.saveZone(world.replace("north: yard", "north: yard, east: yard"));
  await game.reload("rooms");
  expect(await exitsSeen(ada)).toBe("east, down, climb rope");
  expect(await ada.send("north")).toBe("You can't go that way.");

  await game.configure("mason", false);
  await game.idle();
  expect(Object.keys(ada.data("Room.Info").exits)).toEqual(["n", "e"]);
  const mapped = ada.data("Map.Area").rooms.find(({ id }) => id === "inn:hall");
  expect(mapped.exits.map(({ name }) => name)).toEqual(["north", "east"]);
  expect(await exitsSeen(ada)).toBe("north, east");
});

test("two plugins' changes to one exit apply in start order, whichever reloads", async () => {
  const first = changer("first", (exits) =>
    exits.set("inn:hall", "north", { to: "cellar", hidden: true }),
  );
  const second = changer("second", (exits) => exits.set("inn:hall", "north", { hidden: false }));
  const game = await startGame({ plugins: [first, second], world });
  await game.reload("first");
  const ada = await game.join("Ada");
  expect(await ada.send("exits")).toMatch(/^north +Cellar$/);
});

test("an added door has two sides, and stays as it was left when its plugin reloads", async () => {
  const joiner = changer("joiner", (exits) =>
    exits.set("inn:yard", "south", { door: { name: "gate" } }),
  );
  const game = await startGame({ plugins: [joiner], world: world.replace("hidden: true", "") });
  const ada = await game.join("Ada");
  expect(await ada.send("north")).toBe("The gate is closed.");
  await ada.send("open gate");
  await game.reload("joiner");
  expect(await ada.send("north")).toMatch(/^Yard[^]*south$/);
});

test("setting an exit again replaces the change, and the result undoes it", async () => {
  const game = await startGame({ plugins: ["rooms"], world });
  const ada = await game.join("Ada");
  const undoFirst = game.use(Exits).set("inn:hall", "north", null);
  const undoSecond = game.use(Exits).set("inn:hall", "north", { door: {} });
  undoFirst();
  expect(await exitsSeen(ada)).toBe("north (closed)");
  undoSecond();
  expect(await exitsSeen(ada)).toBe("north");
});

test("a change that cannot work is refused with its cause", async () => {
  const { set } = (await startGame({ plugins: ["rooms"], world })).use(Exits);
  expect(() => set("inn:hal", "up", null)).toThrow(/no room "inn:hal".*"inn:hall"/s);
  expect(() => set("inn:hall", "up", { to: "attic" })).toThrow('no room "inn:attic"');
  expect(() => set("inn:hall", "up", { hidden: true })).toThrow('no exit "up" to change');
  expect(() => set("inn:hall", "<up>", { to: "yard" })).toThrow("plain words");
});

test("the ferry in the manual carries a player across, through a reload", async () => {
  const page = readFileSync(new URL("../../../docs/changing.md", import.meta.url), "utf8");
  const block = (start) => page.slice(page.indexOf(start)).split("```")[0];
  const folder = join(scratch(), "ferry");
  mkdirSync(folder);
  writeFileSync(join(folder, "index.ts"), block("// plugins/ferry/index.ts"));
  const game = await startGame({ plugins: [folder], world: block("# world/lake.yaml") });
  const ada = await game.join("Ada");
  const bob = await game.join("Bob", { room: "lake:east-pier" });
  expect([await exitsSeen(ada), await exitsSeen(bob)]).toEqual(["aboard", "none"]);

  await ada.send("aboard");
  await game.advance(60_000);
  expect([ada.read(), await exitsSeen(ada)]).toEqual(["The ferry casts off.", "none"]);
  await game.reload("ferry");
  await game.advance(60_000);
  expect([bob.read(), await exitsSeen(bob)]).toEqual(["The ferry ties up.", "aboard"]);
  await ada.send("ashore");
  expect(ada.room).toBe("lake:east-pier");
});
