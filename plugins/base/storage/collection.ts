import { RunoError, toJson, upgrade, type Context, type Versioning } from "runo";
import type { Collection } from "./api.ts";
import { compareKeys, type Database, type Row } from "./database.ts";
import { documentName, rowOf, type Journal } from "./journal.ts";

const LONGEST_KEY = 512;

function checkKey(key: string): string {
  if (typeof key === "string" && key.length <= LONGEST_KEY && !/[\0\p{Surrogate}]/u.test(key))
    return key;
  throw new RunoError({
    code: "DATA_BAD_KEY",
    cause: `a key must be text of at most ${LONGEST_KEY} characters, with no NUL.`,
  });
}

const keysOf = (writes: readonly { key: string }[]) => writes.map(({ key }) => key);

export function openCollection<T>(
  owner: Context,
  name: string,
  versioning: Versioning<T>,
  database: Database,
  journal: Journal,
): Collection<T> {
  const collection = `${owner.name}/${name}`;
  const { version = 1 } = versioning;
  const info = { collection, version, owner };
  const read = (row: Row): T =>
    upgrade(
      `"${row.key}" in collection ${collection}`,
      { version: row.version, data: JSON.parse(row.json) },
      versioning,
    );

  const jsonOf = (key: string, value: unknown) => toJson(value, documentName(collection, key));

  // Data that is too new, or a migration that fails, stops this code before it can write.
  let checked = false;
  owner.onSettle(async () => {
    if (!checked) (await database.samples(collection)).forEach(read);
    checked = true;
  });

  return {
    async get(key) {
      const staged = journal.staged(collection, checkKey(key));
      const row = staged ? rowOf(staged) : await database.get(collection, key);
      return row && read(row);
    },
    // Uncommitted writes are laid over the database's answer, so that no read waits for a commit.
    async list(range = {}) {
      const { prefix = "", after, limit } = range;
      const staged = journal.stagedUnder(collection, prefix);
      const fresh = staged
        .filter(({ key }) => after === undefined || compareKeys(key, after) > 0)
        .flatMap((write) => rowOf(write) ?? []);
      const rows = [...(await database.list(collection, range, keysOf(staged))), ...fresh];
      if (fresh.length > 0) rows.sort((a, b) => compareKeys(a.key, b.key));
      if (limit !== undefined && limit >= 0) rows.splice(limit);
      return rows.map((row) => ({ key: row.key, value: read(row) }));
    },
    async count(prefix = "") {
      const staged = journal.stagedUnder(collection, prefix);
      const fresh = staged.filter(({ content }) => content !== undefined);
      return fresh.length + (await database.count(collection, prefix, keysOf(staged)));
    },
    put(key, value, { lazy = false } = {}) {
      owner.checkpoint();
      const content = typeof value === "function" ? (value as () => T) : jsonOf(key, value);
      journal.stage({ info, key: checkKey(key), content }, lazy);
    },
    delete(key) {
      owner.checkpoint();
      journal.stage({ info, key: checkKey(key), content: undefined }, false);
    },
    async update(key, change) {
      for (;;) {
        if (journal.staged(collection, checkKey(key))) await journal.flush();
        const row = await database.get(collection, key);
        const value = change(row && read(row));
        if (value === undefined) return undefined;
        owner.checkpoint();
        const next = { key, version, json: jsonOf(key, value) };
        if (journal.staged(collection, key) || !(await database.swap(collection, row, next)))
          continue;
        owner.onRollback(() => journal.restore({ info, key }, row));
        return value;
      }
    },
  };
}
