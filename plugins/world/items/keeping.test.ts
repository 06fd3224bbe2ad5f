import fc from "fast-check";
import { definePlugin } from "runo";
import { Items } from "runo/items";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";
import storage from "../../base/storage/index.ts";
import { play, start, town, typesIn } from "./test/town.ts";

const SQUARE = { room: "town:square" };
const STOCKED = ["bell", "coin", "coin", "coin", "key", "rope", "sack"];
const WEEK = 604_800_000;

/** Starts games one after another on the same data. */
async function restartable() {
  const { dir } = await startGame();
  let game;
  return async (options) => {
    await game?.stop();
    return (game = await start({ dataDir: dir, ...options }));
  };
}

/** The real storage, with a hand on its lists. */
const storageWith = (meddle) =>
  definePlugin({
    ...storage,
    init(ctx) {
      const provide = (token, make) =>
        ctx.provide(token, (user) => {
          const real = make(user);
          const collection = (...args) => {
            const opened = real.collection(...args);
            return { ...opened, list: (range) => meddle(() => opened.list(range), opened) };
          };
          return { ...real, collection };
        });
      const bound = (_, key) => (typeof ctx[key] === "function" ? ctx[key].bind(ctx) : ctx[key]);
      return storage.init(
        new Proxy({}, { get: (_, key) => (key === "provide" ? provide : bound(_, key)) }),
      );
    },
  });

test("a full bag is there after logging out, and one character has it on two connections", async () => {
  const game = await start();
  await play(await game.join("Ada"), "get all", "put all in sack", "quit");
  await game.join("Ada");
  const ada = await game.join("Ada");
  await ada.send("drop sack");
  expect(typesIn(game, { character: ada.character })).toEqual([]);
  expect(typesIn(game, SQUARE)).toEqual(STOCKED);
});

test("after a restart the first look shows what was left, and not what was taken", async () => {
  const restart = await restartable();
  await play(await (await restart()).join("Ada"), "get all", "e", "drop rope");
  const ada = await (await restart()).join("Ada");
  expect(ada.read()).toBe("Edge\nYou see a coil of rope here.\nExits: west");
  expect(await ada.send("west")).toBe(
    "Square\nA bell hangs from a post.\nExits: north, east, down (closed)",
  );
});

test("a reset puts back what is missing, and piles nothing up", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await play(ada, "get all", "drop coin", "n", "unlock chest", "open chest", "get sword", "s");
  await game.advance(59_999);
  expect(typesIn(game, SQUARE)).toEqual(["bell", "coin"]);
  await game.reload("items");
  await game.advance(1);
  expect(typesIn(game, SQUARE)).toEqual(STOCKED);
  await game.advance(600_000);
  expect(typesIn(game, SQUARE)).toEqual(STOCKED);
  expect(typesIn(game, { room: "town:vault" })).toEqual(["chest", "coin", "coin", "sword"]);
  expect(await play(ada, "n", "open chest")).toBe("The oak chest is locked.");
});

test("a sleeping zone is not reset until it wakes, and then stores nothing more", async () => {
  let floors;
  const spy = storageWith((list, collection) => ((floors = collection), list()));
  const game = await start({ plugins: [spy] });
  const ada = await game.join("Ada");
  await play(ada, "get rope", "east");
  await game.advance(3_600_000);
  expect(await floors.count()).toBe(1);
  expect(await ada.send("west")).toContain("coil of rope");
  expect(await floors.count()).toBe(0);
});

test("litter decays, and what is in a chest does not", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await play(ada, "get all", "n", "unlock chest", "open chest", "put rope in chest", "drop sack");
  await game.advance(WEEK - 1);
  expect(ada.read()).toBe("");
  await game.advance(1);
  expect(ada.read()).toBe("Time has done away with a canvas sack.");
  expect(typesIn(game, { room: "town:vault" })).toEqual(["chest", "coin", "coin", "rope", "sword"]);
});

test("a saved zone renames, adds and removes, but does not replace what was taken", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  await play(ada, "get rope", "get key", "put key in sack");
  await game.saveZone(
    town.replace("coil of rope", "hank of rope").replace("[rope, sack,", "[rope, sword,"),
  );
  expect(typesIn(game, SQUARE)).toEqual(["bell", "coin", "coin", "coin", "key", "sword"]);
  expect(await ada.send("look")).toContain("a long sword");
  expect(await ada.send("i")).toContain("a hank of rope");
});

test("an item whose type has gone keeps its last name, and gives up its contents", async () => {
  const restart = await restartable();
  await play(await (await restart()).join("Ada"), "get all", "put rope in sack");
  const game = await restart({ world: "zone: town\nrooms: { square: { name: Square } }" });
  expect(await (await game.join("Ada")).send("get rope from sack")).toBe(
    "You take a coil of rope from the canvas sack.",
  );
});

