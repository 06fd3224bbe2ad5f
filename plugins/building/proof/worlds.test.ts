import { join } from "node:path";
import { scratch } from "../../../test/support/game-process.ts";
import { startProof } from "./test/start.ts";

/** Line 3 has a locked door to the vault, and line 6 the items. `rest` starts at line 7. */
const vault = ({ hall = "", inside = "", yard = "", items = "", rest = "" }) => `rooms:
  hall: { name: Hall, exits: { east: yard, north: { to: vault, door: { state: locked, key: key } } }, ${hall} }
  vault: { name: Vault, exits: { south: hall }, ${inside} }
  yard: { name: Yard, exits: { west: hall }, ${yard} }
items: { key: { name: key }, gem: { name: gem }, ${items} }
${rest}`;

/** A shop in the hall that sells the key. A new player has 20 coins. */
const shop = (price: number, { stock = "", keys = "", rat = "", rest = "", ...parts } = {}) =>
  vault({
    ...parts,
    hall: "npcs: [meg]",
    rest: `npcs: { meg: { name: Meg }, rat: { name: rat, level: 1, ${rat} } }
shops: { s: { keeper: meg, stock: [{ item: key, price: ${price} }, ${stock}], ${keys} } }\n${rest}`,
  });

/** Bob gives these quests, the first of which is at line 6. */
const quests = (list: string[], hall = "npcs: [bob]") => `rooms: { hall: { name: Hall, ${hall} } }
npcs: { bob: { name: Bob }, rat: { name: rat, level: 1 } }
items: { gem: { name: gem } }
quests:
${list.map((keys, at) => `  q${at + 1}: { name: Q, giver: bob, ${keys} }`).join("\n")}`;

/** The way north, to the court at line 4, has no door. */
const gate = ({ gate = "", court = "", rest = "" }) => `rooms:
  gate: { name: Gate, exits: { north: court }, ${gate} }
  court: { name: Court, exits: { south: gate }, ${court} }
items: { pass: { name: pass } }
${rest}`;
const bars = (unless = "not: { carries: pass },", tries = "{ to: leave, exit: n }") =>
  `{ conditional: [tries: ${tries}, ${unless} refuse: No., narrate: Thud.] }`;
const guard = (keys: string) => `npcs: { guard: { name: guard, brain: ${bars()}, ${keys} } }`;

const errand = (reward: string) => `steps: [talk: bob], reward: { ${reward} }`;
const megPays = (coins: number) =>
  `quests: { q: { name: Q, giver: meg, steps: [talk: meg], reward: { coins: ${coins} } } }`;
const pelt = "pelt: { name: pelt, price: 10, goods: fur }";

