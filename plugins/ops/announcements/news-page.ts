import { markdownToHtml } from "runo/markdown";
import { html } from "runo/web";
import type { Website } from "runo/website";
import type { Announcement, Announcements } from "./api.ts";
import { FEED_PATH } from "./feed.ts";
import { pinnedFirst } from "./order.ts";

const PAGE_SIZE = 20;

const articleOf = ({ number, title, body, markdown, by, at, editedAt, pinned }: Announcement) =>
  html`<article class="card" id="news-${number}">
    <h2>${title}</h2>
    <p class="dim">
      ${pinned && html`<b class="badge">Pinned</b>`} ${by},
      ${new Date(at).toISOString().slice(0, 10)} ${editedAt !== undefined && "(edited)"}
    </p>
    ${markdown ? markdownToHtml(markdown, 3) : html`<div class="text">${body}</div>`}
  </article>`;

/** The website's `/news`. */
export function addNewsPage(website: Website, announcements: Announcements): void {
  website.addLink({ path: "/news", title: "News" });
  website.addPage("GET", "/news", ({ query }) => {
    const page = Math.max(1, Math.floor(Number(query.get("page"))) || 1);
    const rest = pinnedFirst(announcements.list()).slice((page - 1) * PAGE_SIZE);
    return {
      title: "News",
      content: html`${rest.length === 0 && html`<p>There is no news.</p>`}
        ${rest.slice(0, PAGE_SIZE).map(articleOf)}
        <p class="row">
          ${rest.length > PAGE_SIZE && html`<a href="/news?page=${page + 1}">Older news</a>`}
          <a href="${FEED_PATH}">Atom feed</a>
        </p>`,
    };
  });
}
