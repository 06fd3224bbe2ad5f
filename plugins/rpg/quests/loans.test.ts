import { definePlugin } from "runo";
import { Actions } from "runo/commands";
import { Use } from "runo/equipment";
import { ItemMoved, Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { startGame } from "runo/testing";

const world = `
zone: inn
rooms:
  hall: { name: Hall, npcs: [meg, tom, ogre], items: [sack, chest] }
items:
  tonic: { name: tonic, price: 10, lasts: 1000, use: { verb: drink, restore: { hp: 10 } } }
  sack: { name: sack, container: true }
  chest: { name: chest, fixed: true, container: true }
  gem: { name: gem }
npcs:
  meg: { name: Meg }
  tom: { name: Tom }
  ogre: { name: ogre, level: 50 }
shops:
  bar: { keeper: meg, stock: [tonic] }
quests:
  errand:
    name: Errand
    giver: meg
    lends: [tonic]
    steps: [{ give: tonic, to: tom }]
`;
const NEEDED = "You need the tonic for Errand.";
const AGAIN = "You are handed a tonic for Errand.";

async function start({ zone = world, plugins = [] } = {}) {
  const game = await startGame({
    plugins: ["quests", "equipment", "shops", "combat", ...plugins],
    world: zone,
  });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  await play(ada, "talk meg", "yes");
  const items = game.use(Items);
  const find = (place, type) => items.within(place).filter((item) => item.type === `inn:${type}`);
  const npc = (name) =>
    game
      .use(Npcs)
      .inZone("inn")
      .find((each) => each.name.includes(name));
  const places = {
    floor: { room: "inn:hall" },
    Ada: { character: ada.character },
    Bob: { character: bob.character },
    ogre: { character: npc("ogre") },
  };
  /** Where each tonic in the game is. */
  const tonics = () =>
    Object.entries(places).flatMap(([name, place]) => find(place, "tonic").map(() => name));
  return { game, ada, bob, items, find, places, tonics };
}
async function play(player, ...lines) {
  let last = "";
  for (const line of lines) last = await player.send(line);
  return last;
}

test("a lent item cannot be drunk, sold, dropped, put away or given to another", async () => {
  const { ada, tonics } = await start();
  await ada.send("get sack");
  for (const line of [
    "drink tonic",
    "use tonic",
    "sell tonic",
    "sell all",
    "drop tonic",
    "put tonic in sack",
    "put tonic in chest",
    "give tonic to bob",
    "give tonic to ogre",
    "drop all",
  ])
    expect(await ada.send(line)).toContain(NEEDED);
  expect(tonics()).toEqual(["Ada"]);
  expect(await ada.send("talk tom")).toContain("Quest complete");
  expect(tonics()).toEqual([]);
});

test("abandoning and retaking gives no copies, no money and none of an item's charges", async () => {
  const { game, ada, tonics } = await start({
    zone: world.replace("drink,", "drink, charges: 3,"),
  });
  game.use(Stats).change(ada.character, "hp", -20);
  const { now } = game.use(Stats).vital(ada.character);
  for (let round = 0; round < 3; round++)
    await play(ada, "drink tonic", "sell tonic", "drop tonic", "abandon errand", "talk meg", "yes");
  expect(tonics()).toEqual(["Ada"]);
  expect(game.use(Stats).vital(ada.character).now).toBe(now);
  expect(game.use(Purses).balance(ada.character)).toBe(20);
});

test("a lent item that never runs out can be used", async () => {
  const { ada } = await start({ zone: world.replace("drink,", "drink, charges: unlimited,") });
  expect(await ada.send("drink tonic")).toMatch(/^You drink/);
});

test("a player drinks their own tonic, and not the lent one", async () => {
  const { game, ada, tonics } = await start();
  await play(ada, "buy 2 tonic");
  expect(await ada.send("drink 1.tonic")).toContain(NEEDED);
  expect(await ada.send("drink tonic")).toMatch(/^You drink/);
  expect(game.use(Actions).perform(ada.character, Use, { item: "inn:tonic" })).toBe(true);
  expect(await ada.send("drink tonic")).toContain(NEEDED);
  expect(tonics()).toEqual(["Ada"]);
});

test("talking hands over the lent item, and leaves the player their own", async () => {
  const { ada, tonics } = await start();
  await play(ada, "abandon errand", "buy tonic", "talk meg", "yes", "talk tom");
  expect(tonics()).toEqual(["Ada"]);
  expect(await ada.send("drink tonic")).toMatch(/^You drink/);
});

test("a bag with a lent item in it stays with the player, who can take the item out", async () => {
  const { ada, items, find, places } = await start();
  await ada.send("get sack");
  items.move(find(places.Ada, "tonic")[0], { container: find(places.Ada, "sack")[0] });
  for (const line of ["drop sack", "give sack to bob", "put sack in chest"])
    expect(await ada.send(line)).toContain(NEEDED);
  expect(await play(ada, "get tonic from sack", "talk tom")).toContain("Quest complete");
});

test.each(["floor", "chest", "Bob", "ogre", "nowhere", "the floor in a sack"])(
  "a lent item that a plugin sends to %s is replaced, and leaves no copy",
  async (where) => {
    const { game, ada, items, find, places, tonics } = await start();
    await ada.send("get sack");
    const [[tonic], [sack]] = [find(places.Ada, "tonic"), find(places.Ada, "sack")];
    if (where === "nowhere") items.destroy(tonic);
    else if (where.endsWith("sack")) {
      items.move(tonic, { container: sack });
      items.move(sack, places.floor);
    } else items.move(tonic, places[where] ?? { container: find(places.floor, "chest")[0] });
    await game.advance(10);
    expect(ada.read()).toBe(AGAIN);
    expect(tonics()).toEqual(["Ada"]);
    expect(await ada.send("drink tonic")).toContain(NEEDED);
    expect(await ada.send("talk tom")).toContain("Quest complete");
  },
);

test("what was in a lent bag stays where the bag vanished", async () => {
  const { game, items, find, places } = await start({
    zone: world.replace("[tonic]\n", "[sack]\n"),
  });
  const [container] = find(places.Ada, "sack");
  items.create("inn:gem", { container });
  items.move(container, places.Bob);
  await game.advance(10);
  expect(items.within(places.Bob).map(({ type }) => type)).toEqual(["inn:gem"]);
});

test("a lent item outlasts its borrower's death", async () => {
  const { game, ada, tonics } = await start();
  const told = await ada.send("kill ogre");
  await game.advance(20_000);
  expect(told + ada.read()).toMatch(/You wake/);
  expect(tonics()).toEqual(["Ada"]);
});

test("one that was dropped while quests were off is replaced, and nobody can keep the old", async () => {
  const { game, ada, bob, tonics } = await start();
  await game.configure("quests", false);
  await play(ada, "drop tonic", "quit");
  await game.configure("quests", {});
  expect(await bob.send("get tonic")).toContain(
    "The tonic was lent for a quest that you are not on",
  );
  expect(await (await game.join("Ada")).send("i")).toMatch(/a tonic$/);
  expect(tonics().filter((name) => name !== "Ada")).toEqual([]);
});

test("one that decayed while its quest was out of the zone comes back with the quest", async () => {
  const { game, ada, tonics } = await start();
  await game.saveZone(world.slice(0, world.indexOf("quests:")));
  await ada.send("drop tonic");
  await game.advance(2000);
  expect(tonics()).toEqual([]);
  await game.saveZone(world);
  await game.advance(10);
  expect(ada.read()).toContain(AGAIN);
  expect(tonics()).toEqual(["Ada"]);
});

test("only what has not been handed over is replaced", async () => {
  const { game, ada, items, find, places, tonics } = await start({
    zone: world
      .replace("lends: [tonic]", "lends: [tonic, { item: tonic, count: 3 }]")
      .replace("to: tom }", "to: tom }, { give: tonic, count: 3 }, { talk: tom }"),
  });
  await play(ada, "give tonic to tom", "give tonic to meg");
  for (const tonic of find(places.Ada, "tonic")) items.destroy(tonic);
  await game.advance(10);
  expect(tonics()).toEqual(["Ada", "Ada"]);
  await ada.send("talk meg");
  await game.reload("quests");
  await game.advance(10);
  expect(tonics()).toEqual([]);
});

test("a plugin that destroys each new tonic does not set off endless lending", async () => {
  let made = 0;
  const customs = definePlugin({
    name: "customs",
    requires: [Items],
    init: (ctx) =>
      ctx.on(ItemMoved, ({ item, from }) => {
        if (from || item.type !== "inn:tonic") return;
        made++;
        ctx.use(Items).destroy(item);
      }),
  });
  const { game } = await start({ plugins: [customs] });
  await game.reload("quests");
  await game.advance(1000);
  // The loan, its replacement, and one more try after the reload.
  expect(made).toBe(3);
});