const WRONG: Record<string, [world: string, ...warnings: RegExp[]]> = {
  "two keys, each behind the other's door": [
    `rooms:
  hall:
    name: Hall
    exits:
      east: { to: east, door: { state: locked, key: red } }
      west: { to: west, door: { state: locked, key: blue } }
  east: { name: East, items: [blue] }
  west: { name: West, items: [red] }
items: { red: { name: red }, blue: { name: blue } }`,
    /^(6: the key "a:red".*"a:west"|7: the key "a:blue".*"a:east")/,
  ],
  "a key that only the quest behind its door pays": [
    vault({
      hall: "npcs: [bob]",
      rest: `npcs: { bob: { name: Bob } }
quests: { q: { name: Q, giver: bob, steps: [visit: vault], reward: { items: [key] } } }`,
    }),
    /^3: the key "a:key".*finishing the quest "a:q"/,
  ],
  "a key in a chest whose own key is inside": [
    vault({
      hall: "items: [{ item: chest, contents: [key, gem] }]",
      items: "chest: { name: chest, container: { key: gem } }",
    }),
    /^6: the key "a:gem" of the container "a:chest" cannot be had: .*inside/,
  ],
  "a key that is sold behind its door": [
    vault({
      inside: "npcs: [meg]",
      rest: "npcs: { meg: { name: Meg } }\nshops: { s: { keeper: meg, stock: [{ item: key, price: 1 }] } }",
    }),
    /^3: the key "a:key".*the NPC "a:meg".*"a:vault", which lies behind this door/,
  ],
  "a key that an NPC drops in a room with no way in": [
    vault({
      rest: "npcs: { rat: { name: rat, level: 1, loot: [key] } }",
    }).replace("items: {", "  den: { name: Den, npcs: [rat] }\nitems: {"),
    /^6: the room "a:den" cannot be reached.*Nor can "a:key" be had.*"a:vault"/,
  ],
  "a pit of two rooms": [
    `rooms:
  hall: { name: Hall, exits: { down: pit, east: yard } }
  yard: { name: Yard, exits: { west: hall } }
  pit: { name: Pit, noRecall: true, exits: { east: hole } }
  hole: { name: Hole, noRecall: true, exits: { west: pit } }`,
    /^5: the room "a:pit" cannot be left.*the room beyond/,
  ],
  "quests whose answers require each other": [
    quests(
      ["q2", "q1"].map(
        (other) =>
          `steps: [talk: bob], dialogue: { start: { text: Hi., choices: [{ say: Yes., accept: true, requires: ${other} }] } }`,
      ),
    ),
    /^(6|7): the quest "a:q\d" cannot be finished, as it cannot be taken.*only afterwards/,
  ],
  "a foe that never spawns": [
    quests(["steps: [defeat: rat]"]),
    /^6: .*step 1 \(defeat "a:rat"\).*"a:rat" is placed nowhere/,
  ],
  "a trigger that waits for a mark that nothing sets": [
    `rooms:
  hall: { name: Hall, brain: { conditional: [hears: xyzzy, marked: wise, teleport: cave] } }
  cave: { name: Cave }`,
    /^4: the room "a:cave" cannot be reached.*nothing sets the mark "a:wise"/,
  ],
  "a gift for those who have it already": [
    vault({
      hall: `brain: [conditional: [marked: wise, make: key], conditional: [carries: key, mark: wise]]`,
    }),
    /^3: .*the mark "a:wise", and that in turn takes the item "a:key"/,
  ],
  "a key on an island of the overworld": [
    `${vault({}).replace("west: hall", 'west: hall, east: "0,0"')}overworld:
  legend: { ".": { name: Moor }, "~": { name: Lake, impassable: true } }
  grid: ["..~."]
  cells: { "3,0": { items: [key] } }`,
    /^3: the key "a:key".*"a:3,0"/,
  ],

  "a key that costs more than the world has": [
    shop(50),
    /^3: the key "a:key".*"a:key" costs 50, but only 20 can be had by then/,
  ],
  "a quest that pays too little for it": [shop(50, { rest: megPays(29) }), /^3: .*only 49 can/],
  "money that is all behind the door": [
    shop(50, { inside: "npcs: [rat]", rat: "coins: 2d6" }),
    /^3: .*costs 50, but only 20/,
  ],
  "goods that can only be bought and sold back": [
    shop(50, { items: pelt, stock: "pelt" }),
    /^3: .*costs 50/,
  ],
  "goods that no shop buys": [
    shop(50, { items: pelt, yard: "items: [pelt]", keys: "buys: [food]" }),
    /^3: .*costs 50/,
  ],
  "a level that there is too little experience for": [
    quests([errand("xp: 99"), "level: 2, steps: [talk: bob]"]),
    /^7: the quest "a:q2".*level 2 takes 100 XP, but only 99 can be had/,
  ],
  "a level above the highest": [
    quests(["level: 101, steps: [talk: bob]"], "npcs: [bob, rat]"),
    /^6: .*needs level 101, and the highest is 100/,
  ],
  "three of what is paid once": [
    quests([errand("items: [gem]"), "steps: [{ collect: gem, count: 3 }]"]),
    /^7: .*step 1 .*it takes 3, but only 1 can be had/,
  ],
  "an item that an earlier quest used up": [
    quests([errand("items: [gem]"), "steps: [give: gem]", "requires: [q2], steps: [give: gem]"]),
    /^8: the quest "a:q3".*it takes 2 with the 1 handed over before, but only 1/,
  ],
  "several of what is nowhere": [
    quests(["steps: [{ give: gem, count: 3 }]"]),
    /^6: .*nothing places, sells, drops or gives "a:gem"/,
  ],

  "a pass that lies behind its guard": [
    gate({ gate: "npcs: [guard]", court: "items: [pass]", rest: guard("") }),
    /^4: the room "a:court" cannot be reached: it takes getting past "a:guard", which takes the item "a:pass"/,
  ],
  "a room that refuses everyone": [
    gate({ court: `brain: ${bars("", "enter")}` }),
    /^4: the room "a:court" cannot be reached.*"a:court" lets nobody by/,
  ],
  "a room that lets nobody out": [
    gate({
      court: `noRecall: true, brain: [conditional: [hears: hi, say: Hi.], tree: bars]`,
      rest: `trees: { bars: ${bars("not: { marked: free },", "leave")} }`,
    }),
    /^4: the room "a:court" cannot be left/,
  ],
};

