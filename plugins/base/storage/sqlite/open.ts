import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { shortPath } from "runo";
import { makeFolder } from "../folders.ts";
import { memoryConnection, threadConnection, type Connection } from "./connection.ts";
import { explain } from "./errors.ts";
import { CLAIM, FULL_SYNC, TABLES } from "./sql.ts";
import { formatOf, sizeOf, verifyContent, verifyWal } from "./verify.ts";

/** A larger file would delay the start, so it is left to `runo check` and to backups. */
const VERIFY_UP_TO = 32 * 2 ** 20;

/** What a committed write must survive. */
export type Durability = "power-loss" | "crash";

/** An open database. It is kept through reloads. */
export interface Sqlite {
  /** Undefined for a database in memory. */
  file: string | undefined;
  main: Connection;
  /** A second connection for reads, opened once one has had to wait for a write. */
  reader: Connection | undefined;
  /** How many writes are under way. */
  writing: number;
  /** What `main` is set to. Setting it again would make a reload wait for a slow write. */
  durability?: Durability;
}

export async function openMemory(): Promise<Sqlite> {
  const main = memoryConnection();
  await main.ask({ exec: TABLES }).catch((error: unknown) => {
    throw explain(":memory:", error);
  });
  return { file: undefined, main, reader: undefined, writing: 0 };
}

export async function openFile(file: string, warn: (text: string) => void): Promise<Sqlite> {
  let main: Connection | undefined;
  try {
    await verifyWal(file);
    const size = await sizeOf(file);
    if (size === 0) warn(`${shortPath(file)} is empty, so this is a new game`);
    if (size === undefined) {
      await makeFolder(dirname(file));
      // Made here so that only its owner can read it.
      await writeFile(file, "", { flag: "a", mode: 0o600 });
    }
    main = threadConnection(file);
    const format = await formatOf(main, file);
    if (format > 0 && (size ?? 0) <= VERIFY_UP_TO) await verifyContent(main, file);
    await main.ask({ exec: `${FULL_SYNC}; ${CLAIM} PRAGMA busy_timeout = 2000` });
    if (format === 0) await main.ask({ exec: `BEGIN; ${TABLES} COMMIT` });
    return { file, main, reader: undefined, writing: 0 };
  } catch (error) {
    await main?.close();
    throw explain(file, error);
  }
}

/** The writer goes last, because the last connection moves the log into the file. */
export async function closeSqlite({ main, reader }: Sqlite): Promise<void> {
  await reader?.close();
  await main.close();
}
