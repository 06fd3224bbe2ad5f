import fc from "fast-check";
import { Items } from "runo/items";
import { Purses, Traded } from "runo/shops";
import { startGame } from "runo/testing";
import { startProcess } from "../../../test/support/game-process.ts";
import { TelnetPlayer } from "../../../test/support/telnet-player.ts";

const world = `
zone: town
rooms:
  market: { name: Market, exits: { north: lane }, npcs: [meg], items: [sack, stone, gem] }
  lane: { name: Lane, exits: { south: market }, npcs: [bandit] }
items:
  bread: { name: loaf of bread, price: 2, goods: food }
  sword: { name: sword, price: 10, goods: arms, slot: weapon }
  sack: { name: sack, price: 4, goods: arms, container: true }
  gem: { name: gem, price: 500, goods: arms }
  stone: { name: stone }
npcs:
  meg: { name: Meg, level: 5 }
  bandit: { name: bandit, level: 1, stats: { hp: 1, evasion: -99 }, coins: 7 }
shops:
  stall:
    keeper: meg
    stock: [bread, { item: sword, count: 3 }]
    markup: 1.1
    buys: [food, arms]
    funds: 30
    restock: 60000
`;

async function start(options = {}) {
  const game = await startGame({ plugins: ["shops"], world, ...options });
  const ada = await game.join("Ada");
  return { game, ada, money: (who = ada) => game.use(Purses).balance(who.character) };
}

test("a shop is pointed out, lists its prices, and a click buys", async () => {
  const { ada, money } = await start();
  expect(ada.read()).toContain('You can trade with Meg: type "list".');
  expect(await ada.send("list")).toMatch(/a loaf of bread +3 coins\s+a sword +11 coins +3 left/);
  expect(JSON.stringify(ada.outputs)).toContain('"command":"buy a sword"');
  expect(await ada.send("buy a sword")).toBe("You buy a sword from Meg for 11 coins.");
  expect(await ada.send("buy 2 bread")).toBe("You buy a loaf of bread (2) from Meg for 6 coins.");
  expect(await ada.send("value sword")).toBe("Meg would pay 5 coins for the sword.");
  expect(await ada.send("sell all.bread")).toBe("You sell a loaf of bread (2) to Meg for 2 coins.");
  expect(money()).toBe(5);
});

test("zero, negative, fractional and huge amounts are refused", async () => {
  const { game, ada, money } = await start();
  await game.join("Bob");
  await ada.send("buy 2 bread");
  for (const amount of ["0", "-1", "1.5", ".5", "1/2", "1e3", "9".repeat(13), "9".repeat(400)]) {
    for (const line of [`buy ${amount} bread`, `sell ${amount} bread`, `pay ${amount} to bob`])
      expect(await ada.send(line)).toContain("The amount must be a whole number from 1 to");
  }
  expect(money()).toBe(14);
  for (const amount of [0.5, NaN, Infinity, -15, 1e12])
    expect(game.use(Purses).change(ada.character, amount)).toBe(false);
});

test("a refusal says why, and changes nothing", async () => {
  const { ada, money } = await start({ settings: { items: { carry: 4 } } });
  expect(await ada.send("buy 2 swords")).toBe("That costs 22 coins, and you have 20 coins.");
  expect(await ada.send("buy 4 swords")).toBe("Meg has only 3 left.");
  expect(await ada.send("buy __proto__")).toContain('There is no "__proto__" for sale.');
  await ada.send("get all");
  expect(await ada.send("buy 2 bread")).toContain("You can carry only 1 more.");
  expect(await ada.send("sell stone")).toContain("Nobody here deals in the stone.");
  expect(await ada.send("sell gem")).toContain("Meg cannot afford the gem");
  expect(await ada.send("sell 2 gem")).toBe("You have only 1 like the gem.");
  await ada.send("put gem in sack");
  expect(await ada.send("sell sack")).toBe("Empty the sack first.");
  await ada.send("north");
  expect(await ada.send("buy bread")).toContain("Nobody is trading here.");
  expect(money()).toBe(20);
});

test("a spare is sold before the one that is wielded, which is not sold at all", async () => {
  const { game, ada } = await start({ plugins: ["shops", "equipment"] });
  game.use(Purses).change(ada.character, 10);
  for (const line of ["buy 2 sword", "wield sword"]) await ada.send(line);
  expect(await ada.send("sell sword")).toContain("You sell a sword");
  expect(await ada.send("sell sword")).toBe("You must remove the sword first.");
});

test("stock keeps its count through a reload, until the restock", async () => {
  const { game, ada } = await start();
  for (const line of ["get sack", "sell sack", "buy sword"]) await ada.send(line);
  await game.reload("shops");
  expect(await ada.send("list")).toMatch(/2 left\na sack +5 coins +1 left/);
  await game.advance(60_000);
  expect(await ada.send("list")).toMatch(/3 left\nMeg buys food, arms./);
});

