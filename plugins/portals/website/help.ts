import { capitalise, clip } from "runo";
import type { Character } from "runo/characters";
import type { HelpReader } from "runo/help";
import { html } from "runo/web";
import type { SitePage, Website } from "./api.ts";
import { textToHtml } from "./text.ts";

const LONGEST_SEARCH = 200;

const link = (name: string) => html`<a href="/help/${encodeURIComponent(name)}">${name}</a>`;
const searchForm = (words = "") =>
  html`<form role="search" action="/help" class="search">
    <input
      type="search"
      name="q"
      value="${words}"
      maxlength="${LONGEST_SEARCH}"
      aria-label="Search the help"
      placeholder="Search the help"
    />
    <button>Search</button>
  </form>`;

/** The help that `viewer` may read: its contents, a search, and each page. */
export function addHelpPages(website: Website, help: HelpReader, viewer: Character): void {
  function results(typed: string) {
    const words = typed.slice(0, LONGEST_SEARCH);
    const found = help.search(viewer, words);
    return html`${searchForm(words)}
    ${
      found.length === 0
        ? html`<p>No help mentions “${clip(words)}”. <a href="/help">See all the help.</a></p>`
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

  website.addLink({ path: "/help", title: "Help" });
  website.addPage("GET", "/help", ({ query }) => {
    const words = query.get("q")?.trim();
    return { title: "Help", content: words ? results(words) : html`${searchForm()}${contents()}` };
  });
  website.addPage("GET", "/help/:topic", ({ params: { topic = "" } }): SitePage => {
    const page = help.page(viewer, topic);
    return page === undefined
      ? { status: 404, title: "There is no such help", content: results(topic) }
      : {
          title: `Help: ${topic}`,
          content: html`<div class="card text">${textToHtml(page)}</div>
            ${searchForm()}`,
        };
  });
}
