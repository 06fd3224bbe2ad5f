import { closeSync, mkdirSync, openSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite from "better-sqlite3";
import { codeOf, messageOf, RunoError, shortPath } from "runo";
import type { Database, Row, Write } from "./database.ts";

/** The version of the tables, kept in SQLite's `user_version`. */
const FORMAT = 1;
/** Without row ids a collection's documents lie together, so a commit of many touches few pages. */
const TABLES = `
  CREATE TABLE documents (
    collection TEXT NOT NULL, key TEXT NOT NULL, version INTEGER NOT NULL, json TEXT NOT NULL,
    PRIMARY KEY (collection, key)
  ) WITHOUT ROWID;
  CREATE INDEX documents_by_version ON documents (collection, version);
  PRAGMA user_version = ${FORMAT};`;
/** Sorts after every key that starts with what comes before it. */
const LAST = "\u{10ffff}";

export const IN_MEMORY = ":memory:";

/** What a committed write must survive. */
export type Durability = "power-loss" | "crash";

/** SQLite answers at once; this turns its result, or its throw, into a promise. */
const promised = <T>(work: () => T) => new Promise<T>((resolve) => resolve(work()));

function connect(file: string): Sqlite.Database {
  if (file !== IN_MEMORY) {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    // Made here so that only its owner can read it. Closing an existing file would drop its locks.
    try {
      closeSync(openSync(file, "wx", 0o600));
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
  }
  const db = new Sqlite(file, { timeout: 0 });
  try {
    db.pragma("locking_mode = EXCLUSIVE");
    const format = Number(db.pragma("user_version", { simple: true }));
    if (format > FORMAT) {
      const cause = `${shortPath(file)} is in format ${format}, and this Runo knows only format ${FORMAT}.`;
      throw new RunoError({
        code: "DATA_TOO_NEW",
        setting: ["file"],
        cause,
        remedy: "Run the newer Runo. The file is untouched.",
      });
    }
    db.pragma("journal_mode = WAL");
    db.transaction(() => format === 0 && db.exec(TABLES)).exclusive();
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

function explain(file: string, error: unknown): unknown {
  if (error instanceof RunoError) return error;
  const [code, cause, remedy] =
    codeOf(error) === "SQLITE_BUSY"
      ? [
          "DATA_IN_USE",
          `another process is using ${shortPath(file)}.`,
          "Stop it, or give this game its own dataDir.",
        ]
      : [
          "DATA_UNREADABLE",
          `cannot open ${shortPath(file)}: ${messageOf(error)}.`,
          "Check the file and its folder, or restore a backup.",
        ];
  return new RunoError({ code, setting: ["file"], cause, remedy });
}

/** The driver is compiled for one version of Node, and its failure says nothing about the file. */
function checkDriver(): void {
  try {
    new Sqlite(IN_MEMORY).close();
  } catch (error) {
    throw new RunoError(
      {
        code: "DATA_NO_DRIVER",
        setting: [],
        cause: `SQLite is not built for Node ${process.versions.node}.`,
        remedy: 'Run "npm rebuild better-sqlite3" where Runo is installed. Your data is untouched.',
      },
      { cause: error },
    );
  }
}

export function openSqlite(file: string): Sqlite.Database {
  checkDriver();
  try {
    return connect(file);
  } catch (error) {
    throw explain(file, error);
  }
}

/** Statements are prepared anew by each version of this code; the connection is kept. */
export function sqliteDatabase(db: Sqlite.Database, durability: Durability): Database {
  db.pragma(`synchronous = ${durability === "crash" ? "NORMAL" : "FULL"}`);
  const from = "FROM documents WHERE collection = ?";
  const get = db.prepare<[string, string], Row>(`SELECT key, version, json ${from} AND key = ?`);
  const list = db.prepare<[string, string, string, string, number], Row>(
    `SELECT key, version, json ${from} AND key >= ? AND key < ? AND key <> ? ORDER BY key LIMIT ?`,
  );
  const count = db
    .prepare<[string, string, string], number>(`SELECT count(*) ${from} AND key >= ? AND key < ?`)
    .pluck();
  const nextVersion = db.prepare<[string, number], Row>(
    `SELECT key, version, json ${from} AND version > ? ORDER BY version LIMIT 1`,
  );
  const put = db.prepare(
    "INSERT INTO documents VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET version = excluded.version, json = excluded.json",
  );
  // Naming the version in SET would rewrite its index too.
  const rewrite = db.prepare(
    "UPDATE documents SET json = ? WHERE collection = ? AND key = ? AND version = ?",
  );
  const remove = db.prepare(`DELETE ${from} AND key = ?`);
  const commit = db.transaction((writes: readonly Write[]) => {
    for (const { collection, key, row } of writes) {
      if (!row) remove.run(collection, key);
      else if (rewrite.run(row.json, collection, key, row.version).changes === 0)
        put.run(collection, key, row.version, row.json);
    }
  });

  return {
    get: (collection, key) => promised(() => get.get(collection, key)),
    list: (collection, { prefix = "", after, limit = -1 }) => {
      const start =
        after !== undefined && Buffer.compare(Buffer.from(after), Buffer.from(prefix)) > 0
          ? after
          : prefix;
      return promised(() => list.all(collection, start, prefix + LAST, after ?? LAST, limit));
    },
    count: (collection, prefix) =>
      promised(() => count.get(collection, prefix, prefix + LAST) ?? 0),
    samples: (collection) =>
      promised(() => {
        const rows: Row[] = [];
        for (
          let row: Row | undefined;
          (row = nextVersion.get(collection, rows.at(-1)?.version ?? -1));
        )
          rows.push(row);
        return rows;
      }),
    commit: (writes) => promised(() => commit(writes)),
    swap: (collection, expected, row) =>
      promised(
        () =>
          get.get(collection, row.key)?.json === expected?.json &&
          put.run(collection, row.key, row.version, row.json).changes > 0,
      ),
    backup: async (file) => void (await db.backup(file)),
    close: () => promised(() => void db.close()),
  };
}

/** Makes a SQLite file of these documents. */
export async function writeSqlite(file: string, pages: AsyncIterable<Write[]>): Promise<void> {
  const database = sqliteDatabase(openSqlite(file), "power-loss");
  try {
    for await (const page of pages) await database.commit(page);
  } finally {
    await database.close();
  }
}

/** Every document of a SQLite file, a page at a time. */
export function* readSqlite(file: string): Generator<Write[]> {
  const db = openSqlite(file);
  try {
    const page = db.prepare<[string, string], Row & { collection: string }>(
      "SELECT * FROM documents WHERE (collection, key) > (?, ?) ORDER BY collection, key LIMIT 1000",
    );
    for (
      let rows = page.all("", ""), last;
      (last = rows.at(-1));
      rows = page.all(last.collection, last.key)
    )
      yield rows.map((row) => ({ collection: row.collection, key: row.key, row }));
  } finally {
    db.close();
  }
}