const RIGHT: Record<string, string> = {
  "a key that takes the whole purse": shop(20),
  "a quest that pays just enough": shop(50, { rest: megPays(30) }),
  "a foe with coins": shop(5000, { yard: "npcs: [rat]", rat: "coins: 1" }),
  "goods to find and sell": shop(5000, { items: pelt, yard: "items: [pelt]", stock: "pelt" }),
  "goods that a shop wants": shop(50, { items: pelt, yard: "items: [pelt]", keys: "buys: [fur]" }),
  "money on the floor": shop(50, {
    items: "pile: { name: pile, money: 1 }",
    yard: "items: [pile]",
  }),
  "a level that two quests pay for": quests([
    errand("xp: 60"),
    errand("xp: 40"),
    "level: 2, steps: [talk: bob]",
  ]),
  "a level that fights pay for": quests(["level: 50, steps: [talk: bob]"], "npcs: [bob, rat]"),
  "an item that comes back with each reset": quests(
    ["steps: [{ give: gem, count: 9 }, give: gem]"],
    "npcs: [bob], items: [gem]",
  ),
  "as many as are lent and paid": quests([
    errand("items: [{ item: gem, count: 2 }]"),
    "lends: [gem], steps: [{ collect: gem, count: 3 }, { give: gem, count: 3 }]",
  ]),
  "two quests between which a player must choose": quests([
    errand("items: [gem]"),
    "steps: [give: gem]",
    "steps: [give: gem]",
  ]),
  "a pass before its guard": gate({ gate: "npcs: [guard], items: [pass]", rest: guard("") }),
  "a guard who can be fought": gate({ gate: "npcs: [guard]", rest: guard("level: 1") }),
  "a guard who wanders off": gate({ gate: "npcs: [guard]", rest: guard("wanders: true") }),
  "a guard at another exit": gate({ gate: `brain: ${bars("", "{ to: leave, exit: up }")}` }),
  "a refusal that is a matter of luck": gate({ gate: `brain: ${bars("chance: 0.5,")}` }),
  "a refusal of those who carry something": gate({ gate: `brain: ${bars("carries: pass,")}` }),
  "a refusal until a memory is set": gate({ gate: `brain: ${bars("not: { memory: paid },")}` }),
  "a refusal that an earlier branch may forestall": gate({
    gate: `brain: [conditional: [tries: leave, memory: paid], ${bars("")}]`,
  }),
  "a trigger that goes round a refusal": gate({
    gate: `brain: [${bars("")}, conditional: [hears: xyzzy, teleport: court]]`,
  }),
  "an exit that a trigger makes": `rooms:
  hall: { name: Hall, brain: { conditional: [hears: open, reveal: { exit: down, to: cave }] } }
  cave: { name: Cave, noRecall: true, exits: { up: hall } }`,
  "a chute whose way back is long": `rooms:
  hall: { name: Hall, exits: { down: pit } }
  pit: { name: Pit, noRecall: true, exits: { east: stair } }
  stair: { name: Stair, noRecall: true, exits: { up: hall } }`,
  "rooms for staff, with no way in or out": `rooms:
  hall: { name: Hall }
  moon: { name: Moon, role: admin, noRecall: true }`,
};

const matching = (patterns: RegExp[]) => patterns.map((each) => expect.stringMatching(each));

test("each wrong world gets one warning, with its line and the reason", async () => {
  const { prove } = await startProof();
  const [got, wanted] = [{}, {}];
  for (const [name, [world, ...warnings]] of Object.entries(WRONG)) {
    got[name] = await prove(world);
    wanted[name] = matching(warnings);
  }
  expect(got).toEqual(wanted);
});

test("a right world that looks wrong gets none", async () => {
  const { prove } = await startProof();
  const warned = [];
  for (const [name, world] of Object.entries(RIGHT))
    for (const warning of await prove(world)) warned.push(`${name}: ${warning}`);
  expect(warned).toEqual([]);
});

test("a zone's list of quests that require each other is refused outright", async () => {
  const { prove } = await startProof();
  const world = quests(["q2", "q1"].map((other) => `requires: [${other}], steps: [talk: bob]`));
  await expect(prove(world)).rejects.toThrow("quests require each other in a circle");
});

test("a game's own plugin that uses purses may pay for anything", async () => {
  const code = `import { Purses } from "runo/shops";
export default { name: "wages", requires: [Purses], init() {} };`;
  const { prove } = await startProof([join(scratch({ "wages.js": code }), "wages.js")]);
  expect(await prove(shop(5000))).toEqual([]);
});

describe("with a second zone", () => {
  const home = (more = "") => vault({}).replace("west: hall", "west: hall, down: b:cave") + more;
  const cave = (keys: string, room = "", rest = "") => `${keys}
rooms:
  cave: { name: Cave, exits: { up: "a:yard" }, ${room} }
${rest}`;
  const holdsKey = 'items: ["a:key"]';

  test("an instance is walked as it is written", async () => {
    const { prove } = await startProof();
    expect(await prove(home(), cave("instance: true", holdsKey))).toEqual([]);
    expect(await prove(home(), cave("instance: true", holdsKey, "  den: { name: Den }"))).toEqual(
      matching([/^b 5: the room "b:den" cannot be reached/]),
    );
  });

  test("a draft is proved by itself, and what is published may not depend on it", async () => {
    const { prove } = await startProof(["zone-rights"]);
    const whole = vault({ yard: "items: [key]" });
    expect(await prove(whole, cave("draft: true"))).toEqual([]);
    expect(await prove(whole, cave("draft: true", "", "  den: { name: Den }"))).toEqual(
      matching([/^b 5: the room "b:den" cannot be reached/]),
    );
    expect(await prove(home(), cave("draft: false", holdsKey))).toEqual([]);
    expect(await prove(home(), cave("draft: true", holdsKey))).toEqual(
      matching([/^3: the key "a:key".*"b:cave", and the zone "b" is a draft/]),
    );
    const beyond = "rooms:\n  yard: { name: Yard, exits: { down: b:cave } }\n  far: { name: Far }";
    expect(await prove(beyond, cave("draft: true").replace("up:", 'east: "a:far", up:'))).toEqual(
      matching([/^4: the room "a:far" cannot be reached: the way there leads through a draft/]),
    );
  });
});
