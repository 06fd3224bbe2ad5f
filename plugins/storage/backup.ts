import { closeSync, existsSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { Engine, RunoError, type Context } from "runo";
import type { Database } from "./database.ts";
import type { Journal } from "./journal.ts";

/** Adds `runo ctl backup`. A backup has its final name only once it is whole. */
export function addBackupVerb(ctx: Context, database: Database, journal: Journal): void {
  ctx.use(Engine).addVerb({
    usage: "backup [file]",
    help: "Copy the game's data to a new file; by default in the backups folder of dataDir.",
    async run([given], { cwd }) {
      const stamp = new Date(ctx.now()).toISOString().replaceAll(":", "-");
      const file = given ? resolve(cwd, given) : join(ctx.game.dataDir, "backups", `${stamp}.db`);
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
      } finally {
        rmSync(partial, { force: true });
      }
      return `Backed up to ${file}`;
    },
  });
}
