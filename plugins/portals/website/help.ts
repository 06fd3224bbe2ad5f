import { capitalise, clip, plain } from "runo";
import type { Character } from "runo/characters";
import type { HelpReader } from "runo/help";
import { html } from "runo/web";
import type { SitePage, Website } from "./api.ts";
import { textToHtml } from "./text.ts";
import type { Wording } from "./views.ts";

const LONGEST_SEARCH = 200;

const link = (name: string) => html`<a href="/help/${encodeURIComponent(name)}">${name}</a>`;
const searchForm = (views: Wording, words = "") =>
  html`<form role="search" action="/help" class="search">
    <input
      type="search"
      name="q"
      value="${words}"
      maxlength="${LONGEST_SEARCH}"
      aria-label="${plain(views.searchLabel())}"
      placeholder="${plain(views.searchLabel())}"
    />
    <button>${plain(views.searchButton())}</button>
  </form>`;

/** The help that `viewer` may read: its contents, a search, and each page. */
export function addHelpPages(
  website: Website,
  views: Wording,
  help: HelpReader,
  viewer: Character,
): void {
  function results(typed: string) {
    const words = typed.slice(0, LONGEST_SEARCH);
    const found = help.search(viewer, words);
    return html`${searchForm(views, words)}
    ${
      found.length === 0
        ? html`<p>
            ${plain(views.nothingFound(clip(words)))} <a href="/help">${plain(views.allHelp())}</a>
          </p>`
        : html`<dl>
            ${found.map(
              ({ name, summary }) =>
                html`<dt>${link(name)}</dt>
                  <dd>${summary}</dd>`,
            )}
          </dl>`
    }`;
  }
  const contents = () =>
    help.contents(viewer).map(
      ([category, names]) =>
        html`<section>
          <h2>${capitalise(category)}</h2>
          <ul class="chips">
            ${names.map((name) => html`<li>${link(name)}</li>`)}
          </ul>
        </section>`,
    );

  website.addLink({ path: "/help", title: views.helpLink });
  website.addPage("GET", "/help", ({ query }) => {
    const words = query.get("q")?.trim();
    return {
      title: views.helpTitle(),
      content: words ? results(words) : html`${searchForm(views)}${contents()}`,
    };
  });
  website.addPage("GET", "/help/:topic", ({ params: { topic = "" } }): SitePage => {
    const page = help.page(viewer, topic);
    return page === undefined
      ? { status: 404, title: views.noSuchHelp(), content: results(topic) }
      : {
          title: views.helpTitle(topic),
          content: html`<div class="card text">${textToHtml(page)}</div>
            ${searchForm(views)}`,
        };
  });
}
