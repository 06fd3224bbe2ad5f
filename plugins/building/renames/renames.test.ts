import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Characters } from "runo/characters";
import { Quests } from "runo/quests";
import { startGame } from "runo/testing";
import { ZonesChanged } from "runo/world";
import { scratch } from "../../../test/support/game-process.ts";
import { Renames } from "./api.ts";

const town = `zone: town
rooms:
  square:
    name: Square
    exits: { north: lane }
    items: [{ item: key, count: 2 }]
    npcs: [meg]
  lane: # narrow
    name: Lane
    exits: { south: square, in: { to: vault, door: { state: locked, key: key } } }
  vault: { name: Vault }
items:
  key: { name: iron key } # the only one
npcs:
  meg: { name: Meg, brain: [{ given: key }] }
quests:
  errand:
    name: Errand
    giver: meg
    steps:
      # First the lane.
      - visit: lane
      - visit: vault # at last
`;
const wood = `zone: wood\nrooms:\n  edge: { name: Edge, exits: { west: "town:lane" }, items: ["town:key"] }\n`;
const builder = { name: "Ada", roles: ["builder"] };

async function start() {
  const plugins = ["renames", "zone-history", "quests", "brains"];
  const game = await startGame({
    plugins,
    world: [town, wood],
    settings: { rooms: { start: "town:square" } },
  });
  const file = (n) => readFileSync(join(game.dir, "world", `zone${n}.yaml`), "utf8");
  return { game, file, rename: (...args) => game.use(Renames).rename(builder, ...args) };
}

