// The only file that knows the driver. It is JavaScript because a worker thread loads it uncompiled.
import { createRequire } from "node:module";

function loadDriver() {
  try {
    return createRequire(import.meta.url)("libsql");
  } catch (error) {
    throw Object.assign(new Error(error.message.split("\n")[0]), { code: "NO_DRIVER" });
  }
}

export function connect(location) {
  let db;
  const statements = new Map();
  const prepared = (sql) => statements.get(sql) ?? statements.set(sql, db.prepare(sql)).get(sql);

  function transaction(steps) {
    let changes = 0;
    prepared("BEGIN IMMEDIATE").run([]);
    try {
      for (const { sql, rows } of steps)
        for (const values of rows) changes += prepared(sql).run(values).changes;
      prepared("COMMIT").run([]);
      return changes;
    } catch (error) {
      // After some errors, such as a full disk, SQLite has rolled back by itself.
      if (db.inTransaction) db.exec("ROLLBACK");
      throw error;
    }
  }

  return (request) => {
    db ??= new (loadDriver())(location);
    if ("exec" in request) return db.exec(request.exec);
    if ("get" in request) return prepared(request.get).get(request.values);
    if ("all" in request) return prepared(request.all).all(request.values);
    return transaction(request.transaction);
  };
}
