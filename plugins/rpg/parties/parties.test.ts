import { definePlugin } from "runo";
import { MaySpeak } from "runo/channels";
import { Perception, PerceptionChanged } from "runo/characters";
import { Combat } from "runo/combat";
import { Quests } from "runo/quests";
import { Stats } from "runo/stats";
import { expect, startGame, test } from "runo/testing";
import { Parties } from "./api.ts";

const world = [
  `
zone: moor
rooms:
  gate: { name: Gate, exits: { north: pit, east: "crypt:stair" }, npcs: [meg] }
  pit: { name: Pit, exits: { south: gate }, npcs: [rat] }
npcs:
  meg: { name: Meg }
  rat: { name: rat, level: 3, damage: 1, xp: 30 }
quests:
  rats: { name: Rats, giver: meg, summary: Kill it., steps: [{ defeat: rat }] }
`,
  `
zone: crypt
instance: true
rooms:
  stair: { name: Stair, exits: { west: "moor:gate" } }
`,
];

async function start({ plugins = [], ...options } = {}) {
  const settings = { rooms: { start: "moor:gate" }, ...options.settings };
  const game = await startGame({ plugins: ["parties", ...plugins], world, settings });
  const [ada, bob, cyd] = [await game.join("Ada"), await game.join("Bob"), await game.join("Cyd")];
  const recruit = async (guest) => {
    await ada.send(`party invite ${guest.character.name}`);
    return guest.send("party accept");
  };
  return { game, ada, bob, cyd, recruit };
}

test("followers walk in file, through a reload, and cannot form a circle", async () => {
  const { game, ada, bob, cyd } = await start();
  expect(await bob.send("follow ada")).toContain("You now follow Ada.");
  await cyd.send("follow bob");
  expect(await ada.send("follow cyd")).toContain("round in circles");
  await game.reload("parties");

  expect(await ada.send("north")).toMatch(/Pit[^]*Bob arrives[^]*Cyd arrives/);
  expect(cyd.read()).toMatch(/You follow Bob\.[^]*Pit/);
  expect(await bob.send("dismiss cyd")).toContain("Cyd stops following you.");
  await bob.send("ignore cyd");
  expect(await cyd.send("follow bob")).toContain("does not want to be followed");
  await ada.send("south");
  expect([bob.room, cyd.room]).toEqual(["moor:gate", "moor:pit"]);

  await ada.send("quit");
  expect(await bob.send("unfollow")).toContain("not following anyone");
});

test("a dropped link leaves a player where they are, and still a member and a follower", async () => {
  const { game, ada, bob, recruit } = await start();
  await recruit(bob);
  await bob.send("follow ada");
  await bob.disconnect();
  await ada.send("north");
  expect(await ada.send("party")).toMatch(/Bob.*Gate \(link lost\)/);

  const back = await game.join("Bob");
  await ada.send("south");
  await ada.send("north");
  expect(back.room).toBe("moor:pit");
  expect(back.data("Char.Party").members.map(({ name }) => name)).toEqual(["Ada", "Bob"]);
});

test("a party takes only those who are invited, up to its size, and passes on its lead", async () => {
  const { game, ada, bob, cyd, recruit } = await start({ settings: { parties: { most: 3 } } });
  const dot = await game.join("Dot");
  expect(await bob.send("party accept")).toContain("no such invitation");
  await ada.send("party invite dot");
  expect(await ada.send("party")).toContain("not in a party");
  await recruit(bob);
  await recruit(cyd);
  expect(await dot.send("party accept")).toContain("full");
  expect(await dot.send("party invite bob")).toContain("in another party");
  expect(await bob.send("party remove cyd")).toContain("Only the party's leader");

  await game.reload("parties");
  await ada.send("party leave");
  expect(ada.data("Char.Party")).toEqual({ members: [] });
  expect(await dot.send("party accept")).toContain("no such invitation");
  expect(game.use(Parties).membersOf(cyd.character)).toEqual(["bob", "cyd"]);
  expect(await bob.send("party remove cyd")).toContain("the party is over");
  expect(cyd.read()).toContain("You have been removed");

  await ada.send("party invite dot");
  await game.advance(300_000);
  expect(await dot.send("party accept")).toContain("no such invitation");
});

test("party talk, invitations and following respect mutes, ignores and perception", async () => {
  const [hidden, muted] = [new Set(), new Set()];
  const rules = definePlugin({
    name: "rules",
    requires: [Perception],
    init(ctx) {
      ctx
        .use(Perception)
        .addRule({ character: (_, { id }) => (hidden.has(id) ? false : undefined) });
      ctx.veto(MaySpeak, ({ speaker }) => (muted.has(speaker.id) ? "Hush." : undefined));
    },
  });
  const { game, ada, bob, cyd, recruit } = await start({ plugins: [rules] });
  await recruit(bob);
  await cyd.send("ignore ada");
  await ada.send("party invite cyd");
  expect(cyd.read()).toBe("");
  await bob.send("party invite cyd");
  await cyd.send("party accept");
  await bob.send("follow ada");

  await ada.send("party say <red>hello</red>");
  expect([bob.read(), cyd.read()]).toEqual(["[party] Ada: <red>hello</red>", ""]);
  muted.add("bob");
  expect(await bob.send("party say hi")).toBe("Hush.");

  hidden.add("ada");
  game.ctx.emit(PerceptionChanged, {});
  await ada.send("party say boo");
  await ada.send("north");
  expect(bob.read()).toBe("[party] Someone: boo");
  expect((await bob.send("party")) + JSON.stringify(bob.data("Char.Party"))).not.toMatch(/ada/i);
  expect(await bob.send("party invite ada")).toContain("Nobody called");
});

test("members in the room share a kill and its quest credit, and can assist", async () => {
  const sure = definePlugin({
    name: "sure",
    requires: [Combat],
    init: (ctx) => ctx.use(Combat).replaceFormulas({ hitChance: () => 1, experience: () => 30 }),
  });
  const { game, ada, bob, cyd, recruit } = await start({ plugins: ["quests", "combat", sure] });
  const dot = await game.join("Dot");
  const all = [ada, bob, cyd, dot];
  for (const each of [bob, cyd, dot]) await recruit(each);
  for (const each of all) game.use(Quests).start(each.character, "moor:rats");
  for (const each of [ada, bob, cyd]) await each.send("north");

  expect(await bob.send("assist ada")).toContain("Ada is not fighting.");
  await ada.send("kill rat");
  expect(await bob.send("assist")).toMatch(/You go to the aid of Ada\.\nYou attack/);
  await game.advance(60_000);

  expect(all.map((each) => game.use(Stats).standing(each.character).xp)).toEqual([10, 10, 10, 0]);
  const statuses = all.map((each) => game.use(Quests).status(each.character, "moor:rats"));
  expect(statuses).toEqual(["done", "done", "done", "active"]);
  const { now } = game.use(Stats).vital(ada.character);
  expect(dot.data("Char.Party").members[0]).toMatchObject({ name: "Ada", place: "Pit", hp: now });
});

test("a party shares one copy of a zone, which its last member keeps", async () => {
  const { ada, bob, cyd, recruit } = await start({ plugins: ["instances"] });
  await recruit(bob);
  for (const each of [bob, cyd]) await each.send("follow ada");
  await ada.send("east");
  const copy = ada.room;
  expect(bob.room).toBe(copy);
  expect(cyd.room).toMatch(/^crypt~/);
  expect(cyd.room).not.toBe(copy);

  await bob.send("party leave");
  await ada.send("west");
  await ada.send("east");
  expect(ada.room).toBe(copy);
  expect(bob.room).not.toBe(copy);
});
