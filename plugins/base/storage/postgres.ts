import type { Client, QueryResultRow } from "pg";
import { messageOf, RunoError } from "runo";
import type { Database, Row, Write } from "./database.ts";
import { COMMIT, FORMAT, IN_RANGE, SWAP, TABLES, USE_LOCK } from "./postgres-sql.ts";
import { writeSqlite } from "./sqlite.ts";

const PAGE = 1000;

/** One connection, made again when it breaks. It is kept through reloads. */
export interface Postgres {
  url: string;
  /** Whether other processes use the database too. */
  shared: boolean;
  client: Promise<Client> | undefined;
  /** Queries go one at a time, so a read never overtakes a write. */
  tail: Promise<unknown>;
  /** Once set, writes succeed only while the database lists this name. */
  writer: string | undefined;
}

export const postgresAt = (url: string, shared: boolean): Postgres => ({
  url,
  shared,
  client: undefined,
  tail: Promise.resolve(),
  writer: undefined,
});

async function dial(url: string): Promise<Client> {
  const { Client } = await import("pg");
  // The server gives up first, so that a statement cannot take effect long after its retry.
  const client = new Client({
    connectionString: url,
    connectionTimeoutMillis: 3000,
    statement_timeout: 10_000,
    query_timeout: 12_000,
    keepAlive: true,
  });
  // A broken connection also fails the next query, which is where it is dealt with.
  await client.on("error", Boolean).connect();
  return client;
}

async function open({ url, shared }: Postgres): Promise<Client> {
  const client = await dial(url);
  try {
    const {
      rows: [found],
    } = await client.query<{ locked: boolean; made: boolean }>(
      `SELECT pg_try_advisory_lock${shared ? "_shared" : ""}(${USE_LOCK}) AS locked, to_regclass('runo_format') IS NOT NULL AS made`,
    );
    if (!found?.locked) {
      const remedy = 'Stop it; or, for the nodes of a cluster, set "shared: true" on each.';
      throw new RunoError({
        code: "DATA_IN_USE",
        setting: ["url"],
        cause: "another process is using this database.",
        remedy,
      });
    }
    if (!found.made) await client.query(TABLES);
    const {
      rows: [format],
    } = await client.query<{ version: number }>("SELECT max(version) AS version FROM runo_format");
    if (format?.version === FORMAT) return client;
    const cause = `the database is in format ${format?.version}, and this Runo knows only format ${FORMAT}.`;
    throw new RunoError({
      code: "DATA_TOO_NEW",
      setting: ["url"],
      cause,
      remedy: "Run the newer Runo. The data is untouched.",
    });
  } catch (error) {
    await client.end();
    throw error;
  }
}

function query<R extends QueryResultRow>(
  postgres: Postgres,
  text: string,
  values: unknown[] = [],
): Promise<R[]> {
  const result = postgres.tail.then(async () => {
    try {
      return (await (await (postgres.client ??= open(postgres))).query<R>(text, values)).rows;
    } catch (error) {
      void hangUp(postgres);
      throw error;
    }
  });
  postgres.tail = result.catch(() => {});
  return result;
}

async function hangUp(postgres: Postgres): Promise<void> {
  const { client } = postgres;
  postgres.client = undefined;
  await client?.then((each) => each.end()).catch(() => {});
}

/** Connects now, so that a wrong address stops the game from starting. The address may hold a password, so no error quotes it. */
export async function reach(postgres: Postgres): Promise<Postgres> {
  try {
    await query(postgres, "SELECT 1");
    return postgres;
  } catch (error) {
    if (error instanceof RunoError) throw error;
    throw new RunoError({
      code: "DATA_UNREADABLE",
      setting: ["url"],
      cause: `cannot use PostgreSQL: ${messageOf(error)}.`,
      remedy: "Check the address, and that the database exists.",
    });
  }
}

