import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { definePlugin, z } from "runo";
import { StaffActed } from "runo/accounts";
import { startGame } from "runo/testing";
import { World } from "runo/world";
import { Draft } from "./draft.ts";

const town = `# The first zone.
zone: town
rooms:
  square:
    name:   Square   # do not rename
    exits: { n: lane }

  # Narrow on purpose.
  lane:
    name: Lane
    description: Cobbles.
    exits:
      south: square
      crawl: { to: square, hidden: true }

items:
  rope: { name: coil of rope }
  rat: { name: stuffed rat }
npcs:
  rat: { name: a grey rat }
`;
const wood = "zone: wood\nrooms:\n  edge: { name: Edge }\nitems:\n  cone: { name: pine cone }\n";

async function start({ plugins = [], world = [town, wood] } = {}) {
  const game = await startGame({ plugins: ["builder", ...plugins], world });
  const ada = await game.join("Ada", { roles: ["builder"] });
  const path = (n = 1) => join(game.dir, "world", `zone${n}.yaml`);
  return { game, ada, path, file: (n = 1) => readFileSync(path(n), "utf8") };
}

test("to a player without the role, the commands do not exist", async () => {
  const { game, file } = await start();
  const bob = await game.join("Bob");
  for (const line of ["goto lane", "dig east Mill", "describe x", "spawn rope", "unlink n", "ids"])
    await bob.send(line);
  expect([bob.room, file()]).toEqual(["town:square", town]);
});

test.each([
  ["lane", "town:lane"],
  ["wood:edge", "wood:edge"],
  ["wood", "wood:edge"],
  ["Bob", "wood:edge"],
  ["LAN", "town:lane"],
])("goto %s leads to %s", async (words, room) => {
  const { game, ada } = await start();
  await game.join("Bob", { room: "wood:edge" });
  await ada.send(`goto ${words}`);
  expect(ada.room).toBe(room);
});

test("goto finds an imported room by its whole number, unless two have it", async () => {
  const { ada } = await start({
    world: [
      town,
      "{ zone: old, rooms: { inn-13005: { name: Inn }, temple-3005: { name: Temple }, pit-7: { name: Pit } } }",
      "{ zone: older, rooms: { well-7: { name: Well } } }",
    ],
  });
  await ada.send("goto 3005");
  expect(await ada.send("goto 7")).toBe("Several rooms have that number: old:pit-7, older:well-7.");
  expect(await ada.send("goto 5")).toContain('There is no room "5".');
  expect(ada.room).toBe("old:temple-3005");
});

test("goto suggests what was meant, and onlookers see a builder go", async () => {
  const { game, ada } = await start();
  const bob = await game.join("Bob");
  expect(await ada.send("goto wood:egde")).toBe(
    'There is no room "wood:egde". Did you mean "wood:edge"?',
  );
  bob.read();
  await ada.send("goto lane");
  expect(bob.read()).toBe("Ada vanishes.");
});

test("ids, rooms and zones show ids", async () => {
  const { ada } = await start();
  await ada.send("n");
  expect(await ada.send("ids")).toMatch(
    /Lane is town:lane, in .*zone1.yaml.\nsouth +town:square\ncrawl +town:square +hidden/,
  );
  expect(await ada.send("rooms wood")).toMatch(/wood:edge +Edge/);
  expect(await ada.send("zones")).toMatch(/town.*\nwood/);
});

test("dig adds a room and two exits, and touches no other line", async () => {
  const { game, ada, file } = await start();
  const deeds = game.record(StaffActed);
  expect(await ada.send("dig e The Old Mill")).toBe(
    "You dig east to The Old Mill (town:old-mill).",
  );
  expect(file()).toBe(
    town
      .replace("{ n: lane }", "{ n: lane, east: old-mill }")
      .replace(
        "\nitems:",
        "\n  old-mill:\n    name: The Old Mill\n    exits: { west: square }\n\nitems:",
      ),
  );
  expect(deeds).toMatchObject([{ by: "Ada", action: "dig", target: "town:square" }]);
  await game.reload("builder");
  expect(await ada.send("e")).toBe("The Old Mill\nExits: west");
  expect(await ada.send("dig up Old Mill")).toContain("town:old-mill-2");
});

