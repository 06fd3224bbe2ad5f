import { join } from "node:path";
import { definePlugin, filePath, RunoError, z, type Context } from "runo";
import { Storage } from "./api.ts";
import { addCopyVerbs } from "./backup.ts";
import { openCollection } from "./collection.ts";
import type { Database } from "./database.ts";
import { commitBacklog, emptyBacklog, Journal } from "./journal.ts";
import { postgresAt, postgresDatabase, reach } from "./postgres.ts";
import { IN_MEMORY, openSqlite, sqliteDatabase } from "./sqlite.ts";

const config = z
  .object({
    file: filePath().optional().describe("The SQLite file. The default is game.db in dataDir."),
    durability: z
      .enum(["power-loss", "crash"])
      .default("power-loss")
      .describe("What a commit to SQLite must survive."),
    url: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "it must start with postgres://")
      .optional()
      .describe("A PostgreSQL database to use instead of SQLite."),
    shared: z
      .boolean()
      .default(false)
      .describe("Lets the nodes of a cluster use one PostgreSQL database."),
  })
  .refine(({ file, url }) => !(file && url), 'give "file" or "url", not both')
  .refine(({ shared, url }) => !shared || url, '"shared" needs a "url"');

/** The connection is kept; the code around it is each version's own. */
async function connect(ctx: Context<z.output<typeof config>>): Promise<Database> {
  const { url, shared, durability } = ctx.config;
  const file = ctx.game.checking
    ? IN_MEMORY
    : (ctx.config.file ?? join(ctx.game.dataDir, "game.db"));
  // The players in the game were loaded from the first database, and would overwrite another.
  const place = url ? `${url} ${shared}` : file;
  if (ctx.keep("place", () => place) !== place) {
    throw new RunoError({
      code: "CONFIG_BAD_SETTING",
      setting: [],
      cause: "the database cannot be changed while the game runs.",
      remedy: "Restart it.",
    });
  }
  if (!url || ctx.game.checking)
    return sqliteDatabase(
      ctx.keep(
        "sqlite",
        () => openSqlite(file),
        (db) => db.close(),
      ),
      durability,
    );
  return postgresDatabase(
    await ctx.keep(
      "postgres",
      () => reach(postgresAt(url, shared)),
      (kept) => postgresDatabase(kept).close(),
    ),
  );
}

export default definePlugin({
  name: "storage",
  description: "Durable, versioned documents for every plugin, in SQLite or PostgreSQL.",
  provides: [Storage],
  config,
  timeout: 20_000,

  async init(ctx) {
    const database = await connect(ctx);
    const backlog = ctx.keep("backlog", emptyBacklog, (kept) => commitBacklog(kept, database));
    const journal = new Journal(ctx, backlog, database);

    ctx.provide(Storage, (user) => ({
      collection: (name, versioning = {}) =>
        openCollection(user, name, versioning, database, journal),
      flush: () => journal.flush(),
      progress: backlog.progress,
      fence: database.fence,
    }));
    addCopyVerbs(ctx, database, journal);
  },
});
