import { plain } from "runo";
import { markdownToHtml } from "runo/markdown";
import { html } from "runo/web";
import type { Website } from "runo/website";
import type { Announcement, Announcements } from "./api.ts";
import { FEED_PATH } from "./feed.ts";
import { pinnedFirst } from "./order.ts";
import type { Wording } from "./views.ts";

const PAGE_SIZE = 20;

const articleOf = (
  views: Wording,
  { number, title, body, markdown, by, at, editedAt, pinned }: Announcement,
) =>
  html`<article class="card" id="news-${number}">
    <h2>${title}</h2>
    <p class="dim">
      ${pinned && html`<b class="badge">${plain(views.pinnedBadge())}</b>`}
      ${plain(views.byline(by, at, editedAt !== undefined))}
    </p>
    ${markdown ? markdownToHtml(markdown, 3) : html`<div class="text">${body}</div>`}
  </article>`;

/** The website's `/news`. */
export function addNewsPage(website: Website, views: Wording, announcements: Announcements): void {
  website.addLink({ path: "/news", title: views.pageTitle });
  website.addPage("GET", "/news", ({ query }) => {
    const page = Math.max(1, Math.floor(Number(query.get("page"))) || 1);
    const rest = pinnedFirst(announcements.list()).slice((page - 1) * PAGE_SIZE);
    return {
      title: views.pageTitle(),
      content: html`${rest.length === 0 && html`<p>${plain(views.list([]))}</p>`}
        ${rest.slice(0, PAGE_SIZE).map((each) => articleOf(views, each))}
        <p class="row">
          ${rest.length > PAGE_SIZE && html`<a href="/news?page=${page + 1}">${plain(views.olderLink())}</a>`}
          <a href="${FEED_PATH}">${plain(views.feedLink())}</a>
        </p>`,
    };
  });
}