test("dig does not overwrite an exit, however the file spells it", async () => {
  const { ada, file } = await start();
  expect(await ada.send("dig north Mill")).toContain("already has an exit north");
  expect(file()).toBe(town);
});

test("undig takes back a dig, but not a room with work in it", async () => {
  const { ada, file } = await start();
  await ada.send("dig east Mill");
  expect(await ada.send("undig east")).toBe("Mill (town:mill) is gone.");
  expect(await ada.send("undig north")).toContain("Remove town:lane from its file");
  expect(file()).toBe(town);
});

test("link and unlink work both ways, across zones", async () => {
  const { ada, file } = await start();
  await ada.send("link climb wall to wood:edge");
  expect(await ada.send("climb wall")).toBe("Edge\nExits: climb wall");
  expect(await ada.send("unlink climb wall")).toContain("and so is climb wall from there");
  expect([file(1), file(2)]).toEqual([town, wood]);
});

test("a link whose way back is taken can be made one way", async () => {
  const { ada } = await start();
  await ada.send("goto wood:edge");
  expect(await ada.send("link north to town:lane")).toContain("Lane already has an exit south");
  expect(await ada.send("link north to town:lane oneway")).toContain("one way");
  await ada.send("north");
  await ada.send("unlink s oneway");
  expect(await ada.send("goto square")).toContain("Exits: north");
});

test.each([
  "A sign: <red>stop</red> &lt; # not a comment",
  "*star, {brace}: 'quote' \"double\" \\n",
  "true",
  "길 😀",
])("a description is shown as typed: %s", async (text) => {
  const { ada } = await start();
  expect(await ada.send(`describe ${text}`)).toBe(
    `The description is saved.\nSquare\n${text}\nExits: north`,
  );
});

test("a description can be styled and added to, and a room renamed", async () => {
  const { ada, file } = await start();
  await ada.send("describe --styled A <feature>well</feature>.");
  await ada.send("describe --add It is dry.");
  expect(await ada.send("retitle Well Square")).toContain("Well Square\nA well.\nIt is dry.\n");
  expect(file()).toContain("name:   Well Square   # do not rename");
  expect(await ada.send("describe --ad x")).toContain("Usage:");
});

test.each([
  ["describe --styled a</red>", "</red> closes nothing"],
  ["dig <x> Mill", "an exit is named by plain words"],
  ["dig __proto__ Mill", '"__proto__" cannot be a key'],
])("what the world refuses leaves the file as it was: %s", async (line, why) => {
  const { game, ada, file } = await start();
  const answer = await ada.send(line);
  expect(answer).toMatch(/^Nothing was changed.\n.*zone1.yaml:\d+/);
  expect(answer).toContain(why);
  expect(file()).toBe(town);
  expect(readdirSync(join(game.dir, "world"))).toEqual(["zone1.yaml", "zone2.yaml"]);
  expect(await ada.send("dig east Constructor")).toContain("(town:constructor)");
});

test("a refusal in one file puts both back", async () => {
  const strict = definePlugin({
    name: "strict",
    requires: [World],
    init: (ctx) =>
      void ctx
        .use(World)
        .table("rooms", { exits: z.any().optional() }, ({ id, exits }, inspector) => {
          if (id === "wood:edge" && exits) inspector.problem([], "the wood is closed.");
        }),
  });
  const { ada, file } = await start({ plugins: [strict] });
  expect(await ada.send("link east to wood:edge")).toContain("the wood is closed.");
  expect([file(1), file(2)]).toEqual([town, wood]);
});

