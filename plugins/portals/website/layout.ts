import { inject, PluginContext, Registry, singleton } from "runo";
import type { Link } from "runo/client";
import { html, type Html } from "runo/web";
import { LOGO_PATH, STYLE_PATH } from "./assets.ts";
import type { WebsiteContext } from "./settings.ts";

/** The header, menu and footer around every page. */
@singleton()
export class Layout {
  readonly added = new Registry<Link>();

  constructor(@inject(PluginContext) private readonly ctx: WebsiteContext) {}

  links(): Link[] {
    const added = Object.fromEntries(this.added.all.map(({ value }) => [value.path, value.title]));
    return Object.entries<string | false>({
      "/": "Play",
      ...added,
      ...this.ctx.config.menu,
    }).flatMap(([path, title]) => (title === false ? [] : { path, title }));
  }

  frame(title: string, content: Html, at = ""): Html {
    const { logo, tagline, footer } = this.ctx.config;
    const { name } = this.ctx.game;
    const entry = ({ path, title }: Link) =>
      html`<a href="${path}" aria-current="${`${at}/`.startsWith(`${path}/`) ? "page" : "false"}"
        >${title}</a
      >`;
    return html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          ${tagline && html`<meta name="description" content="${tagline}" />`}
          <title>${title} · ${name}</title>
          <link rel="icon" href="${logo ? LOGO_PATH : "data:,"}" />
          <link rel="stylesheet" href="${STYLE_PATH}" />
        </head>
        <body>
          <header>
            <a class="brand" href="/about"
              >${logo && html`<img src="${LOGO_PATH}" alt="" />`}${name}</a
            >
            <nav aria-label="Site">${this.links().map(entry)}</nav>
          </header>
          <main>
            <h1>${title}</h1>
            ${content}
          </main>
          ${footer && html`<footer>${footer}</footer>`}
        </body>
      </html>`;
  }
}
