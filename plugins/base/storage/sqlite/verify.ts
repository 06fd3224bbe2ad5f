import { existsSync } from "node:fs";
import { copyFile, mkdtemp, open, realpath, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { codeOf, messageOf, RunoError, shortPath } from "runo";
import { withConnection, type Connection } from "./connection.ts";
import type { Request } from "./driver.mjs";
import { damaged, explain, isBusy, isCorruption } from "./errors.ts";
import { EVERYTHING, FORMAT, HAS_TABLES, INTEGRITY } from "./sql.ts";

/** The byte of a file's header that is 1 unless the file is in WAL mode. */
const MODE_AT = 18;
const WAL_HEADER = 32;
const WAL_MAGIC = [0x377f0682, 0x377f0683];

/** The size of a file, or undefined if there is none. */
export const sizeOf = (file: string): Promise<number | undefined> =>
  stat(file).then(
    ({ size }) => size,
    (error: unknown) => {
      if (codeOf(error) !== "ENOENT") throw error;
      return undefined;
    },
  );

const walOf = async (file: string) => `${await realpath(file).catch(() => file)}-wal`;

async function headerOf(file: string): Promise<Buffer> {
  const handle = await open(file);
  try {
    return (await handle.read(Buffer.alloc(WAL_HEADER), 0, WAL_HEADER, 0)).buffer;
  } finally {
    await handle.close();
  }
}

/** SQLite syncs a log's header before it adds to it, so a bad one is damage, and it would drop the whole log in silence. */
async function verifyWalHeader(wal: string, size: number): Promise<void> {
  if (size <= WAL_HEADER || WAL_MAGIC.includes((await headerOf(wal)).readUInt32BE())) return;
  throw new RunoError({
    code: "DATA_DAMAGED",
    setting: ["file"],
    cause: `${shortPath(wal)} is damaged, and may have held the latest changes.`,
    remedy: "Move it away to go on without them, or restore a backup.",
  });
}

/**
 * Refuses a write-ahead log that is not this file's. SQLite would delete it, or mix it into a
 * restored backup. Call this before connecting: closing a file drops the process's locks on it.
 */
export async function verifyWal(file: string): Promise<void> {
  const wal = await walOf(file);
  const walSize = await sizeOf(wal);
  if (!walSize) return;
  const size = await sizeOf(file);
  if (size && (await headerOf(file))[MODE_AT] !== 1) return verifyWalHeader(wal, walSize);
  const state = size ? "a restored backup" : size === 0 ? "empty" : "missing";
  throw new RunoError({
    code: "DATA_DAMAGED",
    setting: ["file"],
    cause: `${shortPath(file)} is ${state}, but ${shortPath(wal)} holds changes to the database that was there.`,
    remedy: size
      ? "Move the -wal file away to finish restoring."
      : "Put that database back. To restore a backup or start a new game, move the -wal file away.",
  });
}

/** The format of the tables, or 0 if there are none yet. */
export async function formatOf(connection: Connection, file: string): Promise<number> {
  const { user_version: format } = await connection.ask<{ user_version: number }>({
    get: "PRAGMA user_version",
    values: [],
  });
  if (format < 0 || (format === 0 && (await connection.ask({ get: HAS_TABLES, values: [] }))))
    throw damaged(file, "it has lost its format number");
  if (format <= FORMAT) return format;
  throw new RunoError({
    code: "DATA_TOO_NEW",
    setting: ["file"],
    cause: `${shortPath(file)} is in format ${format}, and this Runo knows only format ${FORMAT}.`,
    remedy: "Run the newer Runo. The file is untouched.",
  });
}

/** Reads every page and every document, and throws if one is damaged. */
export async function verifyContent(connection: Connection, file: string): Promise<void> {
  const ask = <T>(request: Request) =>
    connection.ask<T | undefined>(request).catch((error: unknown) => {
      throw isCorruption(error) ? damaged(file, messageOf(error)) : error;
    });
  const { verdict } = (await ask<{ verdict: string }>({ get: INTEGRITY, values: [] })) ?? {};
  if (verdict !== "ok") throw damaged(file, verdict?.split("\n").at(-1) ?? "it cannot be checked");

  // That checks the pages' structure, and not the text in them.
  const bad = await ask<{ collection: unknown; key: unknown }>({ firstNotJson: EVERYTHING });
  if (!bad) return;
  const { collection, key } = bad;
  throw damaged(
    file,
    typeof collection === "string" && typeof key === "string"
      ? `${JSON.stringify(key)} in collection ${collection} is not JSON`
      : "the name of a document is not text",
  );
}

/** Checks a database and its log on a copy, for when SQLite could read the log only by writing beside it. */
async function verifyCopy(file: string, verify: (copy: string) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "runo-check-"));
  const copy = join(folder, "copy.db");
  try {
    await copyFile(file, copy);
    await copyFile(await walOf(file), `${copy}-wal`);
    await verify(copy);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Checks a database, whether or not a game has it open, and changes nothing in its folder. */
export async function verifyFile(file: string): Promise<void> {
  const verify = (path: string, options?: string) =>
    withConnection(path, options, async (connection) => {
      await connection.ask({ exec: "PRAGMA busy_timeout = 200" });
      if ((await formatOf(connection, file)) > 0) await verifyContent(connection, file);
    });
  try {
    await verifyWal(file);
    if (!(await sizeOf(file))) return;
    const wal = await walOf(file);
    // Any other way to open a file with no log would make one.
    if (!existsSync(wal)) return await verify(file, "mode=ro&immutable=1");
    if (!existsSync(wal.replace(/wal$/, "shm"))) return await verifyCopy(file, verify);
    await verify(file, "mode=ro&readonly_shm=1").catch((error: unknown) => {
      if (!isBusy(error)) throw error;
      return verifyCopy(file, verify);
    });
  } catch (error) {
    throw explain(file, error);
  }
}
