import { join } from "node:path";
import { RunoError, type Context } from "runo";
import type { Database } from "./database.ts";
import { postgresDatabase } from "./postgres/database.ts";
import { identityOf } from "./postgres/identity.ts";
import { closePostgres, openPostgres } from "./postgres/open.ts";
import type { Settings } from "./settings.ts";
import { sqliteDatabase } from "./sqlite/database.ts";
import { closeSqlite, openFile, openMemory } from "./sqlite/open.ts";
import { verifyFile } from "./sqlite/verify.ts";

/** The players in the game were loaded from the first database, and would overwrite another. */
function refuseChange(ctx: Context, place: string): void {
  if (ctx.keep("place", () => place) === place) return;
  throw new RunoError({
    code: "CONFIG_BAD_SETTING",
    setting: [],
    cause: "the database cannot be changed while the game runs.",
    remedy: "Restart it.",
  });
}

/** Opens the database that the settings name. The connection is kept; the code around it is each version's own. */
export async function openDatabase(ctx: Context<Settings>): Promise<Database> {
  const { url, shared, durability, memory } = ctx.config;
  const { checking, dataDir } = ctx.game;
  const file = ctx.config.file ?? (url || memory ? undefined : join(dataDir, "game.db"));
  refuseChange(ctx, url ? `${url} ${shared}` : (file ?? ""));

  if (url && !checking) {
    const open = () => openPostgres(url, shared ? "shared" : "alone", identityOf(dataDir));
    return postgresDatabase(await ctx.keep("postgres", open, closePostgres));
  }
  // It is reported rather than thrown, so that `runo check` goes on to the other plugins.
  if (file && checking)
    ctx.onSettle(() => verifyFile(file).catch((error: RunoError) => ctx.log.error(error.message)));
  const open = () =>
    file && !checking ? openFile(file, (text) => ctx.log.warn(text)) : openMemory();
  return sqliteDatabase(await ctx.keep("sqlite", open, closeSqlite), durability);
}
