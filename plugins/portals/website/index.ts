import { definePlugin, type Context } from "runo";
import { Characters, Perception } from "runo/characters";
import { LinksAsked } from "runo/client";
import { Cluster } from "runo/cluster";
import { HelpReader } from "runo/help";
import { Views } from "runo/sessions";
import { Web } from "runo/web";
import { addAboutPage } from "./about.ts";
import { Website } from "./api.ts";
import { addAssets } from "./assets.ts";
import { addHelpPages } from "./help.ts";
import { Layout } from "./layout.ts";
import { settings } from "./settings.ts";
import { addWhoPage } from "./who.ts";

export default definePlugin({
  name: "website",
  description: "Public pages about the game, its players and its help.",
  optional: [Web, Views, Characters, Perception, HelpReader, Cluster],
  provides: [Website],
  config: settings,

  init(ctx) {
    const layout = ctx.create(Layout);
    const web = ctx.maybe(Web);
    const websiteFor = (user: Context): Website => ({
      frame: (title, content, path) => layout.frame(title, content, path),
      addLink: (link) => void layout.added.add(user, link.path, link),
      addPage(method, path, render) {
        const remove = web?.route(
          method,
          path,
          async (request) => {
            const page = await render(request);
            return "content" in page
              ? { ...page, body: layout.frame(page.title, page.content, request.path) }
              : page;
          },
          { fallback: true },
        );
        if (remove) user.effect(remove);
      },
    });
    ctx.provide(Website, websiteFor);
    if (!web) return;

    const website = websiteFor(ctx);
    const [characters, perception, help] = [
      ctx.maybe(Characters),
      ctx.maybe(Perception),
      ctx.maybe(HelpReader),
    ];
    const { views } = layout;
    addAssets(ctx);
    addAboutPage(ctx, website, views);
    if (characters && perception) addWhoPage(website, views, characters, perception);
    if (help && perception) addHelpPages(website, views, help, perception.stranger);
    ctx.on(LinksAsked, (links) => links.push(...layout.links().filter(({ path }) => path !== "/")));
  },
});
