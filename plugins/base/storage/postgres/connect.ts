import type { Client } from "pg";
import { RunoError } from "runo";

/** The server ends a statement after this long. The game gives up on the connection a little later. */
const STATEMENT_MS = 10_000;

/** They are set after connecting, because PgBouncer refuses them as start-up parameters. */
const SESSION = `
  SET statement_timeout = ${STATEMENT_MS};
  SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3`;

async function dial(url: string): Promise<Client> {
  const { Client } = await import("pg");
  const client = new Client({
    connectionString: url,
    connectionTimeoutMillis: 3000,
    query_timeout: STATEMENT_MS + 2000,
    keepAlive: true,
  });
  // A broken connection also fails the next query, which is where it is dealt with.
  await client
    .on("error", Boolean)
    .connect()
    .catch((error: unknown) => {
      // A name with several addresses, such as localhost, fails with an error that has no message.
      throw error instanceof AggregateError ? error.errors[0] : error;
    });
  return client;
}

/** Closes a connection without waiting for a server that may never answer. */
export async function disconnect(client: Client): Promise<void> {
  const timer = setTimeout(() => client.connection.stream.destroy(), 1000);
  await client.end().catch(() => {});
  clearTimeout(timer);
}

/** Connects, and runs `prepare`. If that fails, the connection is closed. */
export async function connect(
  url: string,
  prepare: (client: Client) => Promise<void> = async () => {},
): Promise<Client> {
  const client = await dial(url);
  try {
    await client.query(SESSION);
    await prepare(client);
    return client;
  } catch (error) {
    await disconnect(client);
    throw error;
  }
}

const unsuitable = (cause: string, remedy: string) =>
  new RunoError({ code: "DATA_UNSUITABLE", setting: ["url"], cause, remedy });

async function backendOf(client: Client) {
  const { rows } = await client.query<{ pid: number; encoding: string }>(
    "SELECT pg_backend_pid() AS pid, current_setting('server_encoding') AS encoding",
  );
  return rows[0];
}

/** Refuses a server that cannot hold a game. It sets nothing, which a pool would pass on to other programs. */
export async function checkServer(url: string): Promise<void> {
  const one = await dial(url);
  let other: Client | undefined;
  try {
    const first = await backendOf(one);
    if (first?.encoding !== "UTF8")
      throw unsuitable(
        `the database's encoding is ${first?.encoding}, and Runo needs UTF8.`,
        'Make one with "createdb --encoding UTF8 --template template0".',
      );
    // A pool that lends a backend for one transaction gives two clients the same, or one client two.
    other = await dial(url);
    if ((await backendOf(one))?.pid !== first.pid || (await backendOf(other))?.pid === first.pid)
      throw unsuitable(
        "this address is a pool in transaction or statement mode, such as PgBouncer, where the lock that keeps a second game out cannot be held.",
        "Connect to PostgreSQL itself, or use pool_mode = session.",
      );
  } finally {
    await disconnect(one);
    if (other) await disconnect(other);
  }
}
