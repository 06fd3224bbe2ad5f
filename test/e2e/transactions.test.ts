// All or nothing, across the plugins that hold a game's data.
import { definePlugin, defineEvent } from "runo";
import { Characters } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Items } from "runo/items";
import { Rooms, Walk } from "runo/rooms";
import { Purses } from "runo/shops";
import { Storage } from "runo/storage";
import { startGame } from "runo/testing";

const world = `
zone: town
rooms:
  smithy:
    name: Smithy
    exits: { north: { to: yard, door: { name: gate, state: closed } } }
    items: [{ item: sack, contents: [nail] }, tongs]
    npcs: [smith]
  yard: { name: Yard, exits: { south: smithy } }
items:
  sack: { name: sack, container: true }
  nail: { name: nail }
  tongs: { name: tongs }
  sword: { name: sword, price: 2 }
npcs:
  smith: { name: smith }
shops:
  forge: { keeper: smith, stock: [{ item: sword, count: 3 }] }
`;
const Forged = defineEvent("smith/forged");
const SMITHY = { room: "town:smithy" };

let tools;
const smith = (more = () => {}) =>
  definePlugin({
    name: "smith",
    requires: [Characters, Commands, Actions, Items, Rooms, Purses, Storage],
    init(ctx) {
      const [items, rooms, characters] = [ctx.use(Items), ctx.use(Rooms), ctx.use(Characters)];
      const state = ctx.state("orders", () => ({ list: [] }));
      const [ledger, mark] = [ctx.use(Storage).collection("ledger"), items.data("mark")];
      const cooling = ctx.timer("cooling", () => {});
      const find = (name) => items.within(SMITHY).find(({ type }) => type === `town:${name}`);
      const smithy = rooms.get(SMITHY.room);
      function changeAll(character) {
        ctx.use(Purses).change(character, 5);
        items.create("town:sword", { character });
        mark.write(find("sack"), { by: "smith" });
        items.move(find("nail"), { character });
        items.destroy(find("tongs"));
        state.list.push("sword");
        ledger.put("new", 1);
        ledger.put("old", 2);
        ledger.delete("doomed");
        cooling.start("", 1000);
        rooms.setDoor(smithy, smithy.exits[0], "open");
        rooms.place(characters.spawn({ name: "a spark" }), smithy);
        ctx.use(Actions).queue(character, Walk, { exit: "south" }, { delay: 9000 });
        rooms.place(character, rooms.get("town:yard"));
        characters.print(character, "Clang.");
      }
      const picture = async (character) => ({
        money: ctx.use(Purses).balance(character),
        carried: items.within({ character }).map(({ type }) => type),
        floor: items.within(SMITHY).map((item) => [item.id, mark.read(item), !items.placeOf(item)]),
        state: [...state.list],
        ledger: await ledger.list(),
        cooling: cooling.due(""),
        door: rooms.door(smithy, smithy.exits[0]).state,
        everyone: [...characters.all()].map(({ name, room }) => [name, room]),
        occupants: rooms.occupants(SMITHY.room).size,
        queued: ctx.use(Actions).queued(character),
      });
      tools = { ctx, changeAll, picture, ledger, mark, find };
      return more(ctx, [...characters.players()][0]);
    },
  });

async function start() {
  const game = await startGame({ plugins: [smith(), "npcs"], world });
  const ada = await game.join("Ada");
  tools.ledger.put("old", 1);
  tools.ledger.put("doomed", 1);
  await game.idle();
  ada.read();
  return { game, ada, before: await tools.picture(ada.character) };
}

test("a transaction that throws leaves no trace, and one that does not changes everything", async () => {
  const { game, ada, before } = await start();
  const events = game.record(Forged);
  const forge = (end) =>
    tools.ctx.transaction(() => {
      tools.ctx.transaction(() => tools.changeAll(ada.character));
      tools.ctx.emit(Forged, undefined);
      end();
    });

  expect(() => forge(() => JSON.parse("typo"))).toThrow("typo");
  await game.idle();
  expect([await tools.picture(ada.character), ada.read(), events]).toEqual([before, "", []]);

  forge(() => {});
  await game.idle();
  const after = await tools.picture(ada.character);
  for (const key of Object.keys(before).filter((each) => each !== "occupants"))
    expect([key, after[key]]).not.toEqual([key, before[key]]);
  expect([ada.read(), events]).toEqual([expect.stringContaining("Clang."), [undefined]]);
});

test.each([
  ["at once", () => {}],
  ["after it has saved", (ctx) => ctx.use(Storage).flush()],
])("a reload that is refused %s leaves no trace either", async (_, then) => {
  const { game, ada, before } = await start();
  const refused = smith(async (ctx, character) => {
    await tools.ledger.update("counter", () => 1);
    tools.changeAll(character);
    await then(ctx);
    throw new Error("typo");
  });
  await expect(game.reload(refused)).rejects.toThrow("typo");
  await game.advance(250);
  expect([await tools.picture(ada.character), ada.read()]).toEqual([before, ""]);
});

