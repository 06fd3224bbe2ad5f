import { definePlugin } from "runo";
import { Items, ItemMoved, MayMove } from "runo/items";
import { startGame } from "runo/testing";
import { play, start, town, typesIn, wood } from "./test/town.ts";
import { withArticle } from "./wording.ts";

test("a room shows its items above its exits", async () => {
  const ada = await (await start()).join("Ada");
  expect(ada.read()).toBe(
    "Square\nA bell hangs from a post.\n" +
      "You see a coil of rope, a canvas sack, a gold coin (3) and an iron key here.\n" +
      "Exits: north, east, down (closed)",
  );
});

test("the actor, the receiver and onlookers each read their own words", async () => {
  const game = await start();
  const [ada, bob, cy] = [await game.join("Ada"), await game.join("Bob"), await game.join("Cy")];
  [bob, cy].forEach((each) => each.read());
  expect(await ada.send("get rope")).toBe("You pick up a coil of rope.");
  expect(await ada.send("give rope to bob")).toBe("You give a coil of rope to Bob.");
  expect(bob.read()).toBe("Ada picks up a coil of rope.\nAda gives you a coil of rope.");
  expect(await bob.send("i")).toBe("You are carrying:\n  a coil of rope");
  expect(await bob.send("drop coil")).toBe("You drop a coil of rope.");
  expect(cy.read()).toMatch(/Ada gives a coil of rope to Bob.\nBob drops a coil of rope.$/);
});

test.each([
  ["get line", ["rope"]],
  ["take the coil of rope", ["rope"]],
  ["pick up ROPE", ["rope"]],
  ["get 2.coin", ["coin"]],
  ["get 2 coins", ["coin", "coin"]],
  ["get all.coin", ["coin", "coin", "coin"]],
  ["get all coins", ["coin", "coin", "coin"]],
  ["get all", ["coin", "coin", "coin", "key", "rope", "sack"]],
  ["get 4.coin", []],
  ["get 0 coins", []],
  ["get __proto__", []],
])("%s takes %j", async (line, types) => {
  const game = await start();
  const ada = await game.join("Ada");
  await ada.send(line);
  expect(typesIn(game, { character: ada.character })).toEqual(types);
});

test.each([
  [["get bell"], "You can't move the bell."],
  [["get rope", "get rope"], "You already have the coil of rope."],
  [["get all", "get all"], "There is nothing here to pick up."],
  [["drop rope"], 'You are carrying no "rope".'],
  [["drop all"], "You are carrying nothing."],
  [["get coin from rope"], "The coil of rope is not a container."],
  [["get coin from sack"], "The canvas sack is empty."],
  [["get sack", "put sack in sack"], "You can't put the canvas sack inside itself."],
  [["get rope", "give me rope"], "You have it already."],
  [["get rope", "give rope to me"], "You have it already."],
  [["get rope", "give rope to bob"], 'There is nobody called "bob" here.'],
  [["open sack"], "The canvas sack does not open or close."],
  [["n", "get all from chest"], "The oak chest is closed."],
  [["n", "get sword"], 'You see no "sword" here.'],
  [["n", "open chest"], "The oak chest is locked."],
  [["n", "unlock chest"], "You have no key for the oak chest."],
  [["ring rope"], "You can't ring the coil of rope."],
])("%j is refused with a reason", async (lines, reason) => {
  expect(await play(await (await start()).join("Ada"), ...lines)).toBe(reason);
});

test("a container takes all but itself, shows what it holds, and gives it back", async () => {
  const ada = await (await start()).join("Ada");
  expect(await play(ada, "get all", "put all in sack")).toBe(
    "You put a coil of rope, a gold coin (3) and an iron key in the canvas sack.",
  );
  expect(await ada.send("get key sack")).toBe("You take an iron key from the canvas sack.");
  expect(await ada.send("look in sack")).toBe(
    "The canvas sack holds:\n  a coil of rope\n  a gold coin (3)",
  );
  expect(await ada.send("look rope")).toBe("You see a coil of rope.\nTarred and stiff.");
  expect(await ada.send("look knot")).toBe("A bowline.");
});

test("one key opens a chest and a door, even from inside a sack", async () => {
  const ada = await (await start()).join("Ada");
  await play(ada, "get all", "put key sack");
  expect(await ada.send("unlock grate")).toBe("You unlock the grate.");
  expect(await play(ada, "n", "unlock chest with key", "open chest", "get sword")).toBe(
    "You take a long sword from the oak chest.",
  );
  expect(await ada.send("put all.coin in chest")).toBe(
    "You put a gold coin (2) in the oak chest.\nThere is no more room in the oak chest.",
  );
});

test("limits count what is inside containers", async () => {
  const game = await start({ settings: { items: { carry: 2, floor: 1 } } });
  const ada = await game.join("Ada");
  await play(ada, "get 2 coins", "put all in sack");
  expect(ada.read() + (await ada.send("get sack"))).toBe("You can't carry any more.");
  expect(await play(ada, "e", "drop all")).toBe(
    "You drop a gold coin.\nThere is no room to leave anything more here.",
  );
});

test("an item's own verb works only near it", async () => {
  const game = await start();
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  bob.read();
  expect(await ada.send("ring bell")).toBe("You ring the bell.");
  expect(bob.read()).toBe("Ada rings the bell.");
  expect(await play(ada, "n", "ring bell")).toContain('There is no command "ring"');
});

