// The only file that knows the driver. It is JavaScript because a worker thread loads it uncompiled.
import { createRequire } from "node:module";

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function loadDriver() {
  try {
    return createRequire(import.meta.url)("libsql");
  } catch (error) {
    throw Object.assign(new Error(error.message.split("\n")[0]), { code: "NO_DRIVER" });
  }
}

/** Turns a row's blobs into text. */
function decode(row) {
  try {
    for (const [name, value] of Object.entries(row))
      if (typeof value === "object" && value !== null) row[name] = utf8.decode(value);
    return row;
  } catch {
    throw Object.assign(new Error("it holds text that is not UTF-8"), { code: "SQLITE_CORRUPT" });
  }
}

function holdsJson(row) {
  try {
    JSON.parse(decode(row).json);
    return true;
  } catch {
    return false;
  }
}

export function connect(location) {
  let db;
  const statements = new Map();
  const prepared = (sql) => statements.get(sql) ?? statements.set(sql, db.prepare(sql)).get(sql);

  function transaction(steps) {
    let changes = 0;
    db.exec("BEGIN IMMEDIATE");
    try {
      for (const { sql, rows } of steps)
        for (const values of rows) changes += prepared(sql).run(values).changes;
      db.exec("COMMIT");
      return changes;
    } catch (error) {
      // After some errors, such as a full disk, SQLite has rolled back by itself.
      if (db.inTransaction) db.exec("ROLLBACK");
      throw error;
    }
  }

  function firstNotJson(sql) {
    let found;
    // A statement that is left unfinished would keep its read lock.
    for (const row of prepared(sql).iterate([])) if (!holdsJson(row)) found ??= row;
    return found;
  }

  return (request) => {
    db ??= new (loadDriver())(location);
    if ("exec" in request) return db.exec(request.exec);
    // After an error the driver's own `get` ignores new values, and so would answer for an old key.
    if ("get" in request) return prepared(request.get).all(request.values).map(decode)[0];
    if ("all" in request) return prepared(request.all).all(request.values).map(decode);
    if ("firstNotJson" in request) return firstNotJson(request.firstNotJson);
    return transaction(request.transaction);
  };
}
