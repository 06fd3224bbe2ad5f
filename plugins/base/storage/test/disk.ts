import { readFileSync, writeFileSync } from "node:fs";
import { withConnection } from "../sqlite/connection.ts";

const PAGE_SIZE = 4096;

/** Runs a query on a file through a connection of its own. */
export const select = (file, sql) =>
  withConnection(file, undefined, (db) => db.ask({ all: sql, values: [] }));

export const exec = (file, sql) => withConnection(file, undefined, (db) => db.ask({ exec: sql }));

/** Makes every write of a document fail, and returns the way to end that. */
export async function fillDisk(file) {
  await exec(
    file,
    "CREATE TRIGGER no_room BEFORE INSERT ON documents BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END",
  );
  return () => exec(file, "DROP TRIGGER no_room");
}

/** The numbers of the pages that hold documents. */
export const pagesOf = async (file) =>
  (await select(file, "SELECT pageno FROM dbstat WHERE name LIKE 'documents%'")).map(
    ({ pageno }) => pageno,
  );

export const zeroPage = (file, page) =>
  writeFileSync(file, readFileSync(file).fill(0, (page - 1) * PAGE_SIZE, page * PAGE_SIZE));
