import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { Storage } from "runo/storage";
import { startGame } from "runo/testing";
import { scratch } from "../../../test/support/game-process.ts";
import { withConnection } from "./sqlite/connection.ts";
import { closeSqlite, openFile } from "./sqlite/open.ts";
import { testContract } from "./test/contract.ts";
import { exec, fillDisk, select } from "./test/disk.ts";

describe("in a file", () => testContract(() => ({ file: join(scratch(), "game.db") })));

let notes;
const notebook = definePlugin({
  name: "notebook",
  requires: [Storage, Commands],
  init(ctx) {
    notes = ctx.use(Storage).collection("notes");
    ctx.use(Commands).add({
      pattern: "note <size:int>",
      help: "",
      run(conn, { size }) {
        notes.put("title", `${size} letters`);
        notes.put("body", "x".repeat(size));
        conn.print("Noted.");
      },
    });
  },
});
const start = (dataDir) => startGame({ plugins: [notebook], dataDir });

test("when the disk is full the player is told, nothing is confirmed, and nothing is lost", async () => {
  const file = join(scratch(), "game.db");
  const game = await start(join(file, ".."));
  const [ada, bob] = [await game.join("Ada"), await game.join("Bob")];
  const stored = () =>
    select(file, "SELECT key FROM documents WHERE collection = 'notebook/notes'");
  const makeRoom = await fillDisk(file);

  expect(await ada.send("note 500000")).toMatch(/^The game cannot save just now/);
  expect(await ada.send("stop")).toBe("");
  await game.reload("storage");
  await game.advance(3000);
  expect(await bob.send("stop")).toBe("You have nothing lined up.");
  expect(await stored()).toEqual([]);
  expect(game.log.filter(({ level }) => level >= 50)).toMatchObject([
    { msg: expect.stringContaining("database or disk is full") },
  ]);

  await makeRoom();
  await game.advance(1000);
  expect(ada.read()).toBe("Noted.\nYou have nothing lined up.");
  expect(await stored()).toHaveLength(2);
});

test("a backup made during play restores the game", async () => {
  const game = await start(scratch());
  const ada = await game.join("Ada");
  await ada.send("note 3");
  const file = (await game.ctl("backup")).replace("Backed up to ", "");
  await ada.send("note 4");
  await expect(game.ctl("backup", file)).rejects.toThrow("already exists");

  const restored = scratch();
  copyFileSync(file, join(restored, "game.db"));
  await start(restored);
  expect([await notes.get("body"), statSync(file).mode & 0o777]).toEqual(["xxx", 0o600]);
});

test("a backup to a bad path fails with the cause, and the next one works", async () => {
  const dir = scratch({ "plain.txt": "" });
  const game = await start(scratch());
  for (const [path, cause] of [
    ["/proc/no/such/folder/a.db", "cannot back up to /proc/no"],
    [join(dir, "plain.txt", "a.db"), "not a directory"],
    [join(dir, "x".repeat(300)), "name too long"],
    [dir, "already exists"],
  ])
    await expect(game.ctl("backup", path)).rejects.toThrow(cause);
  await game.ctl("backup", join(dir, "new", "o'clock? #1 100%.db"));
  expect(readdirSync(join(dir, "new"))).toEqual(["o'clock? #1 100%.db"]);
});

test("a read does not wait for a write that the disk holds up", async () => {
  const file = join(scratch(), "game.db");
  const game = await start(join(file, ".."));
  await notes.update("old", () => "here");
  await withConnection(file, undefined, async (other) => {
    await other.ask({ exec: "BEGIN IMMEDIATE" });
    notes.put("new", "waiting");
    const saved = game.use(Storage).flush();
    await new Promise(setImmediate);
    expect((await notes.list()).map(({ value }) => value)).toEqual(["waiting", "here"]);
    await other.ask({ exec: "COMMIT" });
    await saved;
  });
});

test("a commit asks macOS to flush the drive's cache", async () => {
  const sqlite = await openFile(join(scratch(), "game.db"), () => {});
  const settings = await sqlite.main.ask({
    get: "SELECT * FROM pragma_fullfsync, pragma_checkpoint_fullfsync",
    values: [],
  });
  await closeSqlite(sqlite);
  expect(settings).toEqual({ fullfsync: 1, checkpoint_fullfsync: 1 });
});

test("a second game on the same file is refused", async () => {
  const dataDir = scratch();
  await start(dataDir);
  await expect(start(dataDir)).rejects.toMatchObject({ code: "DATA_IN_USE" });
});

test.each([
  ["DATA_TOO_NEW", (file) => exec(file, "PRAGMA user_version = 2")],
  ["DATA_UNREADABLE", (file) => writeFileSync(file, "not a database, but somebody's notes")],
])("%s leaves the file untouched", async (code, make) => {
  const file = join(scratch(), "game.db");
  await make(file);
  const before = readFileSync(file);
  await expect(start(join(file, ".."))).rejects.toMatchObject({ code });
  expect(readFileSync(file)).toEqual(before);
});
