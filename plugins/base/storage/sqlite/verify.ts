import { existsSync } from "node:fs";
import { open, realpath, stat } from "node:fs/promises";
import { codeOf, messageOf, RunoError, shortPath } from "runo";
import { withConnection, type Connection } from "./connection.ts";
import { damaged, explain, isBusy, isCorruption } from "./errors.ts";
import { FORMAT } from "./sql.ts";

/** The byte of a file's header that is 1 unless the file is in WAL mode. */
const MODE_AT = 18;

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

async function usesWal(file: string): Promise<boolean> {
  const handle = await open(file);
  try {
    return (await handle.read(Buffer.alloc(1), 0, 1, MODE_AT)).buffer[0] !== 1;
  } finally {
    await handle.close();
  }
}

/**
 * Refuses a write-ahead log that is not this file's. SQLite would delete it, or mix it into a
 * restored backup. Call this before connecting: closing a file drops the process's locks on it.
 */
export async function verifyWal(file: string): Promise<void> {
  const wal = await walOf(file);
  if (!(await sizeOf(wal))) return;
  const size = await sizeOf(file);
  if (size && (await usesWal(file))) return;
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
  const all = <T>(sql: string) =>
    connection.ask<T[]>({ all: sql, values: [] }).catch((error: unknown) => {
      throw isCorruption(error) ? damaged(file, messageOf(error)) : error;
    });
  const [first] = await all<{ integrity_check: string }>("PRAGMA integrity_check(1)");
  if (first?.integrity_check !== "ok")
    throw damaged(file, first?.integrity_check.split("\n").at(-1) ?? "it cannot be checked");

  // That checks the pages' structure, and not the text in them.
  const suspects = await all<{ collection: string; key: string; hex: string }>(
    "SELECT collection, key, hex(json) AS hex FROM documents WHERE NOT json_valid(json) LIMIT 100",
  );
  for (const { collection, key, hex } of suspects) {
    try {
      // SQLite also calls JSON invalid when it is merely very deep.
      JSON.parse(Buffer.from(hex, "hex").toString());
    } catch {
      throw damaged(file, `${JSON.stringify(key)} in collection ${collection} is not JSON`);
    }
  }
}

/** Checks a database, whether or not a game has it open, and writes nothing. */
export async function verifyFile(file: string): Promise<void> {
  const verify = (options: string) =>
    withConnection(file, options, async (connection) => {
      await connection.ask({ exec: "PRAGMA busy_timeout = 200" });
      if ((await formatOf(connection, file)) > 0) await verifyContent(connection, file);
    });
  // Any other way to open a file with no log would make one.
  const withoutLog = () => verify("mode=ro&immutable=1");
  try {
    await verifyWal(file);
    if (!(await sizeOf(file))) return;
    const wal = await walOf(file);
    if (!existsSync(wal) || !existsSync(wal.replace(/wal$/, "shm"))) return await withoutLog();
    await verify("mode=ro&readonly_shm=1").catch((error: unknown) => {
      if (!isBusy(error)) throw error;
      return withoutLog();
    });
  } catch (error) {
    throw explain(file, error);
  }
}
