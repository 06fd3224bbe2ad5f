import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CIRCLE, TBA } from "../../plugins/building/importer/test/circle.ts";
import { MERC, ROM } from "../../plugins/building/importer/test/merc.ts";
import { RANVIER } from "../../plugins/building/importer/test/ranvier.ts";
import { runo, scratch, startProcess, testConfig, writeFiles } from "../support/game-process.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const DIKU = {
  "area.lst": "port.are\nmarsh.are\nlost.are\n$\n",
  "port.are": ROM,
  "marsh.are": MERC,
};
const importInto = (out, files, ...more) => runo(["import", scratch(files), "--out", out, ...more]);

test.each([
  ["Merc and ROM", DIKU, "2 zones, 5 rooms"],
  ["Circle", CIRCLE, "1 zone, 2 rooms"],
  ["tbaMUD", TBA, "2 zones, 2 rooms"],
  ["Ranvier", RANVIER, "1 zone, 3 rooms"],
])("an import of %s passes the check without a warning", async (_, files, counts) => {
  const out = join(scratch(), "game");
  expect(await importInto(out, files)).toEqual({
    code: 0,
    output: expect.stringContaining(`Imported ${counts}`),
  });
  expect(await runo(["check", "--config", join(out, "game.yaml")])).toEqual({
    code: 0,
    output: expect.stringMatching(/^\S+ \d+ plugins, no problems.\n$/),
  });
});

test("an import without rooms keeps what it has, but fails and invites no walk", async () => {
  const out = scratch();
  const help = { "help.are": "#HELPS\n0 TIDES~\nThey turn.~\n0 $~\n#$\n" };
  const { code, output } = await importInto(out, help);
  expect(code).toBe(1);
  expect(output).toMatch(/1 help topic[^]*no rooms came over .* read as Merc or ROM.*IMPORT_EMPTY/);
  expect(output).not.toContain("runo start");
  expect(readdirSync(join(out, "help"))).toEqual(["tides.txt"]);
});

test("a newcomer starts in the temple, and can use its keys, shop, socials and help", async () => {
  const out = scratch();
  await importInto(out, DIKU);
  const game = await startProcess({
    dir: scratch({ "game.yaml": testConfig({}, join(out, "game.yaml")) }),
  });
  const ada = await TelnetPlayer.register(game.port("telnet"), "Ada");

  expect(ada.greeting).toContain("The Temple of Tides");
  expect(ada.greeting).toContain("\n   +--+--+\n   |  |  |\n   +--+--+\n");
  await ada.ask("open trapdoor", /The trapdoor is locked/);
  await ada.ask("list", /green tonic +30/);
  await ada.ask("hail chandler", /You hail the chandler/);
  await ada.ask("help high water", /Type wait <hours> to see the tide turn/);
  await ada.ask("get key", /iron key/);
  await ada.ask("unlock hatch", /You unlock the trapdoor/);
  await ada.ask("open hatch", /You open the trapdoor/);
  await ada.ask("down", /The Café Cellar[^]*A sea chest stands here/);
  await ada.ask("run u n e", /Reed Beds/);
});

test("a missing file is named, and the whole report is kept", async () => {
  const out = scratch();
  const { output } = await importInto(out, DIKU);
  expect(output).toContain("area.lst:3: lost.are is listed, but there is no such file.");
  expect(output).not.toContain("\r");
  expect(readFileSync(join(out, "import-report.txt"), "utf8")).toMatch(
    /^marsh.are:\d+: NPC 4000: the MOBprograms in eel.prg, because of a text that is not/m,
  );
});

test("only --force overwrites, and it replaces an import's files and no others", async () => {
  const out = scratch();
  await importInto(out, DIKU);
  const own = {
    "data/game.db": "players",
    "world/mine.yaml": "zone: mine\n",
    "help/mine.txt": "Mine.",
  };
  writeFiles(out, { ...own, "world/port.yaml": "edited" });

  expect(await importInto(out, CIRCLE)).toEqual({
    code: 1,
    output: expect.stringMatching(/--force.*FILE_EXISTS/),
  });
  expect(readFileSync(join(out, "world/port.yaml"), "utf8")).toBe("edited");
  expect(existsSync(join(out, "world/mill-town-30.yaml"))).toBe(false);

  writeFiles(out, { ".imported": `${readFileSync(join(out, ".imported"), "utf8")}data/game.db\n` });
  expect((await importInto(out, CIRCLE, "--force")).code).toBe(0);
  expect(readdirSync(join(out, "world"))).toEqual(["mill-town-30.yaml", "mine.yaml"]);
  for (const [name, text] of Object.entries(own))
    expect(readFileSync(join(out, name), "utf8")).toBe(text);
  expect(readdirSync(join(out, "help"))).toEqual(["mine.txt"]);
});

test("a source that is missing, or a folder that cannot be written, is a plain error", async () => {
  const dir = scratch({ file: "text" });
  expect(await runo(["import", "nowhere", "--out", "game"], { cwd: dir })).toEqual({
    code: 1,
    output: "cannot import nowhere: there is no such file or folder. [FILE_UNREADABLE]\n",
  });
  expect(readdirSync(dir)).toEqual(["file"]);
  expect(await importInto(join(dir, "file"), CIRCLE)).toEqual({
    code: 1,
    output: expect.stringMatching(/^cannot write to .*FILE_UNWRITABLE]\n$/),
  });
});