test("renaming changes the id and its uses in every zone, and no other byte", async () => {
  const { game, file, rename } = await start();
  const uses = await game.use(Renames).uses("items", "town:key");
  expect(uses.map(({ path }) => path.join(".")).sort()).toEqual([
    "npcs.meg.brain.0.given",
    "rooms.edge.items.0",
    "rooms.lane.exits.in.door.key",
    "rooms.square.items.0.item",
  ]);
  await rename("rooms", "town:lane", "alley");
  expect(file(1).split(/\n+renamed:/)[0]).toBe(town.replace(/(?<!the )lane/g, "alley").trimEnd());
  expect(file(2)).toMatch(/west: "?town:alley/);
});

test("players keep their items, quests and room, whether they are online or not, and after an undo", async () => {
  const { game, rename } = await start();
  for (const name of ["Bob", "Cy"]) {
    const player = await game.join(name);
    game.use(Quests).start(game.use(Characters).get(name.toLowerCase()), "town:errand");
    await player.send("get key");
    await player.send("north");
    if (name === "Cy") await player.send("quit");
  }
  await rename("rooms", "town:lane", "alley");
  await rename("quests", "town:errand", "chore");
  await rename("items", "town:key", "latchkey");
  await rename("items", "town:latchkey", "passkey");
  const ada = await game.join("Ada", { roles: ["builder"] });
  expect(await ada.send("undo")).toContain("Undone: Renamed latchkey to passkey");

  for (const name of ["Bob", "Cy"]) {
    const player = await game.join(name);
    expect(player.room).toBe("town:alley");
    expect(await player.send("journal")).toContain("Errand");
    expect(await player.send(name === "Bob" ? "unlock in" : "lock in")).toMatch(/You (un)?lock/);
  }
});

test("a taken id, a bad id, and an id that players may still hold are refused whole", async () => {
  const { file, rename } = await start();
  await expect(rename("rooms", "town:lane", "vault")).rejects.toThrow("is taken");
  await expect(rename("rooms", "town:lane", "a b")).rejects.toThrow("is no id");
  await expect(rename("zones", "town", "wood")).rejects.toThrow("is taken");
  await expect(rename("zones", "town", "../x")).rejects.toThrow("an id is made of");
  expect([file(1), file(2)]).toEqual([town, wood]);
  await rename("rooms", "town:lane", "alley");
  await expect(rename("rooms", "town:vault", "lane")).rejects.toThrow('"lane" became "alley"');
  await rename("zones", "wood", "forest");
  await expect(rename("zones", "town", "wood")).rejects.toThrow('"wood" became "forest"');
});

test("a renaming waits for a plugin that is off and whose keys may name the record", async () => {
  const { game, file, rename } = await start();
  await game.configure("quests", false);
  await expect(rename("npcs", "town:meg", "megan")).rejects.toThrow(
    /quests.errand.giver may refer to "town:meg"/,
  );
  expect(file(1)).toBe(town);
});

const market = `zone: town
rooms:
  square:
    name: Square
    items: [{ item: coin, count: 2 }, { item: chest, contents: [cap] }, board, ring]
    npcs: [meg]
    brain:
      first:
        - conditional: [{ hears: remember }, { mark: known }]
        - conditional: [{ hears: who }, { marked: known }, { narrate: You are known. }]
    exits: { east: "wood:edge" }
items:
  coin: { name: old coin, price: 10 }
  ring: { name: gold ring, price: 100 }
  cap: { name: felt cap, slot: head }
  chest: { name: oak chest, fixed: true, container: {} }
  board: { name: notice board, fixed: true, board: true }
npcs:
  meg: { name: Meg }
shops:
  stall: { keeper: meg, funds: 500, stock: [{ item: coin, count: 1 }] }
quests:
  errand: { name: Errand, giver: meg, lends: [coin], steps: [{ talk: meg }] }
`;
const edge = `zone: wood\nrooms:\n  edge: { name: Edge, exits: { west: "town:square" } }\n`;

test.each([
  ["while players are there", false],
  ["while nobody is there", true],
])(
  "floors, containers, equipment, shops, boards and marks outlast renaming %s, and a restart",
  async (_, isAway) => {
    const dir = scratch({ "world/town.yaml": market, "world/wood.yaml": edge });
    const boot = () =>
      startGame({
        plugins: [
          "renames",
          "quests",
          "shops",
          "equipment",
          "combat",
          "boards",
          "triggers",
          "channels",
        ],
        dataDir: join(dir, "data"),
        settings: {
          world: { path: join(dir, "world") },
          rooms: { start: "town:square" },
          combat: { graveyard: "town:square" },
        },
      });
    let game = await boot();
    let bob = await game.join("Bob");
    const doings = [
      "get ring",
      "sell ring",
      "get cap from chest",
      "wear cap",
      "get coin",
      "put coin in chest",
    ];
    for (const line of [...doings, "write Lost", "A hat.", ".", "say remember"])
      await bob.send(line);
    game.use(Quests).start(game.use(Characters).get("bob"), "town:errand");
    await game.advance(1000);
    const survey = async () => {
      const seen = [];
      for (const line of [
        "look",
        "look in chest",
        "equipment",
        "inventory",
        "list",
        "look board",
        "journal",
        "say who",
      ]) {
        bob.read();
        const answer = await bob.send(line);
        await game.advance(1000);
        seen.push((answer + bob.read()).replace(/\d+ seconds?|just now/, ""));
      }
      return seen;
    };
    const before = await survey();
    expect(before.join()).toMatch(
      /old coin[^]*felt cap[^]*gold ring[^]*Lost[^]*Errand[^]*You are known/,
    );

    if (isAway) {
      await game.stop();
      game = await boot();
    }
    for (const [table, from, to] of [
      ["rooms", "town:square", "plaza"],
      ["npcs", "town:meg", "megan"],
      ["shops", "town:stall", "booth"],
      ["quests", "town:errand", "chore"],
      ...["coin", "ring", "cap", "chest", "board"].map((id) => ["items", `town:${id}`, `${id}-2`]),
      ["zones", "town", "city"],
    ]) {
      await game.use(Renames).rename(builder, table, from, to);
      await game.advance(1000);
      if (!isAway) expect(await survey()).toEqual(before);
    }
    await game.stop();
    game = await boot();
    bob = await game.join("Bob");
    expect(await survey()).toEqual(before);
    expect([bob.room, (await game.join("Cy")).room]).toEqual(["city:plaza", "city:plaza"]);
    expect(readFileSync(join(dir, "world/wood.yaml"), "utf8")).toContain("city:plaza");
  },
);

test("a crash between the files of a renaming is made good at the next start", async () => {
  const { game, rename } = await start();
  const crashed = scratch();
  // The folder as it is at the last moment of the save, with one of the two files not yet in its place.
  game.ctx.on(ZonesChanged, () => cpSync(join(game.dir, "world"), crashed, { recursive: true }));
  await rename("rooms", "town:lane", "alley");
  const list = readdirSync(crashed).find((name) => name.endsWith(".saving"));
  const entries = JSON.parse(readFileSync(join(crashed, list), "utf8"));
  const { staged } = entries.find(({ file }) => file === "zone1.yaml");
  renameSync(join(crashed, "zone1.yaml"), join(crashed, staged));
  writeFileSync(join(crashed, "zone1.yaml"), town);
  const texts = () =>
    ["zone1", "zone2"].map((name) => readFileSync(join(crashed, `${name}.yaml`), "utf8"));
  expect(texts().filter((text) => text.includes("alley"))).toHaveLength(1);

  const next = await startGame({
    plugins: ["renames", "quests", "brains"],
    settings: { world: { path: crashed } },
  });
  expect((await next.join("Bob", { room: "town:alley" })).room).toBe("town:alley");
  expect(texts().filter((text) => text.includes("alley"))).toHaveLength(2);
  expect(readdirSync(crashed)).toEqual(["zone1.yaml", "zone2.yaml"]);
});

test("an id is found in a list, in an event's data, and beside another word that is spelt the same", async () => {
  const zone = `zone: z
rooms:
  hall: { name: Hall, exits: { cellar: { to: cellar, door: true } } }
  cellar: { name: Cellar, exits: { cellar: hall } }
spells:
  glow: { name: glow }
  spark: { name: spark }
npcs:
  imp:
    name: imp
    brain: { first: [{ spells/cast: [glow, spark] }, { open: { exit: cellar, room: cellar } }, { event: { topic: arrive, data: { from: "z:cellar" } } }, { marked: "z:cellar" }] }
`;
  const game = await startGame({ plugins: ["renames", "brains", "combat", "spells"], world: zone });
  await game.use(Renames).rename(builder, "spells", "z:spark", "flash");
  await game.use(Renames).rename(builder, "rooms", "z:cellar", "crypt");
  const text = readFileSync(join(game.dir, "world", "zone1.yaml"), "utf8");
  expect(text).toContain(
    "[{ spells/cast: [glow, flash] }, { open: { exit: cellar, room: crypt } },",
  );
  expect(text).toMatch(/from: "?z:crypt.*marked: "z:cellar"/);
});
