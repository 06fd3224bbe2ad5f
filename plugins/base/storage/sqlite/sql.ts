/** The version of the tables, kept in SQLite's `user_version`. */
export const FORMAT = 1;
/** Without row ids a collection's documents lie together, so a commit of many touches few pages. */
export const TABLES = `
  CREATE TABLE documents (
    collection TEXT NOT NULL, key TEXT NOT NULL, version INTEGER NOT NULL, json TEXT NOT NULL,
    PRIMARY KEY (collection, key)
  ) WITHOUT ROWID;
  CREATE INDEX documents_by_version ON documents (collection, version);
  PRAGMA user_version = ${FORMAT};`;

/** On macOS a plain `fsync` leaves the data in the drive's cache. Other systems ignore these. */
export const FULL_SYNC = "PRAGMA fullfsync = ON; PRAGMA checkpoint_fullfsync = ON";

/**
 * In WAL mode a connection holds a shared lock for as long as it is open, so the exclusive lock
 * can be had only if nobody else has the file. It is given back, to let backups and checks read.
 */
export const CLAIM = `
  PRAGMA journal_mode = WAL; SELECT 1 FROM sqlite_schema WHERE 0;
  PRAGMA locking_mode = EXCLUSIVE; BEGIN IMMEDIATE; COMMIT;
  PRAGMA locking_mode = NORMAL; BEGIN IMMEDIATE; COMMIT;`;

/** Sorts after every key that starts with what comes before it. */
export const LAST = "\u{10ffff}";

const ROW =
  "CAST(key AS BLOB) AS key, CAST(version AS INTEGER) AS version, CAST(json AS BLOB) AS json";
const FROM = "FROM documents WHERE collection = ?";
const IN_RANGE = `${FROM} AND key >= ? AND key < ? AND key NOT IN (SELECT value FROM json_each(?))`;
export const GET = `SELECT ${ROW} ${FROM} AND key = ?`;
export const LIST = `SELECT ${ROW} ${IN_RANGE} ORDER BY documents.key LIMIT ?`;
export const COUNT = `SELECT count(*) AS count ${IN_RANGE}`;
export const NEXT_VERSION = `SELECT ${ROW} ${FROM} AND version > ? ORDER BY documents.version LIMIT 1`;
export const EVERYTHING = `SELECT CAST(collection AS BLOB) AS collection, ${ROW} FROM documents`;
export const PAGE = `${EVERYTHING} WHERE (collection, key) > (?, ?)
  ORDER BY documents.collection, documents.key LIMIT 1000`;
export const HAS_TABLES = "SELECT 1 FROM sqlite_schema WHERE name = 'documents'";
export const INTEGRITY =
  "SELECT CAST(integrity_check AS BLOB) AS verdict FROM pragma_integrity_check(1)";

export const REMOVE = `DELETE ${FROM} AND key = ?`;
/** Naming the version in SET would rewrite its index too, so `PUT` is left only what this misses. */
export const REWRITE =
  "UPDATE documents SET json = ?4 WHERE collection = ?1 AND key = ?2 AND version = ?3";
export const PUT = `INSERT INTO documents VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE
  SET version = excluded.version, json = excluded.json WHERE version <> excluded.version`;
export const CREATE = "INSERT INTO documents VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING";
export const REPLACE =
  "UPDATE documents SET version = ?3, json = ?4 WHERE collection = ?1 AND key = ?2 AND json = ?5";