test("a transaction fails if it is async, or leaves a part that cannot be saved", async () => {
  const { ada, before } = await start();
  const { ctx, changeAll, picture } = tools;
  const part = ctx.use(Characters).part("skill", () => ({}));
  expect(() => ctx.transaction(async () => changeAll(ada.character))).toThrow("cannot be async");
  expect(() =>
    ctx.transaction(() => (changeAll(ada.character), (part.edit(ada.character).n += 1))),
  ).toThrow('the part "smith/skill" of Ada, "n" is NaN');
  expect(await picture(ada.character)).toEqual(before);
});

test("a purchase that fails half way costs nothing and takes no stock", async () => {
  const { game, ada } = await start();
  game.use(Purses).change(ada.character, 10);
  const [before, list] = [await tools.picture(ada.character), await ada.send("list")];
  const { shopViews } = await import("runo/shops");
  const { youTrade } = shopViews.standard;
  shopViews.standard.youTrade = () => JSON.parse("typo");
  await game.reload("shops").finally(() => (shopViews.standard.youTrade = youTrade));

  expect(await ada.send("buy 2 swords")).toContain("something went wrong");
  expect(game.takeFaults()).toHaveLength(1);
  expect([await tools.picture(ada.character), await ada.send("list")]).toEqual([before, list]);
});

test("item data that is spoilt in place gets its last good value back, and the item is saved", async () => {
  const { game, ada } = await start();
  const sack = tools.find("sack");
  tools.mark.write(sack, { dents: 1 });
  tools.mark.read(sack).dents += undefined;
  await ada.send("get sack");
  expect(game.takeFaults()).toMatchObject([
    { plugin: "smith", message: expect.stringContaining('"smith/mark" of a sack, "dents" is NaN') },
  ]);

  await ada.send("quit");
  const [carried] = game.use(Items).in({ character: (await game.join("Ada")).character });
  expect([carried.id, tools.mark.read(carried)]).toEqual([sack.id, { dents: 1 }]);
});

test("a document that cannot be stored keeps its last good value", async () => {
  const { game } = await start();
  expect(() => tools.ledger.put("old", { sums: [1n] })).toThrow(
    'document "old" of collection smith/ledger, "sums[0]" is a BigInt',
  );
  tools.ledger.put("old", 2);
  tools.ledger.put("old", () => NaN);
  await game.idle();
  expect([game.takeFaults().map(({ plugin }) => plugin), await tools.ledger.get("old")]).toEqual([
    ["smith"],
    2,
  ]);
});

test("old code cannot change the game through any service", async () => {
  const { game, ada, before } = await start();
  const { ctx, ledger, mark, find } = tools;
  const [items, rooms, actions] = [ctx.use(Items), ctx.use(Rooms), ctx.use(Actions)];
  await game.reload("smith");

  for (const write of [
    () => ledger.put("old", 9),
    () => ledger.delete("old"),
    () => mark.write(find("sack"), 1),
    () => items.destroy(find("sack")),
    () => rooms.place(ada.character, rooms.get("town:yard")),
    () => actions.queue(ada.character, Walk, { exit: "north" }),
    () => ctx.emit(Forged, undefined),
  ])
    expect(write).toThrow("Nothing was changed");
  await expect(ledger.update("old", () => 9)).rejects.toThrow("Nothing was changed");
  expect(await tools.picture(ada.character)).toEqual(before);
});

test("an update does not overwrite what was put while it read", async () => {
  await start();
  let calls = 0;
  await tools.ledger.update("old", (value) => {
    if (calls++ === 0) tools.ledger.put("old", 10);
    return value + 1;
  });
  expect(await tools.ledger.get("old")).toBe(11);
});

test("what a bystander does while a reload waits is not taken back with it", async () => {
  let [tower, waiting, resume] = [];
  const isWaiting = new Promise((resolve) => (waiting = resolve));
  const bystander = definePlugin({ name: "tower", init: (ctx) => void (tower = ctx) });
  const game = await startGame({ plugins: [bystander, { name: "bell" }] });
  const init = () => new Promise((go) => waiting((resume = go))).then(() => JSON.parse("typo"));
  const refused = expect(game.reload({ name: "bell", init })).rejects.toThrow("typo");
  await isWaiting;
  // Bound, so that no code of this file is on the stack.
  const isPart = await Promise.resolve().then(tower.onRollback.bind(tower, () => {}));
  resume();
  await refused;
  expect(isPart).toBe(false);
});

test("a failed transaction does not take back an earlier write that is not yet committed", async () => {
  const { game } = await start();
  const { ctx, ledger } = tools;
  ledger.put("old", 5);
  ledger.delete("doomed");
  expect(() => ctx.transaction(() => (ledger.put("old", 6), JSON.parse("typo")))).toThrow("typo");
  expect([await ledger.count(), await ledger.list()]).toEqual([1, [{ key: "old", value: 5 }]]);
  await game.idle();
  expect(await ledger.get("old")).toBe(5);
});
