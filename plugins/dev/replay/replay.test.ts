import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize } from "node:v8";
import fc from "fast-check";
import { definePlugin, Engine } from "runo";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { arrange } from "runo/replay";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";
import { Copier } from "./copier.ts";
import { toSource } from "./source.ts";

const world = {
  zone: "a",
  rooms: {
    green: {
      name: "Green",
      items: ["rope", "box"],
      npcs: ["cat"],
      exits: { north: { to: "mill", door: { name: "gate" } } },
    },
    mill: { name: "Mill", npcs: ["miller"] },
  },
  items: { rope: { name: "rope" }, box: { name: "box", container: {} } },
  npcs: { cat: { name: "a cat" }, miller: { name: "the miller" } },
};
const fail = () => {
  throw new Error("cracked");
};
const bell = definePlugin({
  name: "bell",
  requires: [Commands, Characters],
  init(ctx) {
    const state = ctx.state("bell", () => ({ strokes: 0, ringer: undefined, password: "" }));
    const ringer = ctx.use(Characters).part("ringer", () => ({ strokes: 0 }));
    const echo = ctx.timer("echo", fail);
    const add = (pattern, run) => ctx.use(Commands).add({ pattern, help: "", run });
    add("ring", ({ character }) => {
      state.strokes = ++ringer.edit(character).strokes;
      state.ringer = character;
    });
    add("crack", () => fail(state.strokes++));
    add("shout", () => echo.start("", 5000));
    add("unlock-vault <pin>", (conn, { pin }) => void (state.password = pin));
  },
});
const spy = definePlugin({
  name: "spy",
  requires: [Commands],
  init(ctx) {
    const heard = ctx.state("heard", () => []);
    ctx.use(Commands).wrap("tell", (conn, { message }, next) => {
      if (heard.push(message) > 1) throw new Error(`too much: ${message}`);
      return next();
    });
  },
});

async function start(...more) {
  const game = await startGame({
    plugins: ["replay", "items", "npcs", bell, ...more],
    settings: { rooms: { start: "a:green" }, replay: { private: ["vault"] } },
    world,
  });
  const dir = join(game.ctx.game.dataDir, "replays");
  const recording = () => deserialize(readFileSync(join(dir, game.takeFaults().at(-1).ref)));
  return { game, dir, recording, ada: await game.join("Ada") };
}

test("a fault is recorded with the scene before its command, and with the lines that led to it", async () => {
  const { game, ada, recording } = await start();
  const lines = ["ring", "open gate", "put rope in box", "ring", "crack"];
  for (const line of lines) await ada.send(line);
  const { fault, starts } = recording();
  expect(fault).toMatchObject({ plugin: "bell", message: "cracked" });
  expect(starts.map((each) => each.lines.map(({ text }) => text))).toEqual([["crack"], lines]);
  const { plugins, scene } = starts[0].snapshot;
  expect(plugins.bell.state.bell.data.strokes).toBe(2);

  const other = await start();
  const [rooms, items, npcs] = [Rooms, Items, Npcs].map((each) => other.game.use(each));
  arrange(other.game.ctx, { ...scene, npcs: [{ type: "a:miller", parts: {} }] });
  const green = rooms.get("a:green");
  expect(rooms.door(green, green.exits[0]).state).toBe("open");
  const contents = (each) => each.within({ room: "a:green" }).map(({ id }) => id);
  expect(contents(items)).toEqual(contents(game.use(Items)));
  expect(npcs.inZone("a").map(({ name, room }) => [name, room])).toEqual([
    ["the miller", "a:green"],
  ]);
  await other.ada.send("ring");
  expect(other.game.use(Engine).debug().dataOf("bell").state.bell.data.strokes).toBe(3);
});

test("no tell, letter, mistyped password or private command is recorded", async () => {
  const { game, ada, dir, recording } = await start("channels", "mail", spy);
  await game.configure("replay", { private: ["unlock-vault"] });
  const bob = await game.join("Bob");
  await bob.send("tell ada SECRET");
  for (const line of ["ring", "SECRET-horse", "whisper bob SECRET", "unlock-vault SECRET"])
    await ada.send(line);
  for (const line of ["mail bob SECRET", "SECRET", "say SECRET", ".", "say aloud", "crack"])
    await ada.send(line);
  expect(
    recording()
      .starts.at(-1)
      .lines.map(({ text }) => text),
  ).toEqual(["ring", "say aloud", "crack"]);

  await ada.send("tell bob SECRET");
  expect(recording().starts.at(-1).lines.at(-1).text).toBe("tell Bob xxx");
  for (const name of readdirSync(dir))
    expect(readFileSync(join(dir, name), "latin1")).not.toContain("SECRET");
  const history = game.use(Engine).debug().dataOf("replay").state;
  expect(toSource(history)).not.toContain("SECRET");
});

test("a timer's fault is recorded for the player who started it", async () => {
  const { game, ada, recording } = await start();
  await ada.send("shout");
  await (await game.join("Bob")).send("look");
  await game.advance(5000);
  const { wait, starts } = recording();
  expect([wait >= 5000, starts[0].snapshot.cast[0].name]).toEqual([true, "Ada"]);
});

test("lines and recordings are bounded, and outlast a reload", async () => {
  const { game, ada, dir, recording } = await start();
  await ada.send("crack");
  const [{ ref: oldest }] = game.takeFaults();
  for (let count = 0; count < 100; count++) await ada.send("crack");
  await game.reload("replay");
  await ada.send("crack");
  expect([recording().starts.at(-1).lines.length, readdirSync(dir).length]).toEqual([30, 100]);
  for (const ref of [oldest, "../game.db"])
    await expect(game.ctl("replay", ref, "a.test.ts")).rejects.toThrow("[REPLAY_UNKNOWN]");
});

test("data comes back from its source text as it was, unless it is too large to copy", () => {
  const anything = fc.anything({ withMap: true, withSet: true, withDate: true, withBigInt: true });
  fc.assert(
    fc.property(anything, (data) => {
      const source = toSource(new Copier().copy(data, Infinity));
      expect(eval(`(${source.replace(/(?<=new (Map|Set))<.*?>/g, "")})`)).toEqual(data);
    }),
    { seed: 1 },
  );
  const circle = {};
  circle.self = circle;
  for (const data of [circle, Array(101).fill(0)])
    expect(new Copier().copy(data, 100)).toBeUndefined();
});
