import { definePlugin } from "runo";
import { Accounts } from "runo/accounts";
import { Characters, PlayerRecords } from "runo/characters";
import { Quests } from "runo/quests";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { expect, test } from "runo/testing";
import { logIn, register, startInn, type } from "../../access/accounts/test/players.ts";
import { startDashboard } from "../admin/test/dashboard.ts";

const world = `
zone: inn
rooms:
  hall: { name: Hall, exits: { north: yard }, npcs: [meg], items: [mug] }
  yard: { name: Yard, exits: { south: hall }, safe: true }
items:
  mug: { name: mug }
  key: { name: iron key }
npcs:
  meg: { name: Meg }
  rat: { name: rat, level: 1 }
quests:
  rats: { name: Rats, giver: meg, summary: Go., level: 9, lends: [key], steps: [{ talk: meg }, { defeat: rat }], reward: { coins: 7 } }
`;
const plugins = ["staff", "quests", "shops", "combat", "channels", "aliases"];

async function start({ more = [], ...options } = {}) {
  const game = await startInn({ world, plugins: [...plugins, ...more], ...options });
  const ada = await register(game, "Ada", { height: 0 });
  const bob = await register(game, "Bob");
  const cyd = await register(game, "Cyd");
  await game.ctl("grant", "Ada", "admin");
  await game.ctl("grant", "Bob", "builder");
  const trail = async () =>
    (await game.use(Accounts).audit()).items.map((each) =>
      Object.values(each).slice(1).join(" ").trim(),
    );
  return { game, ada, bob, cyd, trail };
}

test("what staff do to an offline player is there when they log in, and is audited", async () => {
  const { game, ada, cyd, trail } = await start();
  await cyd.send("quit");
  await type(
    ada,
    "adjust cyd level 3",
    "adjust cyd coins 40",
    "adjust cyd coins +2",
    "load 2 mug for cyd",
  );
  expect(await ada.send("adjust cyd quest rats 2")).toContain("was locked, and is now step 2");
  expect(await ada.send("transfer cyd yard")).toContain("will log in at Yard");
  await ada.send("adjust cyd hp 5");
  expect(await ada.send("stat cyd")).toMatch(/offline[^]*inn:yard[^]*5 of/);
  expect(game.use(Characters).get("cyd")).toBeUndefined();

  const back = await logIn(game, "Cyd");
  const { character } = back;
  expect(back.room).toBe("inn:yard");
  expect(game.use(Stats).standing(character).level).toBe(3);
  expect(game.use(Stats).vital(character).now).toBe(5);
  expect(await back.send("inventory")).toMatch(/mug[^]*iron key|iron key[^]*mug/);
  expect(await back.send("journal")).toMatch(/Rats[^]*rat/);

  await type(ada, "restore cyd", "adjust cyd quest rats done");
  const { now, most } = game.use(Stats).vital(character);
  expect([now, game.use(Purses).balance(character)]).toEqual([most, 42]);
  expect(game.use(Quests).status(character, "inn:rats")).toBe("done");
  expect(await back.send("inventory")).not.toContain("key");
  expect(await trail()).toEqual(
    expect.arrayContaining([
      "Ada adjust Cyd coins from 40 to 42",
      "Ada transfer Cyd from inn:hall to inn:yard",
      "Ada stat Cyd all data",
      "Ada restore Cyd",
    ]),
  );

  for (const [line, reason] of [
    ["adjust cyd level 0", "from 1 to"],
    ["adjust cyd hp 1e3", "whole number"],
    ["adjust cyd luck 3", "There are: level, hp"],
    ["adjust cyd quest rats 3", "number of one of its steps"],
    ["adjust cyd quest cats done", "no quest"],
    ["transfer cyd moon", "no room"],
    ["restore nobody", "no player called"],
    ["load 101 mug", "from 1 to 100"],
    ["load mugg", 'Did you mean "inn:mug"'],
  ])
    expect(await ada.send(line)).toContain(reason);
});

test("stat shows every plugin's data, but a player's only to admins; load and purge spare players", async () => {
  const { ada, bob, cyd } = await start();
  await cyd.send("tell ada my secret");
  bob.read();
  expect(await bob.send("stat cyd")).not.toContain("secret");
  expect(await ada.send("stat cyd")).toMatch(/channels\/tells[^]*my secret/);
  expect(await bob.send("stat room yard")).toMatch(/south → inn:hall[^]*safe: true/);
  expect(await bob.send("stat mug")).toContain("inn:mug");
  expect(await cyd.send("stat bob")).not.toContain("inn:hall");

  expect(await bob.send("load 2 rat")).toContain("You load 2 × inn:rat.");
  expect(await bob.send("purge cyd")).toContain("cannot be purged");
  expect(await bob.send("purge rat")).toBe("You purge the rat.");
  expect(await bob.send("purge")).toBe("You purge Meg, the rat, a mug.");
  expect(await cyd.send("look")).not.toMatch(/Meg is|mug|rat is/);
});

