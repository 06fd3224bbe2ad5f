import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import Sqlite from "libsql";
import pg from "pg";
import { scratch } from "../../support/game-process.ts";
import { startPostgres } from "../../support/servers.ts";

const everyRowOf = (table) => `SELECT collection, key, version, json FROM ${table} ORDER BY 1, 2`;

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}

/** Every document in a PostgreSQL database, read without Runo. */
export const rowsIn = async (url) => (await query(url, everyRowOf("runo_documents"))).rows;

/** For each kind of database, makes a copy of the one recorded in a folder. */
export const restore = {
  SQLite(recorded) {
    const dir = scratch({ "game.db": gunzipSync(readFileSync(join(recorded, "game.db.gz"))) });
    const file = join(dir, "game.db");
    const rows = () => {
      // A copy, since libsql may hold a file's lock for a while after it is closed.
      const copy = scratch();
      cpSync(dir, copy, { recursive: true });
      const database = new Sqlite(join(copy, "game.db"));
      const found = database.prepare(everyRowOf("documents")).all();
      database.close();
      return found;
    };
    return { settings: { file }, rows };
  },
  async PostgreSQL(recorded) {
    const { url } = await startPostgres();
    await query(url, readFileSync(join(recorded, "postgres.sql"), "utf8"));
    return { settings: { url }, rows: () => rowsIn(url) };
  },
};