test.each([
  ["coil of rope", "a coil of rope"],
  ["oak chest", "an oak chest"],
  ["unicorn horn", "a unicorn horn"],
  ["hourglass", "an hourglass"],
  ["leather boots", "some leather boots"],
  ["pair of boots", "a pair of boots"],
  ["brass compass", "a brass compass"],
  ["ferryman's oar", "a ferryman's oar"],
  ["a long sword", "a long sword"],
  ["the One Key", "the One Key"],
  ["Excalibur", "Excalibur"],
  ["검", "검"],
])("%s reads as %s", (name, read) => expect(withArticle(name)).toBe(read));

test("every command in a menu acts on the very item that it belongs to", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const items = game.use(Items);
  const mine = items.create("town:sack", { character: ada.character });
  const theirs = items.create("town:sack", { room: "town:square" });
  const coin = items.create("town:coin", { container: theirs });
  items.create("town:coin", { container: mine });
  await game.idle();
  const command = ({ id }, location, label) =>
    ada.outputs
      .findLast(({ data }) => data?.value?.location === location)
      .data.value.items.find((each) => each.id === id)
      .verbs.find((verb) => verb.label === label).command;

  expect(await ada.send(command(coin, `rep${theirs.id}`, "Look"))).toBe("You see a gold coin.");
  await ada.send(command(coin, `rep${theirs.id}`, "Get"));
  expect(await ada.send(command(theirs, "room", "Look"))).toContain("is empty");
  await ada.send(command(theirs, "room", "Get"));
  await ada.send(command(theirs, "inv", "Drop"));
  expect(items.in({ character: ada.character })).toEqual([mine, coin]);
});

test("a client's lists follow what others do, and where the player goes", async () => {
  const game = await start();
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  const names = (location) =>
    ada.outputs
      .findLast(({ data }) => data?.value?.location === location)
      .data.value.items.map(({ name, attrib }) => `${name}/${attrib}`);
  expect(names("inv")).toEqual([]);
  expect(names("room")).toContain("a canvas sack/ct");
  await play(bob, "get all", "give key to ada");
  expect([names("room"), names("inv")]).toEqual([["a bell/"], ["an iron key/t"]]);
  await ada.send("north");
  expect(names("room")).toEqual(["an oak chest/c"]);
});

test("a plugin can mark an item, show that, and refuse its moving", async () => {
  const curse = definePlugin({
    name: "curse",
    requires: [Items],
    init(ctx) {
      const items = ctx.use(Items);
      const cursed = items.data("cursed");
      ctx.on(ItemMoved, ({ item, to }) => {
        if (to?.character && item.type === "town:key") cursed.write(item, true);
      });
      ctx.veto(MayMove, ({ item }) => (cursed.read(item) ? "It sticks to you." : undefined));
      items.addNote((item) => (cursed.read(item) ? "cursed" : undefined));
    },
  });
  const game = await start({ plugins: [curse] });
  const ada = await game.join("Ada");
  expect(await play(ada, "get key", "get rope", "drop all")).toBe(
    "You drop a coil of rope.\nIt sticks to you.",
  );
  await ada.send("quit");
  expect(await (await game.join("Ada")).send("i")).toContain("an iron key (cursed)");
});

test("a note is asked for at each look, so it can follow the time", async () => {
  const game = await start();
  const wetUntil = game.now + 1000;
  game
    .use(Items)
    .addNote(({ type }) => (type === "town:rope" && game.now < wetUntil ? "wet" : undefined));
  const ada = await game.join("Ada");
  expect(await ada.send("look")).toContain("a coil of rope (wet),");
  await game.advance(1000);
  expect(await ada.send("look")).toContain("a coil of rope,");
});

test("only a player who can click is given items' menus", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const bob = await game.join("Bob", { client: { takesLinks: false } });
  const texts = ({ outputs }) => JSON.stringify(outputs.map(({ text }) => text));
  expect(texts(ada)).toContain("get coil of rope here");
  expect(texts(bob)).toContain("a coil of rope");
  expect(texts(bob)).not.toContain("get coil of rope here");
});

test("the service refuses what would lose, double or spoil an item", async () => {
  const game = await start();
  const ada = await game.join("Ada");
  const items = game.use(Items);
  const place = { character: ada.character };
  const sack = items.create("town:sack", place);
  const inner = items.create("town:sack", { container: sack });
  expect(() => items.move(sack, { container: inner })).toThrow("cannot hold itself");
  expect(() => items.create("town:nothing", place)).toThrow("ITEM_UNKNOWN");
  expect(() => items.data("x").write(sack, { when: new Date() })).toThrow("DATA_NOT_JSON");
  await ada.send("quit");
  expect(() => items.move(inner, { room: "town:square" })).toThrow("no longer in the game");
});

test.each([
  ["[rope, sack,", "[rop, sack,", /zone1\.yaml:8: .*"rop".*Did you mean "rope"/],
  ["item: chest", "item: rope", /zone1\.yaml:12: "rope" has contents, but is no container/],
  ["count: 3", "count: 0", /zone1\.yaml:8: .*count/],
  ["count: 3", "count: 3000", /zone1\.yaml:8: .*up to 1000 items/],
  ["capacity: 4", "capcity: 4", /zone1\.yaml:19: .*Did you mean "capacity"/],
])("%s written as %s is named with its line", async (right, wrong, message) => {
  const world = [town.replace(right, wrong), wood];
  await expect(startGame({ plugins: ["items"], world })).rejects.toThrow(message);
});
