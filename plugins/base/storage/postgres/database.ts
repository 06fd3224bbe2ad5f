import type { QueryResultRow } from "pg";
import { codeOf, messageOf, RunoError } from "runo";
import type { Database, Row, Write } from "../database.ts";
import { writeSqlite } from "../sqlite/database.ts";
import { connect, disconnect } from "./connect.ts";
import { identityOf } from "./identity.ts";
import { closePostgres, openPostgres, ping, query, type Postgres } from "./open.ts";
import { BLOCKERS, COMMIT, ENLIST, IN_RANGE, SWAP } from "./sql.ts";

const PAGE = 1000;
const STATEMENT_TIMED_OUT = "57014";

async function* everything(url: string): AsyncGenerator<Write[]> {
  const client = await connect(url);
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
    await disconnect(client);
  }
}

async function explainDelay(url: string): Promise<string> {
  const client = await connect(url);
  try {
    const { rows } = await client.query<{ pid: number; program: string }>(BLOCKERS);
    const names = rows.map(({ pid, program }) => `${pid}${program ? ` (${program})` : ""}`);
    return names.length > 0
      ? `the game's data is locked by PostgreSQL backend ${names.join(", ")}`
      : "PostgreSQL is slow, or the connection to it is lost";
  } finally {
    await disconnect(client);
  }
}

const expelled = (shared: boolean) =>
  new RunoError({
    code: "DATA_FENCED",
    ...(shared
      ? { cause: "this process has been expelled from the cluster, and may not write." }
      : {
          cause:
            "another game has used the database since this one started, so this one may not write.",
          remedy: "Restart it.",
        }),
  });

export function postgresDatabase(postgres: Postgres): Database {
  /** Reads are tried twice, as the first may find its connection dead. */
  const read = <R extends QueryResultRow>(text: string, ...values: unknown[]) =>
    query<R>(postgres, "read", text, values).catch((error: unknown) => {
      if (codeOf(error) === STATEMENT_TIMED_OUT) throw error;
      return query<R>(postgres, "read", text, values);
    });
  const write = async (text: string, ...values: unknown[]) => {
    const [result] = await query<{ ok: boolean; swapped?: boolean }>(postgres, "write", text, [
      postgres.writer ?? null,
      ...values,
    ]);
    if (!result?.ok) throw expelled(postgres.shared);
    return result;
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
    list: (collection, { prefix = "", after, limit }, except) =>
      read<Row>(
        `SELECT key, version, json ${IN_RANGE} AND ($4::text IS NULL OR key > $4) ORDER BY key LIMIT $5`,
        collection,
        prefix,
        except,
        after ?? null,
        limit ?? null,
      ),
    count: async (collection, prefix, except) =>
      Number(
        (
          await read<{ count: string }>(`SELECT count(*) ${IN_RANGE}`, collection, prefix, except)
        )[0]?.count,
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
    explainDelay: () =>
      explainDelay(postgres.url).catch(
        (error: unknown) => `PostgreSQL cannot be reached: ${messageOf(error)}`,
      ),
    ping: () => ping(postgres),
    fence: postgres.shared
      ? {
          async enlist(writer) {
            await query(postgres, "write", ENLIST, [writer]);
            postgres.writer = writer;
          },
          expel: async (writer) =>
            void (await query(postgres, "write", "DELETE FROM runo_writers WHERE id = $1", [
              writer,
            ])),
        }
      : undefined,
  };
}

/** Fills an empty PostgreSQL database, all or nothing, and counts the documents. */
export async function fillPostgres(url: string, pages: AsyncIterable<Write[]>): Promise<number> {
  const postgres = await openPostgres(url, "copy", identityOf());
  const database = postgresDatabase(postgres);
  const run = (text: string) => query(postgres, "write", text);
  try {
    if ((await run("SELECT FROM runo_documents LIMIT 1")).length > 0) {
      throw new RunoError({
        code: "DATA_IN_USE",
        cause: "that database already holds a game.",
        remedy: "Name an empty one.",
      });
    }
    let count = 0;
    await run("BEGIN");
    const { client } = postgres.connections.write;
    // A new connection would be outside the transaction, and leave half a game.
    const checkConnection = () => {
      if (postgres.connections.write.client !== client)
        throw new Error("the connection to PostgreSQL was lost, and nothing was copied");
    };
    for await (const page of pages) {
      checkConnection();
      await database.commit(page);
      count += page.length;
    }
    checkConnection();
    await run("COMMIT");
    return count;
  } finally {
    await closePostgres(postgres);
  }
}
