import { randomBytes } from "node:crypto";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Engine, messageOf, RunoError, type Context } from "runo";
import type { Database } from "./database.ts";
import { makeFolder } from "./folders.ts";
import type { Journal } from "./journal.ts";
import { fillPostgres } from "./postgres/database.ts";
import { withConnection } from "./sqlite/connection.ts";
import { readSqlite } from "./sqlite/database.ts";
import { sizeOf, verifyContent } from "./sqlite/verify.ts";

async function sync(path: string, flags: string): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

async function refuseExisting(file: string): Promise<void> {
  if ((await sizeOf(file)) === undefined) return;
  throw new RunoError({
    code: "FILE_EXISTS",
    cause: `${file} already exists.`,
    remedy: "Name a new file.",
  });
}

/** The file has its final name only once it is whole, read back and on the disk. */
async function writeBackup(database: Database, file: string): Promise<void> {
  await refuseExisting(file);
  await makeFolder(dirname(file));
  const partial = `${file}.${randomBytes(3).toString("hex")}.partial`;
  await writeFile(partial, "", { flag: "wx", mode: 0o600 });
  try {
    await database.backup(partial);
    await sync(partial, "r+");
    await withConnection(partial, "mode=ro", (copy) => verifyContent(copy, file));
    await refuseExisting(file);
    await rename(partial, file);
    // Not every system can sync a folder.
    await sync(dirname(file), "r").catch(() => {});
  } finally {
    for (const leftover of [partial, `${partial}-journal`]) await rm(leftover, { force: true });
  }
}

/** Adds `runo ctl backup` and `runo ctl copy-data`. */
export function addCopyVerbs(ctx: Context, database: Database, journal: Journal): void {
  const engine = ctx.use(Engine);
  const stampedFile = () =>
    join(
      ctx.game.dataDir,
      "backups",
      `${new Date(ctx.now()).toISOString().replaceAll(":", "-")}.db`,
    );

  /** Returns a warning to add to the answer, if there is one. */
  async function backUp(file: string): Promise<string> {
    // When the disk is full, a copy of what is committed is wanted all the more.
    const warning = await journal.flush().then(
      () => "",
      () => "\nSaving is failing, so the copy lacks the changes that are not confirmed yet.",
    );
    try {
      await writeBackup(database, file);
      return warning;
    } catch (error) {
      ctx.log.warn({ code: "DATA_BACKUP_FAILED" }, `no backup was made: ${messageOf(error)}`);
      if (error instanceof RunoError) throw error;
      throw new RunoError({
        code: "DATA_BACKUP_FAILED",
        cause: `cannot back up to ${file}: ${messageOf(error)}.`,
        remedy: "The game's user must be able to write there, and there must be room.",
      });
    }
  }

  engine.addVerb({
    usage: "backup [file]",
    help: "Copy the game's data to a new SQLite file; by default in the backups folder of dataDir.",
    async run([given], { cwd }) {
      const file = given ? resolve(cwd, given) : stampedFile();
      return `Backed up to ${file}${await backUp(file)}`;
    },
  });
  engine.addVerb({
    usage: "copy-data <postgres-url or file>",
    help: "Copy the game's data to an empty PostgreSQL database, or to a new SQLite file.",
    async run([target = ""], { cwd }) {
      if (!/^postgres(ql)?:\/\//.test(target)) {
        const file = resolve(cwd, target);
        return `Copied to ${file}${await backUp(file)}`;
      }
      const snapshot = `${stampedFile()}.copy`;
      const warning = await backUp(snapshot);
      try {
        return `Copied ${await fillPostgres(target, readSqlite(snapshot))} documents.${warning}`;
      } finally {
        await rm(snapshot);
      }
    },
  });
}
