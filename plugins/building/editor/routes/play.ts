import { z, type Context } from "runo";
import { Playtests } from "../playtests.ts";
import { EditorSite } from "../site.ts";

/** Adds the routes of the play pane. */
export function addPlayRoutes(ctx: Context): void {
  const site = ctx.create(EditorSite);
  const playtests = ctx.create(Playtests);

  site.get("play", (param, { name }) => playtests.stateOf(name, Number(param("from"))));
  site.post(
    "play/start",
    z.object({ room: z.string().optional(), quest: z.string().optional() }),
    (where, { name }) => playtests.start(name, where),
  );
  site.post("play/line", z.object({ line: z.string().max(2000) }), ({ line }, { name }) =>
    playtests.type(name, line),
  );
  site.post("play/stop", z.object({}), (_, { name }) => playtests.stop(name));
}
