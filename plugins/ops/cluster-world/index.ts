import { definePlugin, RunoError, z } from "runo";
import { Accounts } from "runo/accounts";
import { Characters } from "runo/characters";
import { Cluster } from "runo/cluster";
import { Rooms } from "runo/rooms";
import { Portals, Sessions, Transfers, Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { World } from "runo/world";
import { receiveGuests } from "./arrivals.ts";
import { sendGuestsOn } from "./departures.ts";
import { Guests } from "./guests.ts";
import { shareRoster } from "./roster.ts";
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
    const fence = () => {
      const { fence } = ctx.use(Storage);
      if (fence) return fence;
      throw new RunoError({
        code: "CONFIG_BAD_SETTING",
        setting: [],
        cause: "a world node needs a shared PostgreSQL database.",
        remedy: 'Give storage a "url" and "shared: true".',
      });
    };
    if (!ctx.game.checking) fence();

    let draining = false;
    const guests = new Guests(ctx);
    receiveGuests(ctx, guests, () => draining);
    const handOverAll = sendGuestsOn(ctx, guests, () => draining);
    shareRoster(ctx);

    cluster.serveAs({
      name: "world",
      prefers: ctx.config.zones,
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
        process.exit(1);
      },
    });

    ctx.onShutdown(async () => {
      draining = true;
      await cluster.leave(async () => {
        await handOverAll();
        await fence().expel(cluster.id);
      });
    });
  },
});
