import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { Items } from "runo/items";
import { startGame } from "runo/testing";
import { play } from "./test/town.ts";

const shed = (box, exits = {}) => ({
  zone: "farm",
  rooms: { shed: { name: "Shed", items: ["box", "key", "flag"], exits }, barn: { name: "Barn" } },
  items: {
    box: { name: "tin box", container: box },
    key: { name: "brass key" },
    other: { name: "iron key" },
    flag: { name: "adamant flag", verbs: { wave: "The flag snaps.", hoist: "Up it goes." } },
  },
});
const LOCKABLE = { state: "closed", key: "key" };
const lidOf = (game, { character }) => {
  const items = game.use(Items);
  return items.lid(items.in({ character }).find(({ type }) => type === "farm:box"));
};

describe("after an edit, a lid that a player has locked", () => {
  async function lock(options = {}) {
    const game = await startGame({ plugins: ["items"], world: shed(LOCKABLE), ...options });
    const ada = await game.join("Ada");
    expect(await play(ada, "get all", "lock box")).toBe("You lock the tin box.");
    return { game, ada };
  }

  test.each([
    ["stays locked while its key fits", { ...LOCKABLE, capacity: 3 }, "locked"],
    ["unlocks without its key", { state: "closed" }, "closed"],
    ["unlocks with another key", { state: "open", key: "other" }, "closed"],
    ["takes the new key if it starts locked", { key: "other" }, "locked"],
    ["goes with its lid", true, undefined],
  ])("%s", async (_, box, lid) => {
    const { game, ada } = await lock();
    await game.saveZone(shed(box));
    expect(lidOf(game, ada)).toBe(lid);
  });

  test("is reported if it loses its key and starts locked", async () => {
    const { game } = await lock();
    await game.saveZone(shed({ state: "locked" }));
    expect(game.log.filter(({ level }) => level === 40).map(({ msg }) => msg)).toEqual([
      expect.stringMatching(/:\d+: this lid has lost its key/),
    ]);
  });

  test("unlocks though the edit was made while the game was down", async () => {
    const { dir: dataDir } = await startGame();
    await (await lock({ dataDir })).game.stop();
    const game = await startGame({ plugins: ["items"], world: shed({ state: "closed" }), dataDir });
    expect(await (await game.join("Ada")).send("open box")).toBe("You open the tin box.");
  });
});

test("a lid with no keyhole that a plugin has locked stays locked through an edit", async () => {
  const game = await startGame({ plugins: ["items"], world: shed({ state: "closed" }) });
  const ada = await game.join("Ada");
  await ada.send("get box");
  game.use(Items).setLid(game.use(Items).in({ character: ada.character })[0], "locked");
  await game.saveZone(shed({ state: "closed", capacity: 3 }));
  expect(lidOf(game, ada)).toBe("locked");
});

test("a lock that an edit adds does not shut in what a player has put away", async () => {
  const game = await startGame({ plugins: ["items"], world: shed(true) });
  const ada = await game.join("Ada");
  await play(ada, "get all", "put flag in box");
  await game.saveZone(shed({ key: "other" }));
  expect(await ada.send("get flag from box")).toContain("You take");
});

describe("an item's own verb", () => {
  test("beats a social when the line names the item", async () => {
    const game = await startGame({ plugins: ["items", "socials"], world: shed(true) });
    await game.join("Ada");
    const bob = await game.join("Bob");
    expect(await bob.send("wave flag")).toBe("The flag snaps.");
    expect(await bob.send("wave ada")).toMatch(/^You .*Ada/);
    expect(await bob.send("wave")).toMatch(/^You /);
  });

  test("gives way to the whole name of an exit", async () => {
    const world = shed(true, { "hoist flag": "barn" });
    const ada = await (await startGame({ plugins: ["items"], world })).join("Ada");
    expect(await ada.send("hoist adamant flag")).toBe("Up it goes.");
    await ada.send("hoist flag");
    expect(ada.room).toBe("farm:barn");
  });

  test("is reported when a reload adds a command that hides it", async () => {
    const adding = (pattern) =>
      definePlugin({
        name: "extra",
        requires: [Commands],
        init: (ctx) => void ctx.use(Commands).add({ pattern, help: "", run() {} }),
      });
    const game = await startGame({ plugins: ["items", adding("other")], world: shed(true) });
    await game.reload(adding("hoist"));
    expect(game.log.filter(({ level }) => level === 40).map(({ msg }) => msg)).toEqual([
      expect.stringMatching(/:\d+: the command "hoist" hides this verb/),
    ]);
  });
});
