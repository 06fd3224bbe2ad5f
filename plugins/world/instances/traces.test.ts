import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Instances } from "runo/instances";
import { Npcs } from "runo/npcs";
import { Storage } from "runo/storage";
import { startGame } from "runo/testing";
import { zoneOf } from "runo/world";
import { root, scratch } from "../../../test/support/game-process.ts";
import { select } from "../../base/storage/test/disk.ts";

const world = [
  { zone: "town", rooms: { square: { name: "Square", exits: { down: "crypt:stair" } } } },
  `
zone: crypt
instance: true
rooms:
  stair:
    name: Stair
    hint: Mind the rat.
    items: [bone]
    npcs: [rat, sexton]
    exits: { up: "town:square", north: { to: vault, door: true } }
  vault: { name: Vault, exits: { south: stair } }
items:
  bone: { name: bone, price: 2 }
npcs:
  rat: { name: rat, level: 1, loot: [bone] }
  sexton: { name: sexton, brain: { conditional: [{ hears: hello }, { say: Hush. }] } }
shops:
  relics: { keeper: sexton, stock: [bone], buys: true }
`,
];

/** Notes each Map and Set that gains a key. The result gives the keys of those that are still in use. */
async function keysLeftBy(play) {
  const seen = new WeakSet();
  const tables = [];
  const restores = [
    [Map.prototype, "set"],
    [Set.prototype, "add"],
  ].map(([prototype, method]) => {
    const original = prototype[method];
    prototype[method] = function (...args) {
      if (!seen.has(this) && seen.add(this)) tables.push(new WeakRef(this));
      return original.apply(this, args);
    };
    return () => (prototype[method] = original);
  });
  await play().finally(() => restores.forEach((restore) => restore()));
  setFlagsFromString("--expose-gc");
  await new Promise(setImmediate);
  runInNewContext("gc")();
  return tables.flatMap((table) => [...(table.deref()?.keys() ?? [])]);
}

test("copies that were played in leave no row and no table entry, with every standard plugin on", async () => {
  const dataDir = scratch();
  const game = await startGame({
    config: join(root, "config/game.yaml"),
    settings: { rooms: { start: "town:square" } },
    world,
    dataDir,
  });
  const ada = await game.join("Ada");
  const ids = [];
  async function visit() {
    await ada.send("down");
    const npcs = game.use(Npcs).inZone(zoneOf(ada.room));
    ids.push(zoneOf(ada.room), ...npcs.map(({ id }) => id));
    let seen = "";
    for (const line of ["get bone", "sell bone", "say hello", "open north", "map", "kill rat"])
      seen += await ada.send(line);
    await game.advance(60_000);
    expect(seen + ada.read()).toMatch(/You sell[^]*You open[^]*falls dead/);
    await ada.send("up");
    await game.advance(300_000);
  }
  const rows = async () => {
    await game.use(Storage).flush();
    return select(join(dataDir, "game.db"), "SELECT collection, key FROM documents");
  };

  await visit();
  const before = await rows();
  const keys = await keysLeftBy(async () => {
    for (let round = 0; round < 25; round++) await visit();
  });

  expect(new Set(ids).size).toBe(26 * 3);
  expect(game.use(Instances).copies()).toEqual([]);
  expect(await rows()).toEqual(before);
  expect(JSON.stringify(before)).not.toContain("crypt");
  const names = keys.map((key) => key?.id ?? key).filter((key) => typeof key === "string");
  expect(names).toContain("ada");
  expect(names.filter((name) => name.includes("crypt~") || ids.includes(name))).toEqual([]);
}, 60_000);