test("what a plugin leaves in a sleeping zone joins what is stored there, restart or not", async () => {
  const restart = await restartable();
  await play(await (await restart()).join("Ada"), "get rope", "e", "drop rope", "w");
  const leave = (game, type) => game.use(Items).create(type, { room: "wood:edge" });
  leave(await restart(), "town:key");
  let game = await restart();
  game.use(Items).create("town:coin", { container: leave(game, "town:sack") });
  await (await game.join("Ada")).send("east");
  await (game = await restart()).join("Ada");
  expect(typesIn(game, { room: "wood:edge" })).toEqual(["coin", "key", "rope", "sack"]);
});

test("while a zone cannot be read, players play on, and nothing is lost or doubled", async () => {
  const restart = await restartable();
  await play(await (await restart()).join("Ada"), "get rope", "get key", "e", "drop rope");
  let broken = true;
  const flaky = storageWith((list) => (broken ? Promise.reject(new Error("disk")) : list()));
  const game = await restart({ plugins: [flaky] });
  const ada = await game.join("Ada");
  expect(ada.read()).toBe("Edge\nExits: west");
  expect(await ada.send("drop key")).toBe("You drop an iron key.");
  broken = false;
  await game.advance(2000);
  expect(await ada.send("look")).toContain("You see a coil of rope and an iron key here.");
  expect(game.log.some(({ msg }) => msg.includes('zone "wood": disk'))).toBe(true);
});

test("a command typed ahead waits for the zone's items", async () => {
  const game = await start();
  const ada = await game.join("Ada", { room: "wood:edge" });
  await game.advance(60_000);
  ada.read();
  await Promise.all([ada.send("west"), ada.send("get rope")]);
  await game.advance(5);
  expect(typesIn(game, { character: ada.character })).toEqual(["rope"]);
});

test("the plugin can be switched off and on around its players", async () => {
  const game = await start({ settings: { items: false }, plugins: ["rooms"] });
  const ada = await game.join("Ada");
  await game.configure("items", {});
  await ada.send("get rope");
  await game.configure("items", false);
  expect(await ada.send("look")).not.toContain("sack");
  await game.configure("items", {});
  expect(await ada.send("look")).toContain("You see a canvas sack,");
  expect(await ada.send("i")).toContain("rope");
});

test("a plugin can place items in rooms that it supplies", async () => {
  const wild = definePlugin({
    name: "wild",
    requires: [Rooms, Items],
    init(ctx) {
      const room = {
        id: "wild:3,4",
        zone: "wild",
        name: "Moor",
        description: "",
        exits: [],
        features: [],
      };
      ctx.use(Rooms).addSource((id) => (id === room.id ? room : undefined));
      ctx.use(Items).addPlacements((id) => (id === room.id ? [{ item: "town:coin" }] : undefined));
    },
  });
  const game = await start({ plugins: [wild] });
  const ada = await game.join("Ada", { room: "wild:3,4" });
  expect(await ada.send("get coin")).toBe("You pick up a gold coin.");
  await game.reload("wild");
  expect(await ada.send("look")).toBe("Moor\nExits: none");
});

test("whatever three players type, each item is in exactly one place, in memory and stored", async () => {
  const thing = fc.constantFrom(
    "all",
    "coin",
    "2.coin",
    "all.coin",
    "sack",
    "2.sack",
    "key",
    "sword",
    "rope",
  );
  const box = fc.constantFrom("sack", "2.sack", "my sack", "sack here", "chest");
  const line = fc.oneof(
    fc.tuple(fc.constantFrom("get", "get", "drop"), thing),
    fc.tuple(fc.constant("put"), thing, fc.constant("in"), box),
    fc.tuple(fc.constant("get"), thing, fc.constant("from"), box),
    fc.tuple(fc.constant("give"), thing, fc.constantFrom("ada", "bob", "cy")),
    fc.tuple(
      fc.constantFrom("n", "s", "unlock chest", "open chest", "close chest", "quit", "RELOAD"),
    ),
  );
  const names = ["Ada", "Bob", "Cy"];
  const turns = fc.array(fc.tuple(fc.nat(2), line), { minLength: 60, maxLength: 80 });

  const holds = async (script) => {
    const restart = await restartable();
    let game = await restart();
    const players = [];
    const joinAll = async () => {
      for (const [at, name] of names.entries()) players[at] = await game.join(name);
    };
    const census = () =>
      [SQUARE, { room: "town:vault" }, ...players.map(({ character }) => ({ character }))].map(
        (place) =>
          game
            .use(Items)
            .within(place)
            .map(({ id }) => id),
      );
    await joinAll();
    // Both rooms are disturbed, so that their items keep their ids through the restart.
    for (const room of ["town:square", "town:vault"]) game.use(Items).create("town:sack", { room });
    const all = census().flat().sort();
    for (const [who, words] of script) {
      if (words[0] === "RELOAD") await game.reload("items");
      else await players[who].send(words.join(" "));
      if (!players[who].connected) players[who] = await game.join(names[who]);
      expect(census().flat().sort()).toEqual(all);
    }
    const before = census();
    game = await restart();
    await joinAll();
    expect(census()).toEqual(before);
    await game.stop();
  };
  await fc.assert(fc.asyncProperty(turns, holds), { seed: 6, numRuns: 12 });
}, 60_000);
