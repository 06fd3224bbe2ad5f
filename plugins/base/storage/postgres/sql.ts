/** The version of the tables. */
export const FORMAT = 1;
/** Any fixed numbers: they name the locks on using the database, and on making its tables. */
export const USE_LOCK = 0x72756e6f;
const SETUP_LOCK = 0x72756e70;
export const TABLES = `
  SELECT pg_advisory_xact_lock(${SETUP_LOCK});
  CREATE TABLE IF NOT EXISTS runo_format (version integer PRIMARY KEY);
  INSERT INTO runo_format VALUES (${FORMAT}) ON CONFLICT DO NOTHING;
  CREATE TABLE IF NOT EXISTS runo_documents (
    collection text COLLATE "C", key text COLLATE "C", version integer NOT NULL, json text NOT NULL,
    PRIMARY KEY (collection, key)
  );
  CREATE INDEX IF NOT EXISTS runo_documents_by_version ON runo_documents (collection, version);
  CREATE TABLE IF NOT EXISTS runo_writers (id text PRIMARY KEY);`;

/**
 * Every write is one statement, so a process that is paused holds no lock. The share lock makes
 * `expel` wait for a write under way, and after `expel` this finds no row and nothing is written.
 */
const ALLOWED = `allowed AS MATERIALIZED (
  SELECT $1::text IS NULL OR EXISTS (SELECT FROM runo_writers WHERE id = $1 FOR SHARE) AS ok)`;
export const COMMIT = `WITH ${ALLOWED},
  writes AS (
    SELECT * FROM unnest($2::text[], $3::text[], $4::int[], $5::text[]) AS w (collection, key, version, json)
    WHERE (SELECT ok FROM allowed)),
  removed AS (
    DELETE FROM runo_documents d USING writes w
    WHERE w.json IS NULL AND d.collection = w.collection AND d.key = w.key),
  put AS (
    INSERT INTO runo_documents SELECT * FROM writes WHERE json IS NOT NULL ORDER BY collection, key
    ON CONFLICT (collection, key) DO UPDATE SET version = excluded.version, json = excluded.json)
  SELECT ok FROM allowed`;
export const SWAP = `WITH ${ALLOWED},
  made AS (
    INSERT INTO runo_documents SELECT $2, $3, $4, $5 WHERE $6::text IS NULL AND (SELECT ok FROM allowed)
    ON CONFLICT DO NOTHING RETURNING 1),
  changed AS (
    UPDATE runo_documents SET version = $4, json = $5
    WHERE collection = $2 AND key = $3 AND json = $6 AND (SELECT ok FROM allowed) RETURNING 1)
  SELECT ok, EXISTS (SELECT FROM made) OR EXISTS (SELECT FROM changed) AS swapped FROM allowed`;
export const IN_RANGE =
  "FROM runo_documents WHERE collection = $1 AND key >= $2 AND key < $2 || chr(1114111) AND key <> ALL ($3::text[])";
export const ENLIST = "INSERT INTO runo_writers VALUES ($1) ON CONFLICT DO NOTHING";

const ADVISORY_LOCKS = `pg_locks WHERE locktype = 'advisory' AND granted
  AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
export const TRY_IDENTITY = "SELECT pg_try_advisory_lock($1::int, $2::int) AS locked";
export const END_OLD_BACKEND = `SELECT pg_terminate_backend(pid) FROM ${ADVISORY_LOCKS}
  AND classid = $1::int::oid AND objid = $2::int::oid AND objsubid = 2`;
export const USE_LOCK_HOLDER = `SELECT pid FROM ${ADVISORY_LOCKS}
  AND classid = 0 AND objid = ${USE_LOCK} AND objsubid = 1`;

/** The backends that hold up a statement on the game's tables, and wait for nobody themselves. */
export const BLOCKERS = `SELECT DISTINCT blocker.pid, blocker.application_name AS program
  FROM pg_stat_activity waiter JOIN pg_stat_activity blocker ON blocker.pid = ANY (pg_blocking_pids(waiter.pid))
  WHERE waiter.datname = current_database() AND waiter.query LIKE '%runo\\_%'
    AND cardinality(pg_blocking_pids(blocker.pid)) = 0`;
