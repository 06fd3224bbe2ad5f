import { definePlugin, Reloaded, z } from "runo";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Sessions } from "runo/sessions";
import { Web } from "runo/web";
import { LinksAsked, type Link } from "./api.ts";
import { page } from "./page.ts";

export default definePlugin({
  name: "client",
  description: "Serves the page on which people play in a browser.",
  requires: [Web],
  optional: [Sessions, Characters, Commands],
  config: z.object({
    language: z
      .string()
      .regex(/^[a-z]{2,3}(-\w+)*$/i, "a language is like en or pt-BR")
      .default("en")
      .describe("The language of the game's text, which screen readers need to know."),
  }),

  init(ctx) {
    const web = ctx.use(Web);
    const bundle = web.bundle("/client", "browser/main.tsx");
    web.route("GET", "/", () => {
      const links: Link[] = [];
      ctx.emit(LinksAsked, links);
      return { body: page(ctx.game.name, ctx.config.language, bundle, links) };
    });

    const sessions = ctx.maybe(Sessions);
    if (!sessions) return;
    sessions.onData("Runo.Words", (conn) => {
      const character = ctx.maybe(Characters)?.get(conn.session.character ?? "");
      const commands = (character && ctx.maybe(Commands)?.list(character)) ?? [];
      conn.send("Runo.Words", [...new Set(commands.map(({ word }) => word))].sort());
    });

    // Without this, the panel of a plugin that is switched off would show its last data for ever.
    ctx.on(Reloaded, ({ stopped }) => {
      if (stopped.length === 0) return;
      const output = { data: { name: "Runo.Stopped", value: stopped } };
      for (const { id, portal } of sessions.all())
        if (portal === "websocket") sessions.send(id, output);
    });
  },
});
