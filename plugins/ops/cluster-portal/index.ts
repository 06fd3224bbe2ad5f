import { definePlugin, Reloaded, z } from "runo";
import { Cluster } from "runo/cluster";
import { Portals } from "runo/sessions";
import { SessionRouter } from "./router.ts";

const notices = z.object({
  away: z.string().default("The world is catching its breath. What you type will run in a moment."),
  back: z.string().default("The world stirs again."),
  full: z.string().default("Too much input is waiting. The rest was dropped."),
  dropped: z
    .string()
    .default("The world keeps failing, so the lines that you had waiting were dropped."),
  shutdown: z.string().default("This way into the game is closing. Please connect again."),
});

export default definePlugin({
  name: "cluster-portal",
  description: "Makes this process a portal node, which holds players' connections.",
  requires: [Cluster],
  provides: [Portals],
  config: z.object({ notices: notices.prefault({}).describe("What players are told.") }),

  init(ctx) {
    const cluster = ctx.use(Cluster);
    const { notices } = ctx.config;
    const router = ctx.create(SessionRouter);

    ctx.provide(Portals, (user) => ({
      add(name, deliver) {
        router.portals.add(user, name, deliver);
        return router.portal(name);
      },
      accepting: () => router.portals.all.map(({ name }) => name),
    }));
    ctx.on(Reloaded, () =>
      router.hangUp(notices.shutdown, (portal) => !router.portals.get(portal)),
    );

    cluster.serveAs({
      name: "portal",
      // Only a node with the database can make sure that a world node writes no more.
      expel: ({ role }) => Promise.resolve(role === "portal"),
      expelled: () =>
        ctx.log.warn(
          "this node was silent past its lease; it joins again, and its players carry on",
        ),
    });
    ctx.onShutdown(() =>
      cluster.leave(() => Promise.resolve(router.hangUp(notices.shutdown, () => true))),
    );
  },
});
