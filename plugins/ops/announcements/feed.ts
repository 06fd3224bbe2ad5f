import { plain, type Context } from "runo";
import { markdownToHtml } from "runo/markdown";
import { Views } from "runo/sessions";
import { html as xml, sourceOf, type Web } from "runo/web";
import { Announcements, type Announcement } from "./api.ts";
import { announcementViews } from "./views.ts";

export const FEED_PATH = "/announcements.atom";
const ENTRIES = 50;

/** One character that XML forbids, even escaped, would spoil the whole feed. */
const legal = (text: string) =>
  text.replace(/[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");
const stamp = (at: number) => new Date(at).toISOString();

const entryOf = ({ id, title, body, by, at, editedAt, markdown }: Announcement) => xml`
  <entry>
    <id>urn:uuid:${id}</id>
    <title type="text">${legal(title)}</title>
    <author><name>${legal(by)}</name></author>
    <updated>${stamp(editedAt ?? at)}</updated>
    <content type="${markdown ? "html" : "text"}">${legal(markdown ? sourceOf(markdownToHtml(markdown)) : body || title)}</content>
  </entry>`;

/** Serves the latest announcements as an Atom feed, to anyone. */
export function addFeed(ctx: Context, web: Web): void {
  const views = ctx.use(Views).of(announcementViews);
  web.route("GET", FEED_PATH, () => {
    const latest = ctx.use(Announcements).list().slice(0, ENTRIES);
    const url = web.url() + FEED_PATH;
    const body = xml`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>${url}</id>
  <title type="text">${legal(plain(views.feedTitle(ctx.game.name)))}</title>
  <link rel="self" href="${url}"/>
  <updated>${stamp(Math.max(0, ...latest.map(({ at, editedAt = at }) => editedAt)) || ctx.game.startedAt)}</updated>${latest.map(entryOf)}
</feed>
`;
    return { type: "application/atom+xml; charset=utf-8", body };
  });
}
