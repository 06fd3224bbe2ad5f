import { inject, plain, PluginContext, Registry, singleton, type Text } from "runo";
import type { Link } from "runo/client";
import { Views } from "runo/sessions";
import { html, type Html } from "runo/web";
import type { SiteLink } from "./api.ts";
import { LOGO_PATH, STYLE_PATH } from "./assets.ts";
import type { WebsiteContext } from "./settings.ts";
import { websiteViews, type Wording } from "./views.ts";

const entryOf = ({ path, title }: SiteLink): [string, string] => [
  path,
  typeof title === "string" ? title : plain(title()),
];

/** The header, menu and footer around every page. */
@singleton()
export class Layout {
  readonly added = new Registry<SiteLink>();
  readonly views: Wording;

  constructor(
    @inject(PluginContext) private readonly ctx: WebsiteContext,
    @inject(Views) views: Views | undefined,
  ) {
    this.views = views?.of(websiteViews) ?? websiteViews.standard;
  }

  links(): Link[] {
    // The site's own come first, whichever plugins started before it.
    const own = this.added.all.filter(({ owner }) => owner === this.ctx);
    const entries = [...own, ...this.added.all].map(({ value }) => entryOf(value));
    const added = Object.fromEntries(entries);
    return Object.entries<string | false>({
      "/": plain(this.views.playLink()),
      ...added,
      ...this.ctx.config.menu,
    }).flatMap(([path, title]) => (title === false ? [] : { path, title }));
  }

  frame(title: Text, content: Html, at = ""): Html {
    const { logo, tagline, footer } = this.ctx.config;
    const { name } = this.ctx.game;
    const entry = ({ path, title }: Link) =>
      html`<a href="${path}" aria-current="${`${at}/`.startsWith(`${path}/`) ? "page" : "false"}"
        >${title}</a
      >`;
    return html`<!doctype html>
      <html lang="${plain(this.views.language())}">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          ${tagline && html`<meta name="description" content="${tagline}" />`}
          <title>${plain(title)} · ${name}</title>
          <link rel="icon" href="${logo ? LOGO_PATH : "data:,"}" />
          <link rel="stylesheet" href="${STYLE_PATH}" />
        </head>
        <body>
          <header>
            <a class="brand" href="/about"
              >${logo && html`<img src="${LOGO_PATH}" alt="" />`}${name}</a
            >
            <nav aria-label="${plain(this.views.menu())}">${this.links().map(entry)}</nav>
          </header>
          <main>
            <h1>${plain(title)}</h1>
            ${content}
          </main>
          ${footer && html`<footer>${footer}</footer>`}
        </body>
      </html>`;
  }
}
