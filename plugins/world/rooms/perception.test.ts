import { readFileSync } from "node:fs";
import { join } from "node:path";
import { definePlugin, plain } from "runo";
import { Characters, nameOf, Perception, PerceptionChanged } from "runo/characters";
import { Commands } from "runo/commands";
import { Rooms } from "runo/rooms";
import { Sessions } from "runo/sessions";
import { startGame } from "runo/testing";
import { root, scratch } from "../../../test/support/game-process.ts";

const world = `
zone: inn
rooms:
  hall:
    name: Hall
    description: Low beams.
    features: { rune: It glows. }
    exits: { north: yard, hatch: { to: yard, door: { name: trapdoor, state: open } } }
    items: [ring, { item: sack, contents: [ring] }]
  yard: { name: Yard, exits: { south: hall } }
items:
  ring: { name: gold ring, description: Engraved., keywords: [band] }
  sack: { name: sack, container: true }
`;
const ruling = (name, rule) =>
  definePlugin({
    name,
    requires: [Perception],
    init: (ctx) => void ctx.use(Perception).addRule(rule),
  });
const shouting = definePlugin({
  name: "shouting",
  requires: [Commands, Rooms],
  init: (ctx) =>
    ctx.use(Commands).add({
      pattern: "shout",
      help: "",
      run({ character: actor }) {
        const text = [nameOf(actor, true), " shouts."];
        const data = { name: "Shout", value: { by: actor.name, id: actor.id, text: plain(text) } };
        const happening = { room: actor.room, topic: "shout", actor, heard: true };
        ctx.use(Rooms).announce(happening, { others: { text, data } });
      },
    }),
});
async function start(...rules) {
  const plugins = rules.map((rule, at) => ruling(`rule${at}`, rule));
  const game = await startGame({ plugins: ["items", shouting, ...plugins], world });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  ada.read();
  return { game, ada, bob };
}
const toAda = (kind, isIt, verdict) => ({
  [kind]: (viewer, subject) => (viewer.id === "ada" && isIt(subject) ? verdict : undefined),
});
const everything = (player) => JSON.stringify(player.outputs).toLowerCase();

test("a line or a pose is skipped where it does not apply", async () => {
  const appliesIn = (room) => room === "inn:yard";
  const decor = definePlugin({
    name: "decor",
    requires: [Rooms],
    init(ctx) {
      ctx.use(Rooms).addLine(10, () => "A flag flies.", { appliesIn });
      ctx.use(Rooms).addPose(({ name }) => `${name} salutes.`, { appliesIn });
    },
  });
  const game = await startGame({ plugins: ["items", decor], world });
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  expect(await ada.send("look")).not.toMatch(/flag|salutes/);
  await bob.send("north");
  expect(await ada.send("north")).toMatch(/A flag flies\.[^]*Bob salutes\./);
});

test("a rule that applies only in some rooms is asked about nobody in the others", async () => {
  const asked = [];
  const { ada, bob } = await start({
    appliesIn: (room) => room === "inn:yard",
    character: ({ room }) => (asked.push(room), "a shape"),
  });
  await bob.send("shout");
  expect([ada.read(), asked]).toEqual(["Bob shouts.", []]);

  for (const player of [ada, bob]) await player.send("north");
  ada.read();
  await bob.send("shout");
  expect(ada.read()).toBe("A shape shouts.");
});

test("a hidden character is not listed, named or seen to act, and is heard as someone", async () => {
  const { ada, bob } = await start(toAda("character", ({ id }) => id === "bob", false));
  for (const line of ["north", "south", "get ring", "shout", "give ring to ada"])
    await bob.send(line);
  expect(ada.read()).toBe("Someone shouts.\nSomeone gives you a gold ring.");
  expect(ada.data("Shout")).toEqual({ by: "Someone", id: "someone", text: "Someone shouts." });
  for (const line of ["look", "look people", "look bo", "give ring to bo"]) await ada.send(line);
  expect(everything(ada)).not.toContain("bob");
});

test("rules compose: each is given the name so far, and any one hides", async () => {
  const rules = ["tall", "masked"].map((word) => ({
    character: (_, who, name) => `${word} ${name}`,
  }));
  const { game, ada, bob } = await start(...rules);
  await game.reload("rule0");
  expect(await ada.send("look")).toContain("Masked tall Bob is here.");
  await game.reload(ruling("rule0", { character: () => false }));
  await bob.send("shout");
  expect([ada.read(), ada.data("Room.Players")]).toEqual(["Someone shouts.", []]);
});

test("a renamed item answers only to its new name, and gives nothing away", async () => {
  const { ada, bob } = await start(toAda("item", ({ type }) => type === "inn:ring", "a trinket"));
  expect(await ada.send("get band")).toContain('no "band"');
  expect(await ada.send("look trinket")).toBe("You see a trinket.");
  expect(await ada.send("get trinket from sack")).toBe("You take a trinket from the sack.");
  expect(bob.read()).toContain("Ada takes a gold ring from a sack.");
  expect(everything(ada)).not.toMatch(/gold|ring\b/);
});

