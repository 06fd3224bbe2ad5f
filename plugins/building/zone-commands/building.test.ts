import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startGame } from "runo/testing";

const town = `zone: town
rooms:
  square: # the heart of it
    name: Square
    exits: { north: lane }
  lane: { name: Lane, exits: { south: square } }
items:
  # Nobody has found its lock.
  key: { name: iron key }
`;

async function start() {
  const plugins = ["zone-commands", "zone-history", "zone-rights", "items", "npcs"];
  const game = await startGame({
    plugins,
    world: town,
    settings: { rooms: { start: "town:square" } },
  });
  const ada = await game.join("Ada", { roles: ["builder"] });
  const file = (name = "zone1") => readFileSync(join(game.dir, "world", `${name}.yaml`), "utf8");
  return { game, ada, file };
}

test("any key can be shown, set and erased, and the rest of the file keeps its bytes", async () => {
  const { ada, file } = await start();
  await ada.send("edit room here exits.north.door { state: locked, key: key }");
  expect(await ada.send("north")).toContain("locked");
  expect(await ada.send("edit room here")).toMatch(
    /exits.north.door.key: key[^]*Other keys: .*description/,
  );
  await ada.send("edit npc cat name a cat: grey, #1");
  expect(await ada.send("edit npc cat name")).toContain("name: a cat: grey, #1");
  await ada.send("erase npc cat");
  await ada.send("edit room here exits.north lane");
  expect(file()).toBe(town);
});

test("a mistake is refused with its cause, and changes nothing", async () => {
  const { ada, file } = await start();
  for (const [line, words] of [
    ["edit room here nmae Hall", 'Did you mean "name"?'],
    ["edit hat here", "There are: zone, room"],
    ["edit room here items [sword]", 'refers to "sword"'],
    ["edit room here items [key", "Nothing was changed"],
    ["edit zone here zone city", "id cannot change"],
    ["erase room lane", 'refers to "lane"'],
    ["erase zone here", "cannot be a key"],
    ["edit zone here draft true", "new players start in this zone"],
    ["newzone ../outside Out", "small letters, digits and dashes"],
    ["newzone town Town", "is taken"],
  ])
    expect((await ada.send(line)).replace(/\s+/g, " ")).toContain(words);
  expect(file()).toBe(town);
});

test("a new zone is a draft, closed to players until it is published", async () => {
  const { game, ada } = await start();
  const bob = await game.join("Bob");
  await ada.send("newzone mill The Mill");
  await ada.send("link east to mill:entrance");
  expect(await bob.send("east")).toContain("not open yet");
  expect(await ada.send("east")).toContain("Entrance");
  await ada.send("erase zone here draft");
  expect(await bob.send("east")).toContain("Entrance");
  await ada.send("edit zone here draft true");
  expect([bob.room, ada.room]).toEqual(["town:square", "mill:entrance"]);
});

test("a zone that names its builders refuses all others but admins, in every command", async () => {
  const { game, ada, file } = await start();
  await ada.send("edit zone here builders [ada]");
  const before = file();
  const bo = await game.join("Bo", { roles: ["builder"] });
  for (const line of ["dig east Shed", "retitle Mine", "edit zone here builders [Bo]"])
    expect(await bo.send(line)).toContain("only an admin or one of its builders");
  expect(file()).toBe(before);
  expect(await ada.send("retitle Ours")).toContain("saved");
  expect(await (await game.join("Cy", { roles: ["admin"] })).send("retitle All")).toContain(
    "saved",
  );
});

test("undo goes back step by step to the same bytes, and outlives a reload", async () => {
  const { game, ada, file } = await start();
  for (const line of ["dig east Shed", "describe Wide.", "erase item key"]) await ada.send(line);
  await game.reload("zone-history");
  expect(await ada.send("changes")).toMatch(/Ada +Erased items.key[^]*describe[^]*dig/);
  for (let step = 0; step < 3; step++) expect(await ada.send("undo")).toContain("Undone");
  expect(file()).toBe(town);
  expect(await ada.send("undo")).toContain("no such change");
});

test("undo keeps an edit made on disk, and will not overwrite a later change to the same value", async () => {
  const { game, ada, file } = await start();
  await ada.send("retitle Plaza");
  await ada.send("describe Wide.");
  writeFileSync(join(game.dir, "world", "zone1.yaml"), file().replace("Plaza", "Market"));
  await ada.send("undo");
  expect(await ada.send("undo")).toContain("someone else has changed rooms.square.name");
  expect(file()).toBe(town.replace("name: Square", "name: Market"));
});
