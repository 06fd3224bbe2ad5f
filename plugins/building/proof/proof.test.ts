import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Rooms } from "runo/rooms";
import { startProof as start } from "./test/start.ts";

/** A hall with a locked vault, which has a room behind it. Each part is YAML to add there. */
const vault = ({ hall = "", vault = "", key = "", items = "", rest = "" }) => `rooms:
  hall: { name: Hall, exits: { n: { to: vault, door: { state: locked, key: key } } }, ${hall} }
  vault: { name: Vault, exits: { south: hall, north: back }, ${vault} }
  back: { name: Back, exits: { south: vault } }
items: { key: { name: key, price: 1, ${key} }, ${items} }
${rest}`;
const carrier = (keys: string, rest = "") =>
  vault({ hall: "npcs: [bob]", rest: `npcs: { bob: { name: Bob, ${keys} } }\n${rest}` });
const quest = (keys: string) => `quests: { q: { name: Q, giver: bob, ${keys} } }`;
const one = (text: string) => [expect.stringContaining(text)];

test("a key that cannot be had is one warning, with its line and the reason", async () => {
  const { prove } = await start();
  expect(await prove(vault({ vault: "items: [key]" }))).toEqual([
    '3: the key "a:key" of the door of "a:hall" (north) cannot be had: it takes getting to "a:vault", which lies behind this door. That cuts off the rooms "a:vault" and "a:back".',
  ]);
  const box = "box: { name: box, container: { key: key } }";
  for (const [world, reason] of [
    [vault({}), 'nothing places, sells, drops or gives "a:key"'],
    [vault({ hall: "items: [key]", key: "fixed: true" }), "fixed in place"],
    [vault({ hall: "items: [{ item: box, contents: [key] }]", items: box }), 'container "a:box"'],
    [carrier("items: [key]"), "has no level"],
    [carrier("level: 1, items: [key]", "shops: { s: { keeper: bob } }"), "keeps a shop"],
    [carrier("", quest("steps: [visit: back], reward: { items: [key] }")), 'quest "a:q"'],
    [vault({ hall: "brain: { conditional: [marked: wise, open: north] }" }), '"a:key"'],
    [vault({ vault: "brain: { conditional: [hears: open, open: south] }" }), '"a:key"'],
  ])
    expect(await prove(world)).toEqual(one(reason));
});

test("every shipped way to a key or through a door counts", async () => {
  const { prove } = await start();
  const lever =
    "lever: { name: lever, fixed: true, verbs: { pull: Clunk. }, brain: { conditional: [used: pull, open: north] } }";
  for (const world of [
    vault({ hall: "items: [key]" }),
    vault({
      hall: "items: [{ item: bag, contents: [key] }]",
      items: "bag: { name: bag, container: true }",
    }),
    carrier("level: 1, items: [key]"),
    carrier("level: 1, loot: [{ item: key, chance: 0.1 }]"),
    carrier("level: 1, wears: [key]"),
    carrier("", "shops: { s: { keeper: bob, stock: [key] } }"),
    carrier("", quest("lends: [key], steps: [visit: back]")),
    carrier("", quest("steps: [talk: bob], reward: { items: [key] }")),
    carrier("brain: { tree: kind }", "trees: { kind: { give: { item: key, new: true } } }"),
    vault({ hall: "items: [lever]", items: lever }),
    vault({ hall: "brain: { conditional: [hears: sesame, open: north] }" }),
    vault({ vault: "brain: { conditional: [event: spawn, open: south] }" }),
    vault({ hall: "brain: { conditional: [hears: go <to>, make: '${match.to}'] }" }),
    vault({
      hall: "items: [wand]",
      items: "wand: { name: wand, use: { verb: zap }, magic: { spells: [s] } }",
      rest: "spells: { s: { name: s, creates: key } }",
    }),
    `${vault({ rest: "npcs: { bob: { name: Bob, level: 1, wanders: true, items: [key] } }" })}`.replace(
      "items: {",
      "  pen: { name: Pen, meant: unreachable, npcs: [bob], exits: { down: hall } }\nitems: {",
    ),
    vault({ key: "meant: obtainable" }),
    vault({ key: "meant: unobtainable" }),
    vault({ vault: "meant: unreachable" }),
  ])
    expect([world, await prove(world)]).toEqual([world, []]);
});

test("of two doors, only the one whose key is missing is reported", async () => {
  const { prove } = await start();
  const world = `rooms:
  hall:
    name: Hall
    exits:
      east: { to: east, door: { state: locked, key: red } }
      west: { to: west, door: { state: locked, key: blue } }
  east: { name: East }
  west: { name: West, items: [red] }
items: { red: { name: red }, blue: { name: blue } }`;
  expect(await prove(world)).toEqual(one('7: the key "a:blue"'));
});