test("nobody acts on, or through, an account with more rights", async () => {
  const roles = { force: "builder", adjust: "builder" };
  const { game, ada, bob, cyd, trail } = await start({ settings: { staff: { roles } } });
  await type(ada, "character create Alt", "y");
  for (const line of [
    "force ada say hi",
    "transfer ada yard",
    "transfer alt",
    "adjust alt coins 0",
    "stat ada",
    "load mug for alt",
  ])
    expect(await bob.send(line)).toContain("has rights that yours lacks");
  expect(await trail()).toContain("Bob force Ada refused: the target has more rights");
  await bob.send("rename ada Eve");
  expect(await game.use(Characters).lookUp("eve")).toBeUndefined();

  expect(await bob.send("force cyd north")).toContain('Cyd is made to type "north"');
  expect(cyd.room).toBe("inn:yard");
  await cyd.send("alias bye quit");
  expect(await bob.send("force cyd bye")).toContain("cannot do");
  for (const line of ["alias look grant bob admin", "password", "quit"])
    expect(await bob.send(`force cyd ${line}`)).toContain("Nobody can be forced");
  expect(await ada.send("force bob force cyd south")).toContain('forced to "force"');
  await cyd.send("password");
  expect(await bob.send("force cyd south")).toContain("typing a password");
  expect([cyd.room, cyd.connected]).toEqual(["inn:yard", true]);

  expect(await bob.send("force meg say hello")).toContain('Meg says, "hello"');
});

test("rights that change while a command waits count", async () => {
  let [hold, release] = [];
  const slow = definePlugin({
    name: "slow",
    requires: [PlayerRecords],
    init(ctx) {
      const check = () => new Promise((resolve) => (release = resolve));
      hold = ctx.use(PlayerRecords).addTask("hold", { check, run() {} });
    },
  });
  const { game, bob, cyd } = await start({ more: [slow] });
  for (const [change, reason] of [
    [["grant", "Cyd", "admin"], "has rights that yours lacks"],
    [["revoke", "Bob", "builder"], "which you do not have now"],
  ]) {
    const held = hold("Cyd", null);
    await bob.send("transfer cyd yard");
    await game.ctl(...change);
    release();
    await held;
    await game.idle();
    expect(bob.read()).toContain(reason);
  }
  expect(cyd.room).toBe("inn:hall");
});

test("invisible staff are hidden from those with fewer rights, from login to logout, while they have the role", async () => {
  const { game, ada, bob, cyd } = await start();
  await bob.send("invisible");
  await game.reload("staff");
  cyd.read();
  await type(bob, "north", "south", "quit");
  const back = await logIn(game, "Bob");
  expect(back.last).toContain("still invisible");
  expect(cyd.read() + (await cyd.send("look")) + (await cyd.send("who"))).not.toContain("Bob");
  expect(await ada.send("who")).toContain("Bob");

  await ada.send("invisible");
  expect(await back.send("stat")).not.toContain("Ada");
  await game.ctl("revoke", "Bob", "builder");
  expect(await cyd.send("look")).toContain("Bob");
});

test("an admin renames a character, and deletes one only on confirming", async () => {
  const { game, ada, cyd } = await start();
  expect(await ada.send("expunge cyd")).toContain('"expunge Cyd for good"');
  expect(await ada.send("expunge ada for good")).toContain("cannot delete");
  expect(cyd.connected).toBe(true);
  expect(await ada.send("rename cyd bob")).toContain("Bob");
  expect(await ada.send("rename cyd to dot")).toContain("now called Dot");
  expect(await ada.send("expunge dot for good")).toContain("Dot has been deleted.");
  expect(await game.use(Accounts).get("dot")).toBeUndefined();
});

test("the dashboard shows and changes a character, and switches plugins", async () => {
  const { game, ada, dashboard } = await startDashboard({ world, plugins });
  await type(await register(game, "Cyd"), "tell ada <script>", "quit");
  const page = "/admin/characters?name=cyd";
  const submit = (action, fields) =>
    dashboard.submit(`/admin/characters/${action}?name=cyd`, { name: "Cyd", ...fields });
  expect(await dashboard.read(page)).toMatch(/State offline Room inn:hall/);
  expect(await dashboard.read(page)).not.toContain("<script>");
  const full = await dashboard.get(`${page}&data`);
  expect(full.words).toContain("<script>");
  expect(full.text).not.toContain("<script>");

  expect(await submit("adjust", { what: "coins", value: "9" })).toContain("Coins 9");
  expect(await submit("load", { item: "inn:mug" })).toContain("Carries a mug");
  expect(await submit("transfer", { room: "moon" })).toContain("no room");
  expect(await submit("erase", { again: "no" })).toContain("to confirm");
  expect(await submit("erase", { again: "cyd" })).toMatch(/has been deleted[^]*no player named/);

  await dashboard.submit("/admin/plugins/disable", { plugin: "staff" });
  expect(await ada.send("stat")).not.toContain("inn:hall");
  await dashboard.submit("/admin/plugins/enable", { plugin: "staff" });
  expect(await ada.send("stat")).toContain("inn:hall");
  expect(await dashboard.submit("/admin/plugins/disable", { plugin: "admin" })).toContain(
    "cannot switch itself",
  );
  expect(await dashboard.submit("/admin/plugins/disable", { plugin: "web" })).toMatch(
    /admin.*(needs|requires)/,
  );
});
