import { renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { definePlugin, z } from "runo";
import { startGame } from "runo/testing";
import { reference, World, ZoneFiles, ZoneProblemsChanged, ZonesChanged } from "runo/world";

let boats, crews, weather;
const reading = (name, read) =>
  definePlugin({ name, requires: [World], init: (ctx) => void read(ctx.use(World)) });
const fleet = (name = z.string()) =>
  reading("fleet", (world) => {
    boats = world.table(
      "boats",
      { name, tows: reference().optional() },
      ({ tows }, inspector) => tows && inspector.refer(["tows"], "boats", tows),
    );
    weather = world.section("weather", z.object({ wind: z.int() }));
  });
const crew = reading(
  "crew",
  (world) => (crews = world.table("boats", { hands: z.int().optional() })),
);

const bay =
  "zone: bay\nweather: { wind: 3 }\nboats:\n  tern: { name: Tern, hands: 2 }\n  skiff: { name: Skiff }\n";
const sea = "zone: sea\nboats:\n  tug: { name: Tug, tows: 'bay:skiff' }\n";
const start = (world = [bay, sea], ...plugins) =>
  startGame({ plugins: [fleet(), crew, ...plugins], world });
const warnings = (game) => game.log.filter(({ level }) => level === 40).map(({ msg }) => msg);

test("each plugin reads its own fields of a table, and its own sections", async () => {
  await start();
  expect(boats.get("bay:tern")).toEqual({ id: "bay:tern", zone: "bay", name: "Tern" });
  expect(crews.inZone("bay")).toEqual([{ id: "bay:tern", zone: "bay", hands: 2 }]);
  expect([weather("bay"), weather("sea")]).toEqual([{ wind: 3 }, undefined]);
});

test("every problem of every zone is listed with its line", async () => {
  const error = await start([
    bay.replace("wind: 3", "wind: x").replace("hands", "hnads"),
    sea.replace("bay:", "bey:"),
    "zone: bay",
    "name: Nameless",
    "zone: new\nformat: 2",
  ]).catch((error) => error);
  expect(
    error.problems.map(({ file, line, code }) => `${file.slice(-6)}:${line} ${code}`).sort(),
  ).toEqual([
    "1.yaml:2 ZONE_INVALID",
    "1.yaml:4 ZONE_UNKNOWN_KEY",
    "2.yaml:3 ZONE_BAD_REFERENCE",
    "3.yaml:1 ZONE_DUPLICATE",
    "4.yaml:1 ZONE_INVALID",
    "5.yaml:2 ZONE_INVALID",
  ]);
});

test("keys that no enabled plugin reads are named once", async () => {
  const game = await start();
  await game.configure("crew", false);
  await game.reload("world");
  await game.saveZone(bay.replace("Tern", "Arctic Tern"));
  expect(warnings(game)).toEqual([
    expect.stringMatching(
      /^ignored, because no enabled plugin reads them: boats\.\*\.hands \(.*zone1\.yaml:4\)$/,
    ),
  ]);
});

test("saving a zone replaces that zone alone", async () => {
  const game = await start();
  const changes = game.record(ZonesChanged);
  const tug = boats.get("sea:tug");
  await game.saveZone(bay.replace("Tern", "Petrel"));
  expect([boats.get("bay:tern").name, changes]).toEqual(["Petrel", [{ zones: ["bay"] }]]);
  expect(boats.get("sea:tug")).toBe(tug);
});

test("a bad save changes nothing, and holds up no reload of the plugins that read it", async () => {
  const game = await start();
  await expect(
    game.saveZone(bay.replace("Tern", "Petrel").replace("hands: 2", "hands: two")),
  ).rejects.toThrow(/zone1\.yaml:4: boats\.tern has a bad "hands"/);
  await game.reload("fleet");
  await expect(game.reload("world")).rejects.toThrow(/zone1\.yaml:4/);
  expect([boats.get("bay:tern").name, crews.get("bay:tern").hands]).toEqual(["Tern", 2]);
});

test("a zone that waits for another is taken when that one is saved", async () => {
  const game = await start();
  await expect(game.saveZone(sea.replace("bay:skiff", "reef:wreck"), "zone2")).rejects.toThrow(
    'there is no zone "reef"',
  );
  await game.saveZone("zone: reef\nboats: { wreck: { name: Wreck } }", "reef");
  expect(boats.get("sea:tug").tows).toBe("reef:wreck");
});

test("deleting a zone warns of what still refers to it", async () => {
  const game = await start();
  const file = join(game.dir, "world", "zone1.yaml");
  rmSync(file);
  await game.filesChanged(file);
  await game.reload("fleet");
  expect(boats.get("bay:tern")).toBeUndefined();
  expect(warnings(game)).toEqual([
    expect.stringMatching(/zone2\.yaml:3: .*will not start again until this is fixed/),
  ]);
});

test("new code that the zones do not fit is refused", async () => {
  const game = await start();
  await expect(game.reload(fleet(z.string().min(4)))).rejects.toThrow(
    /zone2\.yaml:3: boats\.tug has a bad "name"/,
  );
  expect(boats.get("sea:tug").name).toBe("Tug");
});

test("a plugin can supply zones, which stay through its reload and go with it", async () => {
  const generator = reading("generator", (world) =>
    world.put({ file: "generated", data: { zone: "isle", boats: { raft: { name: "Raft" } } } }),
  );
  const game = await start([bay], generator);
  await game.reload("generator");
  expect(boats.get("isle:raft").name).toBe("Raft");
  await game.configure("generator", false);
  expect(boats.get("isle:raft")).toBeUndefined();
});

test.each(["010", "1e3", "0x10", "1.10", "+10", "no"])(
  "a reference to %s means that id",
  async (id) => {
    const twins = "  10: { name: W }\n  1000: { name: W }\n  16: { name: W }\n  1.1: { name: W }\n";
    const own = id === "+10" ? "" : `  ${id}: { name: Right }\n`;
    await start([`zone: z\nboats:\n  tug: { name: Tug, tows: ${id}, hands: 010 }\n${own}${twins}`]);
    expect(boats.get("z:tug").tows).toBe(own ? id : "10");
    expect(crews.get("z:tug").hands).toBe(10);
  },
);

test("the zone 007 keeps the id that its stored data has, with a warning", async () => {
  const game = await start(["zone: 007\nboats: { tug: { name: Tug } }"]);
  expect(boats.get("7:tug").name).toBe("Tug");
  expect(warnings(game)).toEqual([
    expect.stringMatching(/:1: the id 007 is read as the number 7.*quotes/),
  ]);
});

test("text that YAML cuts is named in the log", async () => {
  const game = await start([bay.replace("Tern", "&RThe Tern")]);
  expect(warnings(game)).toEqual([expect.stringMatching(/zone1\.yaml:4: "&RThe".*quotes/)]);
});

test.each([
  ["bay:skif", "bay:skiff"],
  ["bey:skiff", "bay:skiff"],
  ["bey:skif", "bay:skiff"],
  ["tugg", "tug"],
  ["bey:nothing", undefined],
])("for %s the suggestion is %s", async (typo, meant) => {
  const error = await start([bay, sea.replace("bay:skiff", typo)]).catch((error) => error);
  expect(error.problems.map(({ remedy }) => remedy)).toEqual([meant && `Did you mean "${meant}"?`]);
});

test("a zone whose file has moved is replaced before its old file is known to be gone", async () => {
  const game = await start();
  const at = (name) => join(game.dir, "world", name);
  renameSync(at("zone1.yaml"), at("bay.yaml"));
  await game.filesChanged(at("bay.yaml"));
  await game.filesChanged(at("zone1.yaml"));
  expect([boats.get("bay:tern").name, warnings(game)]).toEqual(["Tern", []]);
});

test("a folder that is gone whole takes no zone with it", async () => {
  const game = await start();
  rmSync(join(game.dir, "world"), { recursive: true });
  await expect(game.reload("world")).rejects.toThrow(/there is no folder/);
  expect(boats.get("bay:tern").name).toBe("Tern");
});

describe("the files on disk", () => {
  async function watched() {
    let files;
    const init = (ctx) => void (files = ctx.use(ZoneFiles));
    const game = await start(
      [bay, sea],
      definePlugin({ name: "probe", requires: [ZoneFiles], init }),
    );
    const file = join(game.dir, "world", "zone1.yaml");
    const codes = () => files.problems().map(({ code }) => code);
    return { game, file, codes, news: game.record(ZoneProblemsChanged) };
  }

  test("are found broken, and mended, with nothing watching them", async () => {
    const { game, file, news } = await watched();
    await game.configure("world", { path: dirname(file), checkEvery: 30_000 });
    writeFileSync(file, bay.replace("hands: 2", "hands: two"));
    await game.advance(90_000);
    writeFileSync(file, bay);
    await game.advance(30_000);
    expect(news).toEqual([
      { problems: [expect.objectContaining({ file, line: 4 })] },
      { problems: [] },
    ]);
  });

  test("are tried without being loaded", async () => {
    const { file, codes } = await watched();
    const tern = boats.get("bay:tern");
    writeFileSync(file, bay.replace("Tern", "Petrel"));
    expect(codes()).toEqual([]);
    expect(boats.get("bay:tern")).toBe(tern);
  });

  test("have a problem while they lack a room that a setting names, through reloads", async () => {
    const town = "zone: town\nrooms:\n  gate: { name: Gate }\n  tomb: { name: Tomb }\n";
    const settings = { rooms: { start: "town:gate" }, combat: { graveyard: "town:tomb" } };
    const game = await startGame({ plugins: ["rooms", "combat"], world: town, settings });
    const causes = () =>
      game
        .use(ZoneFiles)
        .problems()
        .map(({ cause }) => cause);
    await game.saveZone("zone: town\nrooms:\n  arch: { name: Arch }\n");
    await game.reload("world");
    expect(causes()).toEqual([
      expect.stringContaining('rooms.start refers to "town:gate"'),
      expect.stringContaining('combat.graveyard refers to "town:tomb"'),
    ]);
    await game.saveZone(town);
    expect(causes()).toEqual([]);
  });

  test("have a problem for as long as a deleted zone is referred to", async () => {
    const { game, file, codes } = await watched();
    rmSync(file);
    expect(codes()).toEqual(["ZONE_BAD_REFERENCE"]);
    await game.filesChanged(file);
    expect(codes()).toEqual(["ZONE_BAD_REFERENCE"]);
    await game.saveZone(bay);
    expect(codes()).toEqual([]);
  });
});