test("a keeper cannot be attacked, and a fallen NPC's coins go to the victor", async () => {
  const { game, ada, money } = await start({ plugins: ["shops", "combat"] });
  expect(await ada.send("kill meg")).toContain("Meg is here to trade, not to fight.");
  for (const line of ["north", "kill bandit"]) await ada.send(line);
  await game.advance(6000);
  expect(money()).toBe(27);
});

test("trading conserves money and items", async () => {
  const { game, ada, money } = await start({
    world: world.replace("[bread,", "[{ item: bread, count: 9 },"),
  });
  const players = [ada, await game.join("Bob")];
  game.use(Purses).change(ada.character, 5000);
  const held = (type) =>
    players
      .flatMap(({ character }) => game.use(Items).within({ character }))
      .filter((item) => item.type === `town:${type}`).length;

  let till = 0;
  game.ctx.on(Traded, ({ verb, total }) => (till += verb === "buy" ? total : -total));
  const amount = fc.constantFrom("", "1", "2", "3", "7", "100", "0", "-2", "1.5", "all");
  const order = fc.oneof(
    fc.tuple(fc.constantFrom("buy", "sell"), amount, fc.constantFrom("bread", "sword")),
    fc.tuple(fc.constant("pay"), amount, fc.constantFrom("to ada", "to bob", "to meg")),
  );
  await fc.assert(
    fc.asyncProperty(order, order, async (...orders) => {
      await Promise.all(players.map((player, at) => player.send(orders[at].join(" "))));
      const shelf = await ada.send("list");
      const left = (name) => Number(new RegExp(`${name} .* (\\d+) left`).exec(shelf)?.[1] ?? 0);
      expect(held("bread") + left("bread")).toBe(9);
      expect(held("sword") + left("sword")).toBe(3);
      expect(money(players[0]) + money(players[1]) + till).toBe(5040);
      expect(Math.min(money(players[0]), money(players[1]), till + 30)).toBeGreaterThanOrEqual(0);
    }),
    { seed: 7, numRuns: 150 },
  );
  expect(till).toBeGreaterThan(50);
}, 60_000);

test("money, item and stock agree after kill -9 in a run of trades", async () => {
  const before = await startProcess({
    plugins: {
      ...{ shops: {}, items: {}, npcs: {}, world: { path: "world" }, guard: false },
      accounts: { hash: { memory: 8, passes: 1 } },
    },
    files: { "world/town.yaml": world.replace("[bread,", "[{ item: bread, count: 9, price: 1 },") },
  });
  let ada = await TelnetPlayer.register(before.port("telnet"), "Ada");
  await ada.ask(`buy 2 bread${"\r\nbuy bread\r\nsell bread".repeat(30)}`, /You sell/);
  await before.stop("SIGKILL");

  const after = await startProcess({ dir: before.dir });
  ada = await TelnetPlayer.logIn(after.port("telnet"), "Ada");
  const held = Number(/bread \((\d)\)/.exec(await ada.ask("i", /carrying/))[1]);
  const shelf = await ada.ask("list", /You have/);
  expect(shelf).toMatch(new RegExp(`bread +1 coin +${9 - held} left`));
  expect(shelf).toContain(`You have ${20 - held} coins.`);
}, 60_000);

test.each([
  ["keeper: meg", "keeper: mge", /:17: .*"mge"/],
  ["price: 2,", "price: 2.5,", /:7: .*price/],
  ["shops:\n", "shops:\n  first: { keeper: meg }\n", /already keeps the shop "town:first"/],
])("a zone with %j as %j is refused", async (right, wrong, error) => {
  await expect(start({ world: world.replace(right, wrong) })).rejects.toThrow(error);
});

test("what list shows can be typed back, with its numbers and in the plural", async () => {
  const game = await startGame({
    plugins: ["shops"],
    world: `
zone: fair
rooms: { stall: { name: Stall, npcs: [meg] } }
npcs: { meg: { name: Meg } }
items:
  pole: { name: 10 foot pole, article: a, price: 0 }
  set: { name: set of knives, price: 0 }
  knife: { name: bread knife, price: 0 }
  flour: { name: all-purpose flour, article: some, price: 0 }
  red: { name: potion, price: 0 }
  blue: { name: potion, price: 0 }
shops: { stall: { keeper: meg, stock: [pole, set, knife, flour, red, blue] } }`,
  });
  const ada = await game.join("Ada");
  const trades = game.record(Traded);
  expect(await ada.send("list")).toContain("2.a potion");
  for (const [words, item, count] of [
    ["10 foot pole", "pole", 1],
    ["a 10 foot pole", "pole", 1],
    ["2 10 foot poles", "pole", 2],
    ["2 knives", "knife", 2],
    ["set of knives", "set", 1],
    ["all-purpose flour", "flour", 1],
    ["2.a potion", "blue", 1],
    ["2 2.potions", "blue", 2],
  ] as const) {
    await ada.send(`buy ${words}`);
    expect({ words, ...trades.pop() }).toMatchObject({ words, item: `fair:${item}`, count });
  }
});
