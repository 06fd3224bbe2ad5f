import { join } from "node:path";
import { definePlugin, filePath, z } from "runo";
import { Storage } from "./api.ts";
import { addBackupVerb } from "./backup.ts";
import { openCollection } from "./collection.ts";
import { commitBacklog, emptyBacklog, Journal } from "./journal.ts";
import { IN_MEMORY, openSqlite, sqliteDatabase } from "./sqlite.ts";

export default definePlugin({
  name: "storage",
  description: "Durable, versioned documents for every plugin.",
  provides: [Storage],
  config: z.object({
    file: filePath().optional().describe("The SQLite file. The default is game.db in dataDir."),
    durability: z
      .enum(["power-loss", "crash"])
      .default("power-loss")
      .describe("What a commit must survive."),
  }),

  init(ctx) {
    const { durability } = ctx.config;
    const file = ctx.game.checking
      ? IN_MEMORY
      : (ctx.config.file ?? join(ctx.game.dataDir, "game.db"));
    const { connection, backlog } = ctx.keep(
      `sqlite:${file}`,
      () => ({ connection: openSqlite(file), backlog: emptyBacklog() }),
      (): Promise<void> => commitBacklog(backlog, database).finally(() => database.close()),
    );
    const database = sqliteDatabase(connection, durability);
    const journal = new Journal(ctx, backlog, database);

    ctx.provide(Storage, (user) => ({
      collection: (name, versioning = {}) =>
        openCollection(user, name, versioning, database, journal),
      flush: () => journal.flush(),
      progress: backlog.progress,
    }));
    addBackupVerb(ctx, database, journal);
  },
});