async function* everything(url: string): AsyncGenerator<Write[]> {
  const client = await dial(url);
  try {
    await client.query(
      "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; DECLARE all_rows CURSOR FOR SELECT * FROM runo_documents",
    );
    for (;;) {
      const { rows } = await client.query<Row & { collection: string }>(
        `FETCH ${PAGE} FROM all_rows`,
      );
      if (rows.length === 0) return;
      yield rows.map((row) => ({ collection: row.collection, key: row.key, row }));
    }
  } finally {
    await client.end();
  }
}

export function postgresDatabase(postgres: Postgres): Database {
  const ask = <R extends QueryResultRow>(text: string, ...values: unknown[]) =>
    query<R>(postgres, text, values);
  /** Reads are tried twice: the first after a restart of the server finds the old connection dead. */
  const read = <R extends QueryResultRow>(text: string, ...values: unknown[]) =>
    ask<R>(text, ...values).catch(() => ask<R>(text, ...values));
  const write = async (text: string, ...values: unknown[]) => {
    const [result] = await ask<{ ok: boolean; swapped?: boolean }>(
      text,
      postgres.writer ?? null,
      ...values,
    );
    if (result?.ok) return result;
    throw new RunoError({
      code: "DATA_FENCED",
      cause: "this process has been expelled from the cluster, and may not write.",
    });
  };

  return {
    get: async (collection, key) =>
      (
        await read<Row>(
          "SELECT key, version, json FROM runo_documents WHERE collection = $1 AND key = $2",
          collection,
          key,
        )
      )[0],
    list: (collection, { prefix = "", after, limit }) =>
      read<Row>(
        `SELECT key, version, json ${IN_RANGE} AND ($3::text IS NULL OR key > $3) ORDER BY key LIMIT $4`,
        collection,
        prefix,
        after ?? null,
        limit ?? null,
      ),
    count: async (collection, prefix) =>
      Number(
        (await read<{ count: string }>(`SELECT count(*) ${IN_RANGE}`, collection, prefix))[0]
          ?.count,
      ),
    samples: (collection) =>
      read<Row>(
        "SELECT DISTINCT ON (version) key, version, json FROM runo_documents WHERE collection = $1 ORDER BY version",
        collection,
      ),
    async commit(writes) {
      const column = (pick: (write: Write) => unknown) => writes.map((each) => pick(each) ?? null);
      await write(
        COMMIT,
        column((each) => each.collection),
        column((each) => each.key),
        column((each) => each.row?.version),
        column((each) => each.row?.json),
      );
    },
    swap: async (collection, expected, row) =>
      (await write(SWAP, collection, row.key, row.version, row.json, expected?.json ?? null))
        .swapped === true,
    backup: (file) => writeSqlite(file, everything(postgres.url)),
    close: () => postgres.tail.then(() => hangUp(postgres)),
    fence: postgres.shared
      ? {
          async enlist(writer) {
            await ask("INSERT INTO runo_writers VALUES ($1) ON CONFLICT DO NOTHING", writer);
            postgres.writer = writer;
          },
          expel: async (writer) =>
            void (await ask("DELETE FROM runo_writers WHERE id = $1", writer)),
        }
      : undefined,
  };
}

/** Fills an empty PostgreSQL database, all or nothing, and counts the documents. */
export async function fillPostgres(url: string, pages: Iterable<Write[]>): Promise<number> {
  const postgres = await reach(postgresAt(url, false));
  const database = postgresDatabase(postgres);
  try {
    if ((await query(postgres, "SELECT FROM runo_documents LIMIT 1")).length > 0) {
      throw new RunoError({
        code: "DATA_IN_USE",
        cause: "that database already holds a game.",
        remedy: "Name an empty one.",
      });
    }
    let count = 0;
    await query(postgres, "BEGIN");
    for (const page of pages) {
      await database.commit(page);
      count += page.length;
    }
    await query(postgres, "COMMIT");
    return count;
  } finally {
    await database.close();
  }
}