test("a hidden item cannot be had in any way", async () => {
  const { ada, bob } = await start(toAda("item", ({ type }) => type === "inn:ring", false));
  expect([await ada.send("get all"), await ada.send("get all from sack")]).toEqual([
    "You pick up a sack.",
    "The sack is empty.",
  ]);
  await bob.send("get ring");
  expect(ada.read()).toBe("Bob picks up something.");
  expect(everything(ada)).not.toMatch(/gold|ring\b/);
});

test("a hidden exit or feature is not there, even when another uses it", async () => {
  const { ada, bob } = await start(
    toAda("exit", ({ name, from }) => name === "hatch" && from.id === "inn:hall", false),
    toAda("feature", () => true, false),
  );
  for (const line of ["close trapdoor", "open trapdoor", "hatch"]) await bob.send(line);
  expect(ada.read()).toBe("Bob leaves.");
  for (const line of ["look", "exits", "go hat", "hat", "close trap", "look run"])
    await ada.send(line);
  expect(everything(ada)).not.toMatch(/hatch|trapdoor|glows/);
  expect([await ada.send("go hatch"), ada.room]).toEqual(["You can't go that way.", "inn:hall"]);
});

test("a renamed exit is taken by its new name", async () => {
  const { ada } = await start(toAda("exit", ({ name }) => name === "north", "arch"));
  expect(await ada.send("look")).toContain("Exits: arch, hatch");
  expect(await ada.send("north")).toBe("You can't go that way.");
  expect(await ada.send("arch")).toContain("Yard");
});

test("in a room that cannot be seen there are only exits, until that changes", async () => {
  let isBlind = true;
  const { game, ada } = await start({ room: () => !isBlind && undefined });
  expect(await ada.send("look")).toBe("You cannot see a thing.\nExits: north, hatch");
  for (const line of ["look rune", "look bob", "look north", "exits"]) await ada.send(line);
  expect(everything(ada)).not.toMatch(/hall|beams|glows|yard|"id":"bob"/);

  isBlind = false;
  game.ctx.emit(PerceptionChanged, { room: "inn:hall" });
  await game.idle();
  expect([ada.data("Room.Info").name, ada.data("Room.Players")[0].name]).toEqual(["Hall", "Bob"]);
});

test("a happening can be hidden, or told in other words", async () => {
  const { ada, bob } = await start({
    happening: (_, { topic }) => (topic === "shout" ? "A muffled noise." : false),
  });
  for (const line of ["get ring", "shout"]) await bob.send(line);
  expect([ada.read(), ada.data("Shout")]).toEqual(["A muffled noise.", undefined]);
});

test("a crowd that uses the same names shares one output", async () => {
  const { game, bob } = await start({
    character: (viewer) => (viewer.id < "d" ? "a man" : undefined),
  });
  for (const name of ["Cy", "Di", "Ed"]) await game.join(name);
  const sent = new Map();
  game
    .use(Sessions)
    .addFilter((output, { character }) => (output.data && sent.set(character, output), output));
  sent.clear();
  await bob.send("shout");
  const [ada, cy, di, ed] = ["ada", "cy", "di", "ed"].map((id) => sent.get(id));
  expect([ada === cy, di === ed, ada === di]).toEqual([true, true, false]);
});

test("a rule that throws is its plugin's fault, and changes nothing", async () => {
  let isBroken = false;
  const { game, ada } = await start({
    character: () => (isBroken ? JSON.parse("typo") : undefined),
  });
  isBroken = true;
  expect(await ada.send("look")).toContain("Bob is here.");
  expect(game.takeFaults()).toMatchObject([{ plugin: "rule0", what: "rule of perception" }]);
  expect([...game.use(Characters).players()]).toHaveLength(2);
});

test("the manual's disguise gives each viewer their own name for someone", async () => {
  const manual = readFileSync(join(root, "docs", "changing.md"), "utf8");
  const [source] = /\/\/ plugins\/hoods\/index\.ts\n[^]*?(?=```)/.exec(manual);
  const game = await startGame({
    plugins: [join(scratch({ "hoods.ts": source }), "hoods.ts"), "channels"],
    world,
  });
  const [ada, bob, cy] = [await game.join("Ada"), await game.join("Bob"), await game.join("Cy")];
  await bob.send("hood");
  expect(await ada.send("dub bob as Crow")).toContain('nobody called "bob"');
  await ada.send("dub hooded figure as Crow");
  cy.read();
  await bob.send("north");
  expect([ada.read(), cy.read()]).toEqual(["Crow leaves north.", "A hooded figure leaves north."]);
  await bob.send("south");
  expect(ada.data("Room.Players").map(({ name }) => name)).toEqual(["Cy", "Crow"]);
  expect(await cy.send("who")).toContain("Bob");
});
