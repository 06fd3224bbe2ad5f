import { inject, PluginContext, singleton, type Context } from "runo";
import type { Notice, Visitor } from "runo/logins";
import { html, Web, type Bundle, type Html } from "runo/web";
import type { Panel } from "./api.ts";

const STAR = "M16 3l3 10 10 3-10 3-3 10-3-10-10-3 10-3z";
const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#e6bd6a"/><path d="${STAR}" fill="#10161f"/></svg>`;

export const HOME = "overview";
export const pathOf = (name: string): string => (name === HOME ? "/admin" : `/admin/${name}`);

/** What stands around a panel. */
export interface Frame {
  visitor: Visitor;
  panels: readonly Panel[];
  current: Panel;
  notice: Notice | undefined;
}

function menuOf({ panels, current }: Frame): Html[] {
  const groupOf = ({ group = "Game" }: Panel) => group;
  const link = ({ name, title }: Panel) =>
    html`<a href="${pathOf(name)}" aria-current="${name === current.name ? "page" : "false"}"
      >${title}</a
    >`;
  return [...new Set(panels.map(groupOf))].map(
    (group) =>
      html`<div role="group" aria-label="${group}">
        <span aria-hidden="true">${group}</span>
        ${panels.filter((panel) => groupOf(panel) === group).map(link)}
      </div>`,
  );
}

// prettier-ignore
const noticeOf = ({ tone, text }: Notice) =>
  html`<p role="${tone === "bad" ? "alert" : "status"}" class="notice verbatim ${tone}">${text}</p>`;

/** The dashboard's pages, apart from what is on them. */
@singleton()
export class Layout {
  readonly #game: string;
  readonly #bundle: Bundle;

  constructor(@inject(PluginContext) ctx: Context, @inject(Web) web: Web) {
    this.#game = ctx.game.name;
    this.#bundle = web.bundle("/admin/assets", "browser/main.ts");
  }

  /** A page for someone who may not be logged in. */
  alone(title: string, content: Html): Html {
    return this.#document(
      title,
      html`<main class="alone">
        ${this.#brand()}
        <h1>${title}</h1>
        ${content}
      </main>`,
    );
  }

  framed(frame: Frame, content: Html): Html {
    const { visitor, current, notice } = frame;
    return this.#document(
      current.title,
      html`<div class="dashboard">
        <header>
          <a class="skip" href="#panel">Skip the menu</a>
          ${this.#brand()}
          <form method="post" action="/admin/logout">
            <input type="hidden" name="token" value="${visitor.login.token}" />
            <span>${visitor.account.name}</span>
            <button>Log out</button>
          </form>
        </header>
        <nav aria-label="Panels">${menuOf(frame)}</nav>
        <main id="panel">
          <h1>${current.title}</h1>
          ${notice && noticeOf(notice)} ${content}
          <p class="aside">Times are in UTC.</p>
        </main>
      </div>`,
    );
  }

  #brand(): Html {
    return html`<p class="brand">
      <svg viewBox="0 0 32 32" aria-hidden="true"><path d="${STAR}" /></svg>
      <span>${this.#game}</span>
    </p>`;
  }

  #document(title: string, body: Html): Html {
    return html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <meta name="color-scheme" content="dark light" />
          <meta name="robots" content="noindex" />
          <title>${title} · ${this.#game}</title>
          <link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}" />
          <link rel="stylesheet" href="${this.#bundle.style}" />
          <script type="module" src="${this.#bundle.script}"></script>
        </head>
        <body>
          ${body}
        </body>
      </html>`;
  }
}
