import { definePlugin, Engine, RunoError, z } from "runo";
import { Accounts } from "runo/accounts";
import { Characters } from "runo/characters";
import { Cluster } from "runo/cluster";
import { Rooms } from "runo/rooms";
import { Portals, Sessions, Transfers, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { World } from "runo/world";
import { Arrivals } from "./arrivals.ts";
import { Departures } from "./departures.ts";
import { sharePresence } from "./presence.ts";
import { RemoteSessions } from "./remote-sessions.ts";
import { runZones } from "./zones.ts";

export default definePlugin({
  name: "cluster-world",
  description: "Makes this process a world node, which runs some of the zones.",
  requires: [Cluster, Storage, Sessions, Portals, Transfers, Views, Characters, World, Rooms],
  optional: [Accounts],
  config: z.object({
    zones: z
      .array(z.string())
      .default([])
      .describe("Zones that this node asks for. The others are shared out."),
  }),

  init(ctx) {
    const cluster = ctx.use(Cluster);
    const storage = ctx.use(Storage);
    const fence = () => {
      const { fence } = storage;
      if (fence) return fence;
      throw new RunoError({
        code: "CONFIG_BAD_SETTING",
        setting: [],
        cause: "a world node needs a shared PostgreSQL database.",
        remedy: 'Give storage a "url" and "shared: true".',
      });
    };
    if (!ctx.game.checking && !cluster.isLocal) fence();

    const remotes = ctx.create(RemoteSessions);
    ctx.create(Arrivals);
    const departures = ctx.create(Departures);
    sharePresence(ctx);

    cluster.serveAs({
      name: "world",
      prefers: ctx.config.zones,
      isHealthy: () => storage.isHealthy?.() ?? true,
      joining: (id) => fence().enlist(id),
      expel: ({ id }) =>
        fence()
          .expel(id)
          .then(() => true),
      revise: runZones(ctx),
      expelled() {
        // Its zones and players have moved on, and it can save nothing, so there is nothing to wind down.
        ctx.log.fatal(
          { code: "CLUSTER_EXPELLED" },
          "this node was silent past its lease and has been expelled; start it again",
        );
        ctx.use(Engine).stop("being expelled", { code: 1, save: false });
      },
    });

    ctx.onShutdown(async () => {
      remotes.draining = true;
      await cluster.leave(async () => {
        await departures.handOverAll();
        if (!cluster.isLocal) await fence().expel(cluster.id);
      });
    });
  },
});
