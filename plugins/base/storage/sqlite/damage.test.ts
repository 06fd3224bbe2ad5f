import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { runo, scratch } from "../../../../test/support/game-process.ts";
import { exec, pagesOf, zeroPage } from "../test/disk.ts";
import { openNotebook } from "../test/notebook.ts";
import { connect } from "./driver.mjs";
import { verifyFile } from "./verify.ts";

/** A running game with 100 notes, all still in its log. */
async function played() {
  const dir = scratch();
  const file = join(dir, "game.db");
  const opened = await openNotebook({ file });
  for (let n = 0; n < 100; n++) opened.notes.put(`note ${n}`, `tide table ${n} `.repeat(5));
  await opened.storage.flush();
  return { ...opened, dir, file };
}

async function stopped() {
  const { game, file } = await played();
  await game.stop();
  return file;
}

/** The files that a `kill -9` would leave of this game, in a new folder. */
function crash(file, suffixes = ["", "-wal", "-shm"]) {
  const copy = join(scratch(), "game.db");
  for (const suffix of suffixes) copyFileSync(file + suffix, copy + suffix);
  return copy;
}

function overwrite(file, text, byte) {
  const bytes = readFileSync(file);
  bytes[bytes.lastIndexOf(text)] = byte;
  writeFileSync(file, bytes);
}

async function expectRefused(file, cause) {
  const before = readFileSync(file);
  await expect(verifyFile(file)).rejects.toThrow(cause);
  await expect(openNotebook({ file })).rejects.toThrow(cause);
  expect(readFileSync(file).equals(before)).toBe(true);
}

test("a clean stop leaves one file, and a check adds none", async () => {
  const file = await stopped();
  await verifyFile(file);
  expect(readdirSync(join(file, ".."))).toEqual(["game.db"]);
});

test("a zeroed page, a cut file, a bad byte and a lost format are each refused", async () => {
  const good = await stopped();
  const page = (await pagesOf(good)).at(-1);
  for (const [harm, cause] of [
    [(file) => zeroPage(file, page), "is damaged"],
    [(file) => writeFileSync(file, readFileSync(file).subarray(0, 8192)), "is damaged"],
    [(file) => overwrite(file, "tide table 7 ", 0xff), '"note 7" in collection notebook/notes'],
    [(file) => overwrite(file, "tide table 7 ", 0x22), '"note 7" in collection notebook/notes'],
    [(file) => exec(file, "PRAGMA user_version = 0"), "lost its format number"],
  ]) {
    const file = crash(good, [""]);
    await harm(file);
    await expectRefused(file, cause);
  }
});

test("whichever byte is wrong, a check gives a verdict and the process lives", async () => {
  const good = readFileSync(await stopped());
  const file = join(scratch(), "game.db");
  const used = [...good.keys()].filter((at) => good[at] !== 0);
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat(used.length - 1)), async (which) => {
      writeFileSync(file, Buffer.from(good).fill(0xff, used[which], used[which] + 1));
      const code = await verifyFile(file).catch((error) => error.code);
      expect(code ?? "DATA_WHOLE").toMatch(/^DATA_/);
    }),
    { seed: 1, numRuns: 10 },
  );
});

test("a log is refused beside a file that is empty, missing or restored, or when its header is gone", async () => {
  const { game, file: live } = await played();
  const backup = join(scratch(), "backup.db");
  await game.ctl("backup", backup);

  const [empty, restored, headless, missing] = [1, 2, 3, 4].map(() => crash(live));
  writeFileSync(empty, "");
  await expectRefused(empty, /game\.db is empty, but .*-wal holds changes/);
  copyFileSync(backup, restored);
  await expectRefused(restored, "is a restored backup");
  zeroPage(`${headless}-wal`, 1);
  await expectRefused(headless, "game.db-wal is damaged");
  rmSync(missing);
  await expect(openNotebook({ file: missing })).rejects.toThrow("game.db is missing");
  expect([existsSync(missing), existsSync(`${missing}-wal`)]).toEqual([false, true]);
});

test("a check reads what is only in the log, with or without its index, and while the game runs", async () => {
  const { file } = await played();
  const whole = crash(file, ["", "-wal"]);
  await verifyFile(whole);
  expect(await (await openNotebook({ file: whole })).notes.count()).toBe(100);

  await exec(file, "UPDATE documents SET json = '{' WHERE key = 'note 7'");
  for (const each of [crash(file), crash(file, ["", "-wal"]), file])
    await expect(verifyFile(each)).rejects.toThrow('"note 7"');
});

test("damage that comes during play fails the read, the backup and runo check", async () => {
  const { game, notes, dir, file } = await played();
  await exec(file, "UPDATE documents SET json = CAST(x'22ff22' AS TEXT) WHERE key = 'note 7'");
  await expect(notes.get("note 7")).rejects.toMatchObject({ code: "DATA_DAMAGED" });
  expect(await notes.get("note 8")).toContain("tide table 8");

  const backups = scratch();
  await expect(game.ctl("backup", join(backups, "a.db"))).rejects.toThrow("is damaged");
  expect(readdirSync(backups)).toEqual([]);

  writeFileSync(join(dir, "game.yaml"), "dataDir: .\nplugins: { storage: {} }");
  expect(await runo(["check", "--config", join(dir, "game.yaml")])).toMatchObject({
    code: 1,
    output: expect.stringContaining("[DATA_DAMAGED]"),
  });
});

test("a read that failed does not answer the next one", () => {
  const run = connect(":memory:");
  const parse = (text) => run({ get: "SELECT json(?) AS json", values: [text] });
  expect(() => parse("{")).toThrow("malformed");
  expect(parse("[1]").json).toBe("[1]");
});
