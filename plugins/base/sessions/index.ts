import { definePlugin, Reloaded, plain, z } from "runo";
import { Storage } from "runo/storage";
import { Portals, Sessions, Transfers, Views, type Conn } from "./api.ts";
import { Loop } from "./loop.ts";
import { viewsService } from "./overrides.ts";
import { Pager, pagerController } from "./pager.ts";
import { portalsService } from "./portals.ts";
import { sessionsService } from "./sessions.ts";
import { emptyState } from "./state.ts";
import { transfersService } from "./transfers.ts";
import { sessionViews } from "./views.ts";

export default definePlugin({
  name: "sessions",
  description: "One ordered loop for each connection, with controllers and views.",
  optional: [Storage],
  provides: [Sessions, Portals, Views, Transfers],
  config: z.object({
    loginTimeout: z
      .int()
      .min(1)
      .default(600_000)
      .describe("Milliseconds that a connection may take to log in."),
  }),

  init(ctx) {
    ctx.provide(Views, viewsService(ctx));
    const views = ctx.use(Views).of(sessionViews);
    const state = ctx.state("sessions", emptyState);
    const loop = new Loop(ctx, state);
    const { outbox } = loop;
    ctx.provide(Portals, portalsService(ctx, state, loop));
    ctx.provide(Sessions, sessionsService(state, loop));
    ctx.provide(Transfers, transfersService(ctx, state, loop));

    const passOn = ({ session: { id }, isFollowUp }: Conn, line: string) =>
      loop.with(id, (session) => loop.requeue(session, { line, isFollowUp }));
    ctx.use(Sessions).addController(Pager, pagerController(views, passOn));

    // A portal or a controller may have been switched off under its sessions.
    ctx.on(Reloaded, () => {
      for (const session of state.sessions.values()) {
        const missing = session.frames.findIndex(
          ({ controller }) => !loop.controllers.get(controller),
        );
        if (!outbox.portals.get(session.portal)) loop.end(session);
        else if (missing === 0) loop.end(session, plain(views.unavailable()));
        else if (missing > 0) loop.unwind(session, missing);
      }
    });

    ctx.onShutdown(async () => {
      const farewell = plain(views.shuttingDown());
      for (const session of state.sessions.values()) loop.end(session, farewell);
      outbox.flush();
      await ctx
        .maybe(Storage)
        ?.flush()
        .catch(() => outbox.unsaved.abandon(farewell));
    });
  },
});
