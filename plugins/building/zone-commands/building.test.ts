import { startTown, town } from "./test/town.ts";

const start = () => startTown(["zone-commands", "zone-rights", "items", "npcs"]);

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
    ["edit room here items [&a [key], *a]", "by an alias"],
    ["edit room here items [!!js/function x]", "Runo has none"],
    ["edit room here exits.__proto__.to lane", "cannot be a key"],
    ["edit room ../../x name Out", "is no id"],
    ["edit room ../x:y name Out", "has no YAML file"],
    ["newzone town Town", "is taken"],
  ])
    expect((await ada.send(line)).replace(/\s+/g, " ")).toContain(words);
  expect(file()).toBe(town);
});
