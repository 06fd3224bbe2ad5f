import { mkdtempSync, rmSync, cpSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { definePlugin } from "runo";
import { Actions } from "runo/commands";
import { Instances } from "runo/instances";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Exits, Rooms, Walk } from "runo/rooms";
import { startGame } from "runo/testing";
import { World, zoneOf } from "runo/world";

const LINGER = 300_000;
const town = `
zone: town
rooms:
  square: { name: Square, exits: { north: chapel } }
  chapel: { name: Chapel, npcs: [priest], exits: { south: square, down: "crypt:stair" } }
npcs:
  priest: { name: priest }
`;
const crypt = `
zone: crypt
instance: true
reset: 60000
rooms:
  stair:
    name: Stair
    items: [key]
    npcs: [{ npc: ghoul }]
    exits:
      up: "town:chapel"
      north: { to: "crypt:vault", door: { name: grate, state: locked, key: key } }
  vault: { name: Vault, exits: { south: stair }, items: [{ item: chalice }] }
items:
  key: { name: bone key }
  chalice: { name: chalice }
npcs:
  ghoul: { name: ghoul, respawn: 30000 }
`;

async function start({ world = [town, crypt], plugins = [], ...options } = {}) {
  const groups = new Map();
  const guilds = definePlugin({
    name: "guilds",
    optional: [Instances],
    init: (ctx) => ctx.maybe(Instances)?.addGroups(({ name }) => groups.get(name)),
  });
  const game = await startGame({
    plugins: ["instances", "items", "npcs", guilds, ...plugins],
    world,
    ...options,
  });
  const enter = async (name, options) => {
    const player = await game.join(name, { room: "town:chapel", ...options });
    await player.send("down");
    return player;
  };
  return { game, groups, enter, copies: () => game.use(Instances).copies() };
}
async function play(player, ...lines) {
  let last = "";
  for (const line of lines) last = await player.send(line);
  return last;
}

test("each copy has its own items, doors, NPCs and resets", async () => {
  const { game, enter } = await start();
  const [ada, bob] = [await enter("Ada"), await enter("Bob")];
  const [ghoul] = game.use(Npcs).inZone(zoneOf(ada.room));
  game.use(Npcs).kill(ghoul);
  expect(await play(ada, "get key", "unlock grate", "open grate", "look")).toBe(
    "Stair\nExits: up, north",
  );
  expect(await bob.send("look")).toMatch(/bone key[^]*ghoul[^]*north \(closed\)/);
  expect(await play(ada, "north", "get chalice", "south")).not.toContain("Bob");
  await game.advance(60_000);
  expect(await ada.send("look")).toMatch(/bone key[^]*ghoul/);
  expect(bob.read()).toBe("");
});

test("a group shares a copy, even with a member who went in before joining", async () => {
  const { groups, enter, copies } = await start();
  const ada = await enter("Ada");
  groups.set("Ada", "red").set("Bob", "red").set("Cy", "blue");
  const [bob, cy] = [await enter("Bob"), await enter("Cy")];
  expect([bob.room === ada.room, cy.room === ada.room]).toEqual([true, false]);

  groups.delete("Ada");
  await play(ada, "up", "down");
  expect(ada.room).not.toBe(bob.room);
  expect(copies()).toHaveLength(3);
});

test("a copy waits for its player through reloads, then goes; what was carried out stays", async () => {
  const { game, enter, copies } = await start();
  const ada = await enter("Ada");
  const first = ada.room;
  await play(ada, "get key", "unlock grate", "open grate", "north", "get chalice", "south");
  await play(ada, "drop chalice", "up");
  for (const name of ["instances", "world"]) await game.reload(name);
  await game.advance(LINGER - 1);
  expect(await ada.send("down")).toContain("chalice");
  await game.advance(2 * LINGER);
  expect(ada.room).toBe(first);

  await ada.send("up");
  await game.reload("instances");
  await game.advance(LINGER);
  expect(copies()).toEqual([]);
  expect(await ada.send("down")).toMatch(/^(?![^]*chalice)[^]*north \(closed\)/);
  expect(await ada.send("unlock grate")).toBe("You unlock the grate.");
});

test("one who logs out inside comes back there, or outside once the copy is gone", async () => {
  const { game, enter } = await start();
  const ada = await enter("Ada");
  const inside = ada.room;
  await ada.send("quit");
  const again = await game.join("Ada");
  expect(again.room).toBe(inside);
  await again.send("quit");
  await game.advance(LINGER);
  const later = await game.join("Ada");
  expect([later.room, later.read()]).toEqual(["town:chapel", expect.stringContaining("is gone")]);
});