test("an edit made on disk meanwhile is kept", async () => {
  const { ada, path, file } = await start();
  writeFileSync(path(), town.replace("Cobbles.", "Wet cobbles."));
  await ada.send("describe Wide.");
  expect(file()).toContain("Wide.");
  expect(await ada.send("n")).toContain("Wet cobbles.");
});

test("a file that is broken on disk, or has lost the room, is not written", async () => {
  const { ada, path, file } = await start();
  await ada.send("goto wood:edge");
  writeFileSync(path(2), `${wood}  oops: [`);
  expect(await ada.send("describe Dark.")).toContain("YAML_INVALID");
  writeFileSync(path(2), wood.replace("edge", "rim"));
  expect(await ada.send("describe Dark.")).toContain("no longer in its file");
  expect(file(2)).toBe(wood.replace("edge", "rim"));
});

test("a save by someone else between reading and writing wins", async () => {
  const { path, file } = await start();
  const draft = new Draft(path(2));
  draft.set(["name"], "Wood");
  writeFileSync(path(2), `${wood}# mine\n`);
  expect(() => draft.save()).toThrow("someone has just saved this file");
  expect(file(2)).toBe(`${wood}# mine\n`);
});

test.each([
  ["CRLF and a byte-order mark", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["CR alone", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["mixed endings and loose accents", (text) => Buffer.from(`# cafe\u0301\r\n${text}\x1a`)],
  ["UTF-16 LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("a file keeps %s", async (_, encode) => {
  const { ada, path } = await start();
  writeFileSync(path(), encode(town));
  await ada.send("describe Café.");
  expect(readFileSync(path())).toEqual(
    encode(town.replace("lane }\n", "lane }\n    description: Café.\n")),
  );
});

test("a file keeps its permissions, and a link to it stays a link", async () => {
  const { game, ada, path, file } = await start();
  const real = join(game.dir, "real.yaml");
  renameSync(path(), real);
  symlinkSync(real, path());
  chmodSync(real, 0o640);
  await ada.send("describe Wide.");
  expect(file()).toContain("Wide.");
  expect([lstatSync(path()).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o640]);
});

test("a zone that comes from no file is not editable", async () => {
  const { game, ada } = await start();
  game
    .use(World)
    .put({ file: "dream.are", data: { zone: "dream", rooms: { bed: { name: "Bed" } } } });
  await ada.send("goto dream");
  expect(await ada.send("describe Soft.")).toContain('the zone "dream" has no YAML file');
});

test("a cell of the overworld can be named and dug from", async () => {
  const wild =
    'zone: wild\noverworld:\n  legend: { ".": { name: Moor } }\n  grid: |\n    ..\n    ..\n';
  const { ada, file } = await start({ plugins: ["overworld"], world: [town, wild] });
  await ada.send("goto wild:1,1");
  await ada.send("retitle Barrow");
  await ada.send("dig down Tomb");
  expect(await ada.send("down")).toBe("Tomb\nExits: up");
  expect(await ada.send("up")).toContain("Barrow\n");
  expect(file(2).startsWith(wild)).toBe(true);
});

describe("spawn", () => {
  const plugins = ["items", "npcs"];

  test("writes an item or an NPC into the room's list, and it appears", async () => {
    const { ada, file } = await start({ plugins });
    expect(await ada.send("spawn rope")).toContain("This room now lists coil of rope (town:rope).");
    await ada.send("spawn wood:cone");
    await ada.send("spawn npc rat");
    expect(file()).toContain("{ n: lane }\n    items: [rope, wood:cone]\n    npcs: [rat]\n");
    const seen = await ada.send("look");
    for (const name of ["coil of rope", "pine cone", "grey rat"]) expect(seen).toContain(name);
  });

  test("is undone by unspawn", async () => {
    const { ada, file } = await start({ plugins });
    await ada.send("spawn grey");
    await ada.send("unspawn grey");
    expect(file()).toBe(town);
    expect(await ada.send("look")).not.toContain("rat");
    expect(await ada.send("unspawn rope")).toContain("does not list");
  });

  test("asks when it cannot tell what is meant", async () => {
    const { ada, file } = await start({ plugins });
    expect(await ada.send("spawn rat")).toMatch(/Which one\?[^]*item +town:rat[^]*npc +town:rat/);
    expect(await ada.send("spawn roap")).toContain('There is no item or NPC "roap".');
    expect(await ada.send("spawn")).toContain("town:rope");
    expect(file()).toBe(town);
  });

  test("says so when the game has no items or NPCs", async () => {
    const { ada } = await start();
    expect(await ada.send("spawn rope")).toContain('neither the "items" nor the "npcs" plugin');
  });
});

test.each([
  ["goto wood:egde", "wood:edge"],
  ["goto wodo:edge", "wood:edge"],
  ["goto wodo:egde", "wood:edge"],
  ["goto lnae", "lane"],
  ["goto wodo", "wood"],
  ["spawn wodo:cnoe", "wood:cone"],
  ["spawn npc rta", "npc rat"],
])("what %s suggests works as shown", async (line, meant) => {
  const { ada } = await start({ plugins: ["items", "npcs"] });
  expect(await ada.send(line)).toContain(`Did you mean "${meant}"?`);
  expect(await ada.send(`${line.split(" ")[0]} ${meant}`)).toMatch(/^(Edge|Lane)|now lists/);
});

test("ids that look like numbers mean the same to the commands as to the world", async () => {
  const zone =
    "zone: z\nrooms:\n  010:\n    name: A\n    items: [007, 7]\n  10: { name: B }\nitems:\n  007: { name: gun }\n  7: { name: die }\n";
  const { ada, file } = await start({ plugins: ["items"], world: [zone] });
  for (const line of ["goto z:010", "unspawn 007", "dig north 1e3", "north"]) await ada.send(line);
  expect([ada.room, file()]).toEqual(["z:1e3", expect.stringContaining("items: [7]")]);
  await ada.send("south");
  expect(ada.room).toBe("z:010");
});

test.each([
  ["tabs", "zone: z\nrooms:\n\ta:\n\t\tname: A\n\t\tdescription: Old.\n"],
  ["a code fence", "```yaml\nzone: z\nrooms:\n  a:\n    name: A\n```\n"],
  ["no-break spaces", "zone: z\nrooms:\n\u00a0\u00a0a:\n    name:\u00a0A\n"],
  ["a comma in braces", "zone: z\nrooms:\n  a: { name: A, description: Old, and bare. }\n"],
  ["a leading &", "zone: z\nrooms:\n  a:\n    name: A\n    description: &ROld room.\n"],
])("a file with %s can be edited, and takes any text", async (_, zone) => {
  const { ada } = await start({ world: [zone] });
  expect(await ada.send("describe &RCell #3, *new*")).toContain("&RCell #3, *new*");
  expect(await ada.send("dig north Mill")).toContain("You dig north");
});

test("builders hear when a file breaks and when it is mended, and at login", async () => {
  const { game, ada } = await start();
  const bob = await game.join("Bob");
  ada.read();
  await game.saveZone(`${wood}rooms: {}\n`, "zone2").catch(() => {});
  const broken = /will not start again[^]*zone2\.yaml:6/;
  expect(ada.read()).toMatch(broken);
  const cy = await game.join("Cy", { roles: ["builder"] });
  expect(cy.read()).toMatch(broken);
  await game.saveZone(wood, "zone2");
  expect(ada.read()).toContain("The zone files are mended.");
  expect(bob.read()).not.toContain("zone");
});

test("a line that is indented with a tab keeps it", async () => {
  const zone = "zone: z\nx-plain:\n\tname: P\nrooms:\n  a:\n    name: A\n";
  const { ada, file } = await start({ world: [zone] });
  await ada.send("describe Wide.");
  expect(file()).toBe(`${zone}    description: Wide.\n`);
});
