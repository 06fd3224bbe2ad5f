import { Items } from "runo/items";
import { Happened } from "runo/rooms";
import { Stats } from "runo/stats";
import { startGame } from "runo/testing";

const world = `
zone: keep
rooms:
  hall:
    name: Hall
    npcs: [guard]
    items: [helm, cap, axe, shield, { item: ring, count: 3 }, crown, tonic, wand, spring, lever]
items:
  helm: { name: iron helm, slot: head, modifiers: { armour: 3 } }
  cap: { name: felt cap, slot: head }
  axe: { name: great axe, slot: weapon, blocks: [shield] }
  shield: { name: round shield, slot: shield }
  ring: { name: jade ring, slot: finger, modifiers: { hp: 20 } }
  crown: { name: crown, slot: head, level: 5 }
  tonic: { name: red tonic, use: { verb: drink, restore: { hp: 10 } } }
  wand: { name: wand, use: { charges: 2, name: haste, modifiers: { dexterity: 5 }, lasts: 5000 } }
  spring: { name: spring, fixed: true, use: { verb: drink, restore: { sp: 5 }, cooldown: 60000 } }
  lever: { name: lever, fixed: true, verbs: { use: It clanks. } }
npcs:
  guard: { name: guard, level: 2, wears: [helm, cap], wields: axe }
`;

async function start(zone = world) {
  const game = await startGame({ plugins: ["equipment", "npcs"], world: zone });
  const ada = await game.join("Ada");
  await ada.send("get all");
  return { game, ada, value: (name) => game.use(Stats).value(ada.character, name) };
}

test("a worn item's modifiers count until something takes its slot", async () => {
  const { ada, value } = await start();
  expect(await ada.send("wear helm")).toBe("You wear the iron helm on your head (armour +3).");
  expect(value("armour")).toBe(3);
  expect(await ada.send("i")).toContain("an iron helm (worn)");
  expect(await ada.send("wear cap")).toContain("You remove the iron helm.\nYou wear the felt cap");
  expect(value("armour")).toBe(0);
});

test("a two-handed weapon and a shield put each other off", async () => {
  const { ada } = await start();
  await ada.send("wear shield");
  expect(await ada.send("wield axe")).toBe(
    "You remove the round shield.\nYou wield the great axe.",
  );
  expect(await ada.send("wear shield")).toContain("You remove the great axe.");
});

test("wear all fills empty slots, as many as each has", async () => {
  const { ada, value } = await start();
  await ada.send("wear all");
  expect((await ada.send("eq")).match(/^\w+/gm)).toEqual(["weapon", "head", "finger", "finger"]);
  expect(value("hp")).toBe(70);
  expect(await ada.send("wear all")).toBe("Nothing that you carry fits an empty slot.");
  await ada.send("remove all");
  expect(value("hp")).toBe(30);
});

test("refusals say what is wrong", async () => {
  const { ada } = await start();
  expect(await ada.send("wear crown")).toContain("You must reach level 5");
  expect(await ada.send("wear tonic")).toBe("The red tonic cannot be worn or wielded.");
  expect(await ada.send("wear moon")).toBe('You are not carrying "moon".');
  expect(await ada.send("remove helm")).toContain("You are not wearing that.");
  await ada.send("wear helm");
  expect(await ada.send("drop helm")).toBe("You must remove the iron helm first.");
});

test("taking a ring of health off and on again heals nothing", async () => {
  const { game, ada } = await start();
  await ada.send("wear ring");
  for (const line of ["remove ring", "wear ring"]) await ada.send(line);
  expect(game.use(Stats).vital(ada.character)).toMatchObject({ now: 30, most: 50 });
});

test("what is worn stays on through a reload and a logout", async () => {
  const { game, ada } = await start();
  await ada.send("wear helm");
  await game.reload("equipment");
  await ada.send("quit");
  expect(await (await game.join("Ada")).send("score")).toContain("armour 3");
});

test("an item that a plugin takes away stops counting, and is not worn when it comes back", async () => {
  const { game, ada, value } = await start();
  await ada.send("wear helm");
  const helm = game.use(Items).in({ character: ada.character })[0];
  game.use(Items).move(helm, { room: "keep:hall" });
  await ada.send("get helm");
  expect(value("armour")).toBe(0);
});

test("a usable item works by its own verb, and goes with its last charge", async () => {
  const { game, ada, value } = await start();
  game.use(Stats).change(ada.character, "hp", -15);
  expect(await ada.send("drink tonic")).toBe("You drink the red tonic.\nYou regain 10 health.");
  expect(await ada.send("use wand")).toContain(
    "(1 use left).\nHaste takes hold of you for 5 seconds",
  );
  expect(value("dexterity")).toBe(15);
  await ada.send("use wand");
  expect(await ada.send("i")).not.toMatch(/tonic|wand/);
  expect(await ada.send("use helm")).toBe("You can't use the iron helm that way.");
  expect(await ada.send("use lever")).toBe("It clanks.");
});

test("logging out does not shorten a fixed item's cooldown", async () => {
  const { game, ada } = await start();
  expect(await ada.send("drink from spring")).toBe("You drink from the spring.");
  await ada.send("quit");
  await game.advance(15_000);
  expect(await (await game.join("Ada")).send("drink spring")).toContain("again in 45 seconds");
});

test("a room hears of wearing and using with the facts that it hears of any handled item", async () => {
  const { game, ada } = await start();
  const carried = game.use(Items).in({ character: ada.character });
  const idOf = (type) => carried.find((item) => item.type === type).id;
  const heard = game.record(Happened);
  for (const line of ["wear helm", "drink tonic"]) await ada.send(line);
  expect(heard.map(({ topic, data }) => [topic, data])).toEqual([
    ["wear", { id: idOf("keep:helm"), item: "keep:helm", name: "an iron helm" }],
    ["use", { id: idOf("keep:tonic"), item: "keep:tonic", name: "a red tonic", verb: "drink" }],
  ]);
});

test("an NPC is dressed once, and again when its zone changes its outfit", async () => {
  const { game, ada } = await start();
  await game.reload("equipment");
  expect(await ada.send("look guard")).toContain("Equipped with a great axe and an iron helm.");
  await game.saveZone(world.replace("wears: [helm, cap], wields: axe", "wears: [cap]"));
  expect(await ada.send("look guard")).toContain("Equipped with a felt cap.");
});

test.each([
  ["slot: finger", "slot: figner", /:13: there is no slot "figner". Did you mean "finger"/],
  ["armour: 3", "armor: 3", /:9: .*"armor". Did you mean "armour"/],
  [", lasts: 5000", "", /:16: modifiers need "lasts"/],
  ["wields: axe", "wields: ax", /:20: .*"ax"/],
])("a zone with %j as %j is refused by line", async (right, wrong, error) => {
  await expect(start(world.replace(right, wrong))).rejects.toThrow(error);
});
