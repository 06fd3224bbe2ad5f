import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Engine, RunoError, type Context } from "runo";
import type { Database } from "./database.ts";
import type { Journal } from "./journal.ts";
import { fillPostgres } from "./postgres.ts";
import { readSqlite } from "./sqlite.ts";

/** Adds `runo ctl backup` and `runo ctl copy-data`. */
export function addCopyVerbs(ctx: Context, database: Database, journal: Journal): void {
  const engine = ctx.use(Engine);
  const stampedFile = () =>
    join(
      ctx.game.dataDir,
      "backups",
      `${new Date(ctx.now()).toISOString().replaceAll(":", "-")}.db`,
    );

  /** The file has its final name only once it is whole. */
  async function backUp(file: string): Promise<string> {
    if (existsSync(file))
      throw new RunoError({
        code: "FILE_EXISTS",
        cause: `${file} already exists.`,
        remedy: "Name a new file.",
      });
    // When the disk is full, a copy of what is committed is wanted all the more.
    await journal.flush().catch(() => {});
    const partial = `${file}.partial`;
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    closeSync(openSync(partial, "w", 0o600));
    try {
      await database.backup(partial);
      renameSync(partial, file);
      return file;
    } finally {
      rmSync(partial, { force: true });
    }
  }

  engine.addVerb({
    usage: "backup [file]",
    help: "Copy the game's data to a new SQLite file; by default in the backups folder of dataDir.",
    run: async ([given], { cwd }) =>
      `Backed up to ${await backUp(given ? resolve(cwd, given) : stampedFile())}`,
  });
  engine.addVerb({
    usage: "copy-data <postgres-url or file>",
    help: "Copy the game's data to an empty PostgreSQL database, or to a new SQLite file.",
    async run([target = ""], { cwd }) {
      if (!/^postgres(ql)?:\/\//.test(target))
        return `Copied to ${await backUp(resolve(cwd, target))}`;
      const snapshot = await backUp(`${stampedFile()}.copy`);
      try {
        return `Copied ${await fillPostgres(target, readSqlite(snapshot))} documents.`;
      } finally {
        rmSync(snapshot);
      }
    },
  });
}