test("one who is inside at a crash comes back outside, with what they carried", async () => {
  const dir = mkdtempSync(join(tmpdir(), "runo-instances-"));
  try {
    const { game, enter } = await start({ dataDir: join(dir, "live") });
    await (await enter("Ada")).send("get key");
    // The files as they stand while the game runs are what a crash leaves.
    cpSync(join(dir, "live"), join(dir, "crashed"), { recursive: true });
    await game.stop();

    const { game: restarted } = await start({ dataDir: join(dir, "crashed") });
    const ada = await restarted.join("Ada");
    expect([ada.room, await ada.send("i")]).toEqual([
      "town:chapel",
      expect.stringContaining("key"),
    ]);
    await restarted.stop();
  } finally {
    rmSync(dir, { recursive: true });
  }
});

test("saving the zone changes open copies, and removing it puts players outside", async () => {
  const { game, enter, copies } = await start();
  const ada = await enter("Ada");
  await play(ada, "get key", "unlock grate", "open grate");
  await game.saveZone(crypt.replace("name: Stair", "name: Steps"), "zone2");
  expect(await ada.send("look")).toBe("Steps\nThe ghoul is here.\nExits: up, north");

  await ada.send("north");
  await game.saveZone(
    { zone: "crypt", instance: true, rooms: { stair: { name: "Stair" } } },
    "zone2",
  );
  expect(ada.room).toBe("town:chapel");

  await ada.send("down");
  rmSync(game.use(World).zone("crypt").file);
  await game.filesChanged(game.use(World).path);
  expect([ada.room, copies()]).toEqual(["town:chapel", []]);
});

test("switching the plugin off ends its copies, and the zone is an ordinary one", async () => {
  const { game, enter } = await start();
  const ada = await enter("Ada");
  const copy = zoneOf(ada.room);
  await game.configure("instances", false);
  expect([ada.room, game.use(World).zone(copy)]).toEqual(["town:square", undefined]);
  await play(ada, "north", "down");
  expect(ada.room).toBe("crypt:stair");
});

test("a builder reaches the original by goto, and cannot edit through a copy", async () => {
  const { enter } = await start({ plugins: ["builder"] });
  const ada = await enter("Ada", { roles: ["builder"] });
  expect(await ada.send("dig east Annex")).toContain("has no YAML file");
  await play(ada, "goto crypt:stair", "get key", "unlock grate", "open grate", "north");
  expect(ada.room).toBe("crypt:vault");
});

test("NPCs stay outside, and so does a player when all copies are taken", async () => {
  const { game, enter } = await start({ settings: { instances: { most: 1 } } });
  const [ada, bob] = [await enter("Ada"), await enter("Bob")];
  expect(await bob.send("down")).toContain("Too many others");
  expect(await play(ada, "up", "down")).toContain("Stair");
  const [priest] = game.use(Npcs).inZone("town");
  game.use(Actions).perform(priest, Walk, { exit: "down" });
  expect(priest.room).toBe("town:chapel");
});

test("a door to the outside is one door from both sides", async () => {
  const world = [
    town.replace('down: "crypt:stair"', 'down: { to: "crypt:stair", door: true }'),
    crypt,
  ];
  const { game } = await start({ world });
  const ada = await game.join("Ada", { room: "town:chapel" });
  expect(await play(ada, "open down", "down", "close up", "up")).toBe("The door is closed.");
  const bob = await game.join("Bob", { room: "town:chapel" });
  expect(await bob.send("down")).toBe("The door is closed.");
});

test("an exit changed in the original changes in every copy, and one changed in a copy only there", async () => {
  const { game, enter } = await start();
  const [ada, bob] = [await enter("Ada"), await enter("Bob")];
  game.use(Exits).set("crypt:stair", "crawl", { to: "crypt:vault" });
  game.use(Exits).set(bob.room, "north", null);
  expect(await ada.send("look")).toMatch(/Exits: up, north \(closed\), crawl$/);
  expect(await bob.send("look")).toMatch(/Exits: up, crawl$/);
  expect(game.use(Rooms).get(ada.room).exits.at(-1).to).toBe(`${zoneOf(ada.room)}:vault`);
});

test("a game can start in an instanced zone, and a painted zone can be one", async () => {
  const maze = {
    zone: "maze",
    instance: true,
    overworld: {
      legend: { ".": { name: "Hedge" } },
      grid: "..",
      cells: { "1,0": { items: ["nut"] } },
    },
    items: { nut: { name: "nut" } },
  };
  const settings = { rooms: { start: "maze:0,0" } };
  const { game } = await start({ world: [maze], plugins: ["overworld"], settings });
  for (const name of ["Ada", "Bob"]) {
    const player = await game.join(name);
    expect(await play(player, "east", "get nut")).toMatch(/^You .* nut/);
    expect(game.use(Items).in({ character: player.character })[0].type).toBe("maze:nut");
  }
});