test("a room out of reach is reported once, at the way in", async () => {
  const { prove } = await start();
  const world = (keys: string) => `rooms:
  hall: { name: Hall }
  far: { name: Far }
  near: { name: Near, exits: { north: far }, ${keys} }`;
  expect(await prove(world(""))).toEqual(one('5: the room "a:near" cannot be reached'));
  for (const keys of ["meant: unreachable", "meant: reachable", "role: builder"])
    expect(await prove(world(keys))).toEqual([]);

  const river = (items: string) => `rooms:
  bank: { name: Bank, exits: { north: river }, items: [${items}] }
  river: { name: River, needs: boat }
items: { punt: { name: punt, grants: boat } }`;
  expect(await prove(river(""))).toEqual(one("something that grants boat"));
  expect(await prove(river("punt"))).toEqual([]);

  const moor = (row: string) => `rooms:
  gate: { name: Gate, exits: { east: "0,0" } }
  cave: { name: Cave }
overworld:
  legend: { ".": { name: Moor }, "~": { name: Lake, impassable: true } }
  grid: ["${row}"]
  cells: { "3,0": { exits: { down: cave } } }`;
  expect(await prove(moor("...."))).toEqual([]);
  expect(await prove(moor(".~.."))).toEqual(one('"a:cave" cannot be reached'));
});

test("a room with no exit, trigger or recall out of it is a trap", async () => {
  const { prove } = await start();
  const world = (keys: string) => `rooms:
  hall: { name: Hall, exits: { down: pit } }
  pit: { name: Pit, ${keys} }`;
  expect(await prove(world("noRecall: true"))).toEqual(one('4: the room "a:pit" cannot be left'));
  for (const keys of [
    "",
    "noRecall: true, meant: trap",
    "noRecall: true, brain: { teleport: hall }",
  ])
    expect(await prove(world(keys))).toEqual([]);
  const tutorial = `rooms:
  school: { name: School, exits: { down: east } }
  east: { name: East, noRecall: true, exits: { west: west } }
  west: { name: West, noRecall: true, exits: { east: east } }`;
  expect(await prove(tutorial)).toEqual([]);
});

test("a quest is reported at the step that fails, and those that follow it are not", async () => {
  const { prove } = await start();
  const world = (first: string) => `rooms: { hall: { name: Hall, npcs: [bob] } }
npcs: { bob: { name: Bob }, ghost: { name: Ghost } }
items: { gem: { name: gem } }
quests:
  first: { name: First, ${first} }
  second: { name: Second, giver: bob, requires: [first], steps: [talk: bob], reward: { items: [gem] } }`;
  expect(await prove(world("giver: bob, steps: [talk: bob]"))).toEqual([]);
  expect(await prove(world("giver: ghost, steps: [talk: bob]"))).toEqual(
    one('the NPC "a:ghost" is placed nowhere'),
  );
  expect(await prove(world("giver: bob, steps: [talk: bob, give: gem]"))).toEqual(
    one(
      '6: the quest "a:first" cannot be finished, as step 2 (give "a:gem") cannot be done: it takes finishing the quest "a:second"',
    ),
  );
  expect(await prove(world("giver: bob, steps: [give: gem], meant: unfinishable"))).toEqual([]);
});

test("a game's own plugin is believed if it describes its ways, and guessed at if not", async () => {
  const plugin = (body: string) => {
    const file = join(mkdtempSync(join(tmpdir(), "runo-proof-")), "ferry.js");
    writeFileSync(
      file,
      `import { reference, WaysAsked, World } from "runo/world";
import { Rooms } from "runo/rooms";
export default { name: "ferry", requires: [World, Rooms], init(ctx) {
  const piers = ctx.use(World).table("rooms", { ferryTo: reference().optional() });
  ctx.log.debug("a:jail");
  ${body}
} };`,
    );
    return file;
  };
  const world = `rooms:
  pier: { name: Pier, ferryTo: isle }
  isle: { name: Isle }
  jail: { name: Jail }
  attic: { name: Attic }
items: { token: { name: token } }`;
  const silent = await start([plugin("")]);
  expect(await silent.prove(world)).toEqual(one('"a:attic"'));
  const thief = await start([plugin("ctx.use(Rooms).addKeyring(() => true);")]);
  expect(await thief.prove(vault({}))).toEqual([]);
  const frank = await start([
    plugin(`ctx.on(WaysAsked, (ways) => {
    for (const { id, ferryTo } of piers.inZone(ways.zone))
      ways.add({ gives: { room: ferryTo }, from: { room: id }, needs: [{ item: "token" }] });
    ways.toldAll(ctx.name);
  });`),
  ]);
  expect(await frank.prove(world)).toEqual([
    ...one('"a:token"'),
    ...one('"a:jail"'),
    ...one('"a:attic"'),
  ]);
});

test("it judges doors as they are written, and starts again if a zone is saved meanwhile", async () => {
  const { game, prove } = await start();
  const stale = prove(vault({ hall: "items: [key]" }));
  const fresh = prove(vault({}));
  const rooms = game.use(Rooms);
  const hall = rooms.get("a:hall");
  rooms.setDoor(hall, hall.exits[0], "open");
  expect(await fresh).toHaveLength(1);
  expect(await stale).toEqual(await fresh);
  expect(await game.ctl("proof")).toMatch(/zone1.yaml:3: the key .*\[PROOF_KEY\]$/);
});
