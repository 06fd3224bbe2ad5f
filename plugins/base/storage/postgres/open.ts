import { randomUUID } from "node:crypto";
import type { Client, QueryResultRow } from "pg";
import { messageOf, RunoError } from "runo";
import { checkServer, connect, disconnect } from "./connect.ts";
import type { Identity } from "./identity.ts";
import * as sql from "./sql.ts";

/** How often, 50 ms apart, to look whether a lost connection's backend has ended. */
const TAKEOVER_TRIES = 100;

/** One connection, made again when it breaks. Its queries go one at a time. */
interface Connection {
  client: Client | undefined;
  tail: Promise<unknown>;
}

/** An open database. It is kept through reloads. */
export interface Postgres {
  url: string;
  /** Whether other processes use the database too. */
  shared: boolean;
  identity: Identity;
  /** Reads have a connection of their own, so that they do not queue behind a slow commit. */
  connections: Record<"read" | "write", Connection>;
  /** Once set, writes succeed only while the database lists this name. */
  writer: string | undefined;
  closed: boolean;
}

/**
 * The server may not know that our last connection is lost. Its backend then still holds our locks,
 * and would run a write that the network delivers late, over newer data. So it is ended first.
 */
async function takeOver(client: Client, { identity }: Postgres): Promise<void> {
  for (let tries = 0; tries < TAKEOVER_TRIES; tries++) {
    const { rows } = await client.query<{ locked: boolean }>(sql.TRY_IDENTITY, identity);
    if (rows[0]?.locked) return;
    await client.query(sql.END_OLD_BACKEND, identity);
    await client.query("SELECT pg_sleep(0.05)");
  }
  throw new Error("the backend of this game's lost connection has not ended yet");
}

async function lock(client: Client, { shared }: Postgres): Promise<void> {
  const attempt = `SELECT pg_try_advisory_lock${shared ? "_shared" : ""}(${sql.USE_LOCK}) AS locked`;
  // A backend that is ending lets go of its locks one by one.
  for (let tries = 0; tries < 3; tries++) {
    if ((await client.query<{ locked: boolean }>(attempt)).rows[0]?.locked) return;
    await client.query("SELECT pg_sleep(0.05)");
  }
  const [holder] = (await client.query<{ pid: number }>(sql.USE_LOCK_HOLDER)).rows;
  throw new RunoError({
    code: "DATA_IN_USE",
    setting: ["url"],
    cause: `another process is using this database${holder ? `, through backend ${holder.pid}` : ""}.`,
    remedy:
      'Stop it, or if it is gone, end that backend with pg_terminate_backend. For the nodes of a cluster, set "shared: true" on each.',
  });
}

async function prepareTables(client: Client): Promise<void> {
  const made = await client.query("SELECT WHERE to_regclass('runo_format') IS NOT NULL");
  if (made.rowCount === 0) await client.query(sql.TABLES);
  const [format] = (
    await client.query<{ version: number }>("SELECT max(version) AS version FROM runo_format")
  ).rows;
  if (format?.version === sql.FORMAT) return;
  throw new RunoError({
    code: "DATA_TOO_NEW",
    setting: ["url"],
    cause: `the database is in format ${format?.version}, and this Runo knows only format ${sql.FORMAT}.`,
    remedy: "Run the newer Runo. The data is untouched.",
  });
}

async function reconnect(postgres: Postgres, role: "read" | "write"): Promise<Client> {
  if (postgres.closed) throw new Error("the database is closed");
  const connection = postgres.connections[role];
  const client = await connect(postgres.url, async (fresh) => {
    if (role === "read") return;
    await takeOver(fresh, postgres);
    await lock(fresh, postgres);
    await prepareTables(fresh);
  });
  client.once("end", () => {
    if (connection.client === client) connection.client = undefined;
  });
  return (connection.client = client);
}

export function query<R extends QueryResultRow>(
  postgres: Postgres,
  role: "read" | "write",
  text: string,
  values: unknown[] = [],
): Promise<R[]> {
  const connection = postgres.connections[role];
  const result = connection.tail.then(async () => {
    const client = connection.client ?? (await reconnect(postgres, role));
    try {
      return (await client.query<R>(text, values)).rows;
    } catch (error) {
      connection.client = undefined;
      await disconnect(client);
      throw error;
    }
  });
  connection.tail = result.catch(() => {});
  return result;
}

/** It uses the writing connection, so that a game which has lost that takes its locks again at once. */
export async function ping(postgres: Postgres): Promise<void> {
  const ask = () => query(postgres, "write", "SELECT");
  // The first try may only find that an old connection is dead.
  await (postgres.connections.write.client ? ask().catch(ask) : ask());
}

export async function closePostgres(postgres: Postgres): Promise<void> {
  postgres.closed = true;
  for (const connection of Object.values(postgres.connections)) {
    await connection.tail;
    if (connection.client) await disconnect(connection.client);
  }
}

/**
 * A lock goes with its connection. If another game takes the database meanwhile, this one's players
 * are out of date, so each game that starts strikes the names of those that it could not run beside.
 */
async function enlistAlone(postgres: Postgres): Promise<void> {
  const rivals = postgres.shared ? "alone:%" : "%";
  await query(postgres, "write", "DELETE FROM runo_writers WHERE id LIKE $1", [rivals]);
  if (postgres.shared) return;
  postgres.writer = `alone:${randomUUID()}`;
  await query(postgres, "write", sql.ENLIST, [postgres.writer]);
}

/**
 * Connects now, so that a wrong address stops the game from starting. The address may hold a
 * password, so no error quotes it.
 */
export async function openPostgres(
  url: string,
  purpose: "alone" | "shared" | "copy",
  identity: Identity,
): Promise<Postgres> {
  const idle = (): Connection => ({ client: undefined, tail: Promise.resolve() });
  const postgres: Postgres = {
    url,
    shared: purpose === "shared",
    identity,
    connections: { read: idle(), write: idle() },
    writer: undefined,
    closed: false,
  };
  try {
    await checkServer(url);
    await (purpose === "copy" ? query(postgres, "write", "SELECT") : enlistAlone(postgres));
    return postgres;
  } catch (error) {
    await closePostgres(postgres);
    if (error instanceof RunoError) throw error;
    throw new RunoError({
      code: "DATA_UNREADABLE",
      setting: ["url"],
      cause: `cannot use PostgreSQL: ${messageOf(error)}.`,
      remedy: "Check the address, and that the database exists.",
    });
  }
}
