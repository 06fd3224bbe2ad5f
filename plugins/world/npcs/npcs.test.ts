import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Actions } from "runo/commands";
import { Drop, Get, Items } from "runo/items";
import { NpcDied, Npcs, NpcSpawned } from "runo/npcs";
import { Rooms, Walk } from "runo/rooms";
import { startGame } from "runo/testing";
import { World, ZoneReleased } from "runo/world";

const town = `
zone: town
rooms:
  square: { name: Square, exits: { north: shrine, east: "wood:edge" }, npcs: [ferryman], items: [rope] }
  shrine: { name: Shrine, exits: { south: square }, noNpcs: true }
npcs:
  ferryman: { name: ferryman, keywords: [pilot], description: He smells of tar., respawn: 5000, items: [oar] }
items:
  rope: { name: rope }
  oar: { name: oar }
`;
const wood = `
zone: wood
rooms:
  edge: { name: Edge, exits: { west: "town:square" }, npcs: [{ npc: rat, count: 2 }, owl] }
npcs:
  rat: { name: a rat }
  owl: { name: Old Hoot, line: An owl blinks down at you., respawn: false }
`;
const start = (options) =>
  startGame({ plugins: ["npcs", "items"], world: [town, wood], ...options });
const living = (game) => [...game.use(Characters).all()].filter(({ kind }) => kind === "npc");
const names = (game) => living(game).map(({ name }) => name);

test("a zone's NPCs are made when it first wakes, in time for the first look", async () => {
  const game = await start();
  expect(names(game)).toEqual([]);
  const ada = await game.join("Ada");
  expect(ada.read()).toContain("The ferryman is here.");
  expect(names(game)).toEqual(["the ferryman"]);
  expect(await ada.send("look pilot")).toBe("You see the ferryman.\nHe smells of tar.");
  expect(await ada.send("east")).toMatch(/rat.*here.\nAn owl blinks down at you.\nExits/);
  await ada.send("west");
  await ada.send("east");
  expect(names(game)).toHaveLength(4);
});

test("an NPC dies once, with its things on it, and is replaced on time through a reload", async () => {
  const looter = definePlugin({
    name: "looter",
    requires: [Npcs, Items],
    init: (ctx) =>
      ctx.on(NpcDied, ({ npc, killer }) => {
        ctx.use(Npcs).kill(npc);
        for (const item of ctx.use(Items).in({ character: npc }))
          ctx.use(Items).move(item, { character: killer });
      }),
  });
  const game = await start({ plugins: [looter] });
  const [died, spawned] = [game.record(NpcDied), game.record(NpcSpawned)];
  const ada = await game.join("Ada");
  const [ferryman] = living(game);
  game.use(Npcs).kill(ferryman, ada.character);
  game.use(Npcs).kill(ferryman, ada.character);
  expect(await ada.send("i")).toBe("You are carrying:\n  an oar");

  await game.advance(4999);
  await game.reload("npcs");
  expect(names(game)).toEqual([]);
  await game.advance(1);
  expect(ada.read()).toBe("The ferryman arrives.");
  expect([died.length, spawned.length]).toEqual([1, 2]);
  expect(game.use(Items).in({ character: living(game)[0] })).toHaveLength(1);
});

test("nobody is replaced while the zone sleeps, or with respawn off", async () => {
  const game = await start();
  const ada = await game.join("Ada", { room: "wood:edge" });
  for (const npc of game.use(Npcs).inZone("wood")) game.use(Npcs).kill(npc);
  await ada.send("west");
  await game.advance(3_600_000);
  expect(names(game)).toEqual(["the ferryman"]);
  expect(await ada.send("east")).not.toContain("arrives");
  expect(names(game)).toEqual(["the ferryman", "a rat", "a rat"]);
});

test("a saved zone changes its living NPCs, and doubles none", async () => {
  const game = await start();
  const ada = await game.join("Ada", { room: "wood:edge" });
  const [, rat] = living(game);
  ada.read();
  await game.saveZone(wood.replace("a rat", "a vole").replace("count: 2", "count: 3"), "zone2");
  expect(ada.read()).toBe("A vole arrives.");
  expect(rat.name).toBe("a vole");
  await game.saveZone(wood.replace("count: 2 }, owl", "count: 1 }"), "zone2");
  expect(game.use(Npcs).inZone("wood")).toEqual([rat]);
});

test("NPCs move and handle items by players' actions, and leave behind what is not theirs", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const [ferryman] = living(game);
  const perform = (...args) => game.use(Actions).perform(ferryman, ...args);
  ada.read();
  expect(perform(Walk, { exit: "north" })).toBe(false);
  expect(perform(Drop, { items: ["town:rope"] })).toBe(false);
  expect(perform(Get, { items: ["town:rope"] })).toBe(true);
  await game.idle();
  expect(ada.read()).toBe("The ferryman picks up a rope.");
  game.use(Npcs).kill(ferryman);
  expect(await ada.send("look")).toBe("Square\nYou see a rope here.\nExits: north, east");
});

test("a zone that another process takes is forgotten, unwritten, and comes back afresh", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await ada.send("get rope");
  await ada.send("give rope to ferryman");
  await ada.send("east");
  let ours = false;
  game.use(World).limitTo((zone) => ours || zone !== "town");
  game.ctx.emit(ZoneReleased, "town");
  expect(names(game)).not.toContain("the ferryman");
  expect(() => game.use(Items).create("town:oar", { room: "town:square" })).toThrow(
    "another process",
  );
  ours = true;
  expect(await ada.send("west")).toBe("Square\nThe ferryman is here.\nExits: north, east");
});

test("NPCs go when the plugin is switched off, and are back when it is on", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await game.configure("npcs", false);
  expect(await ada.send("look")).not.toContain("ferryman");
  await game.configure("npcs", {});
  expect(names(game)).toEqual(["the ferryman"]);
});

test("a plugin can place NPCs in rooms that it supplies", async () => {
  const room = {
    id: "wild:3,4",
    zone: "wild",
    name: "Moor",
    description: "",
    exits: [],
    features: [],
  };
  const wild = definePlugin({
    name: "wild",
    requires: [Rooms, Npcs],
    init(ctx) {
      ctx.use(Rooms).addSource((id) => (id === room.id ? room : undefined));
      ctx
        .use(Npcs)
        .addPlacements((zone) => (zone === "wild" ? [{ room: room.id, npc: "wood:rat" }] : []));
    },
  });
  const game = await start({ plugins: [wild] });
  const ada = await game.join("Ada", { room: room.id });
  await game.reload("wild");
  expect(await ada.send("look")).toBe("Moor\nA rat is here.\nExits: none");
});

test("an NPC that does not exist is named with its line", async () => {
  await expect(start({ world: [town.replace("[ferryman]", "[feryman]"), wood] })).rejects.toThrow(
    /zone1\.yaml:4: .*"feryman".*Did you mean "ferryman"/,
  );
});
