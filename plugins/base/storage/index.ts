import { definePlugin } from "runo";
import { Storage } from "./api.ts";
import { addCopyVerbs } from "./backup.ts";
import { openCollection } from "./collection.ts";
import { DelayMonitor } from "./delays.ts";
import { commitLast, emptyBacklog, Journal } from "./journal.ts";
import { openDatabase } from "./open.ts";
import { watchServer } from "./ping.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "storage",
  description: "Durable, versioned documents for every plugin, in SQLite or PostgreSQL.",
  provides: [Storage],
  config: settings,
  timeout: 60_000,

  async init(ctx) {
    const database = await openDatabase(ctx);
    const backlog = ctx.keep("backlog", emptyBacklog, (kept) => commitLast(kept, database));
    const delays = new DelayMonitor(ctx, database);
    const journal = new Journal(ctx, backlog, database, delays);
    const watched = delays.around(database);
    const isReachable = watchServer(ctx, database);

    ctx.provide(Storage, (user) => ({
      collection: (name, versioning = {}) =>
        openCollection(user, name, versioning, watched, journal),
      flush: () => journal.flush(),
      progress: backlog.progress,
      isHealthy: () => !backlog.progress.failing && !delays.isStuck && isReachable(),
      fence: database.fence,
    }));
    addCopyVerbs(ctx, database, journal);
  },
});
