import { messageOf, shortPath } from "runo";
import { compareKeys, type Database, type Row, type Write } from "../database.ts";
import { threadConnection, withConnection, type Connection } from "./connection.ts";
import type { Request, Value } from "./driver.mjs";
import { damaged, isBusy, isCorruption } from "./errors.ts";
import type { Durability, Sqlite } from "./open.ts";
import * as sql from "./sql.ts";
import { verifyContent } from "./verify.ts";

/** A thread costs memory, so a second one is started only when a read has waited this long for a write. */
const READ_PATIENCE_MS = 100;

const valuesOf = (collection: string, { key, version, json }: Row): Value[] => [
  collection,
  key,
  version,
  json,
];

function transactionOf(writes: readonly Write[]): Request {
  const rows = writes.flatMap(({ collection, row }) => (row ? [valuesOf(collection, row)] : []));
  const removed = writes.filter(({ row }) => !row).map(({ collection, key }) => [collection, key]);
  return {
    transaction: [
      { sql: sql.REMOVE, rows: removed },
      { sql: sql.REWRITE, rows },
      { sql: sql.PUT, rows },
    ],
  };
}

function readerOf(sqlite: Sqlite, file: string): Connection {
  if (sqlite.reader) return sqlite.reader;
  const reader = (sqlite.reader = threadConnection(file, "mode=ro"));
  reader.ask({ exec: "PRAGMA busy_timeout = 2000" }).catch(() => {});
  return reader;
}

/** Reads without queueing behind a slow write. */
function readFrom<T>(sqlite: Sqlite, request: Request): Promise<T> {
  const { file, main, reader } = sqlite;
  if (!file || sqlite.writing === 0) return main.ask(request);
  if (reader) return reader.ask(request);
  return new Promise((resolve, reject) => {
    const askReader = () => void readerOf(sqlite, file).ask<T>(request).then(resolve, Boolean);
    const timer = setTimeout(askReader, READ_PATIENCE_MS);
    main
      .ask<T>(request)
      .finally(() => clearTimeout(timer))
      .then(resolve, reject);
  });
}

export async function sqliteDatabase(sqlite: Sqlite, durability: Durability): Promise<Database> {
  const { file, main } = sqlite;
  const name = file ?? ":memory:";
  const explained = (error: unknown): never => {
    if (isCorruption(error)) throw damaged(name, messageOf(error));
    if (isBusy(error)) throw new Error(`another program has locked ${shortPath(name)}`);
    throw error;
  };
  const read = <T>(request: Request) => readFrom<T>(sqlite, request).catch(explained);
  const write = (request: Request) => {
    sqlite.writing++;
    return main
      .ask<number>(request)
      .catch(explained)
      .finally(() => sqlite.writing--);
  };
  const copy = (from: Connection, to: string) =>
    from.ask({ exec: `VACUUM INTO '${to.replaceAll("'", "''")}'` });

  if (sqlite.durability !== durability)
    await main.ask({ exec: `PRAGMA synchronous = ${durability === "crash" ? "NORMAL" : "FULL"}` });
  sqlite.durability = durability;

  return {
    get: (collection, key) => read({ get: sql.GET, values: [collection, key] }),
    list(collection, { prefix = "", after, limit = -1 }, except) {
      const start = after !== undefined && compareKeys(after, prefix) > 0 ? after : prefix;
      const skipped = JSON.stringify(after === undefined ? except : [after, ...except]);
      return read({
        all: sql.LIST,
        values: [collection, start, prefix + sql.LAST, skipped, limit],
      });
    },
    async count(collection, prefix, except) {
      const values = [collection, prefix, prefix + sql.LAST, JSON.stringify(except)];
      return (await read<{ count: number }>({ get: sql.COUNT, values })).count;
    },
    async samples(collection) {
      const rows: Row[] = [];
      for (;;) {
        const values = [collection, rows.at(-1)?.version ?? -1];
        const row = await read<Row | undefined>({ get: sql.NEXT_VERSION, values });
        if (!row) return rows;
        rows.push(row);
      }
    },
    commit: async (writes) => void (await write(transactionOf(writes))),
    async swap(collection, expected, row) {
      const step = expected
        ? { sql: sql.REPLACE, rows: [[...valuesOf(collection, row), expected.json]] }
        : { sql: sql.CREATE, rows: [valuesOf(collection, row)] };
      return (await write({ transaction: [step] })) > 0;
    },
    backup: (to) =>
      file
        ? withConnection(file, "mode=ro", async (source) => {
            await verifyContent(source, file);
            await copy(source, to);
          })
        : copy(main, to),
    explainDelay: () =>
      Promise.resolve(
        `the disk that holds ${shortPath(name)} is slow, or another program has locked the file`,
      ),
  };
}

/** Fills an empty SQLite file with these documents. The caller syncs it. */
export function writeSqlite(file: string, pages: AsyncIterable<Write[]>): Promise<void> {
  return withConnection(file, undefined, async (connection) => {
    await connection.ask({ exec: `PRAGMA synchronous = OFF; ${sql.TABLES}` });
    for await (const page of pages) await connection.ask(transactionOf(page));
  });
}

/** Every document of a SQLite file, a page at a time. */
export async function* readSqlite(file: string): AsyncGenerator<Write[]> {
  const connection = threadConnection(file, "mode=ro");
  try {
    for (let values = ["", ""]; ;) {
      const rows = await connection.ask<(Row & { collection: string })[]>({
        all: sql.PAGE,
        values,
      });
      const last = rows.at(-1);
      if (!last) return;
      yield rows.map((row) => ({ collection: row.collection, key: row.key, row }));
      values = [last.collection, last.key];
    }
  } finally {
    await connection.close();
  }
}
