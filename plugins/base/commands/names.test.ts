import fc from "fast-check";
import { pick } from "runo/commands";
import { startGame } from "runo/testing";

const NAMES = [
  "a rusty sword",
  "a sword",
  "the king's crown",
  "a potion of healing",
  "a potion of healing",
  "a ruby ring",
  "a ruby",
  "a ruby",
  "a set of knives",
  "a knife",
  "a knife",
  "a bowl",
  "a 10 foot pole",
  "an all-seeing eye",
  "a half-orc",
  "a wolf's tooth",
  "some bread",
  "???",
];
const things = NAMES.map((name) => ({ name }));

test.each([
  ["sword", ["a sword"]],
  ["1.sword", ["a sword"]],
  ["2.sword", ["a rusty sword"]],
  ["3.sword", []],
  ["all swords", ["a sword", "a rusty sword"]],
  ["kings crown", ["the king's crown"]],
  ["king’s", ["the king's crown"]],
  ["king", ["the king's crown"]],
  ["2 potions of healing", ["a potion of healing", "a potion of healing"]],
  ["all.rubies", ["a ruby", "a ruby"]],
  ["2 knives", ["a knife", "a knife"]],
  ["knives", ["a set of knives"]],
  ["teeth", ["a wolf's tooth"]],
  ["bows", []],
  ["10 foot pole", ["a 10 foot pole"]],
  ["all seeing eye", ["an all-seeing eye"]],
  ["halforc", ["a half-orc"]],
  ["Some bread (3)", ["some bread"]],
  ["a sword (worn) (2)", ["a sword"]],
  ["???", ["???"]],
])("%j means %j", (words, names) => {
  expect(pick(things, words).map(({ name }) => name)).toEqual(names);
});

test("any name can be typed back, and its numbers reach each thing once", () => {
  const word = fc.constantFrom(
    "red",
    "reed",
    "sword",
    "swords",
    "o'er",
    "épée",
    "x-ray",
    "2",
    "of",
  );
  const name = fc
    .array(word, { minLength: 1, maxLength: 3 })
    .map((words) => `a ${words.join(" ")}`);
  fc.assert(
    fc.property(fc.uniqueArray(name, { minLength: 1 }), (names) => {
      const all = names.map((each) => ({ name: each }));
      for (const thing of all) expect(pick(all, thing.name)).toEqual([thing]);
      const swords = pick(all, "all.sword");
      expect(swords.flatMap((_, at) => pick(all, `${at + 1}.sword`))).toEqual(swords);
    }),
    { seed: 1 },
  );
});

test("a whole name beats a part of another's, whatever kind each is", async () => {
  const game = await startGame({
    plugins: ["items", "npcs"],
    world: `
zone: keep
rooms:
  hall:
    name: Hall
    features: { gate lever: It is stuck., crest: A lion. }
    exits: { north: { to: yard, door: { name: gate, state: closed } }, east: { to: yard, door: { name: chest door, state: closed } } }
    items: [box, chest, sword, gem, shield]
    npcs: [master, meg]
  yard: { name: Yard }
items:
  box: { name: gate box, container: { state: closed } }
  chest: { name: chest, container: { state: closed } }
  sword: { name: sword, description: Sharp. }
  shield: { name: crest shield }
  gem: { name: gem }
npcs:
  master: { name: sword master }
  meg: { name: Old Meg }
`,
  });
  const ada = await game.join("Ada");
  await game.join("Meg");
  for (const [line, seen] of [
    ["look sword", "Sharp."],
    ["look 2.sword", "the sword master"],
    ["look crest", "A lion."],
    ["look gate", "The gate is closed."],
    ["open gate", "You open the gate."],
    ["open chest", "You open the chest."],
    ["get gem", "a gem"],
    ["give gem to meg", "to Meg."],
  ])
    expect([line, await ada.send(line)]).toEqual([line, expect.stringContaining(seen)]);
});
