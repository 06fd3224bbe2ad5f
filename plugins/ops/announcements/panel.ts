import type { Text } from "runo";
import { dataTable, more, section, when, type Panel } from "runo/admin";
import { html } from "runo/web";
import { FEED_PATH } from "./feed.ts";
import { LONGEST } from "./store.ts";
import type { Announcements } from "./api.ts";
import type { Announcement } from "./types.ts";

const PAGE_SIZE = 20;

// The browser enforces the limits as one types, so a refusal never costs a long draft.
const draftFields = html`<label class="wide">
    <span>Title</span>
    <input
      name="title"
      maxlength="${LONGEST.title}"
      pattern=".*\\S.*"
      autocomplete="off"
      required
    />
  </label>
  <label class="wide">
    <span>Text</span>
    <textarea name="body" rows="5" maxlength="${LONGEST.body}"></textarea>
  </label>
  <button class="primary">Post</button>`;

/** The dashboard's page for announcements. */
export const panelOf = (announcements: Announcements): Panel => ({
  name: "announcements",
  title: "Announcements",
  render(visit) {
    const after = Number(visit.query.get("after")) || Infinity;
    const rest = announcements.list().filter(({ number }) => number < after);
    const page = rest.slice(0, PAGE_SIZE);
    const table = dataTable(
      ["Announcement", "By", "Posted", "Actions"],
      page.map(({ number, title, body, by, at }) => [
        html`<b class="verbatim">${title}</b>
          <div class="verbatim">${body}</div>`,
        by,
        when(at),
        visit.button("withdraw", { number: String(number) }, "Withdraw", title),
      ]),
      "Nothing has been announced.",
    );
    return html`<p class="intro">
        Players see an announcement at once, and again at their next login. Anyone can read it in
        the <a href="${FEED_PATH}">Atom feed</a>.
      </p>
      ${visit.form("post", {}, draftFields)} ${section("Posted", table)}
      ${more(visit.query, rest.length > PAGE_SIZE ? String(page.at(-1)?.number) : undefined)}`;
  },
  actions: {
    async post(form) {
      const draft = { title: form.field("title"), body: form.field("body"), by: form.account.name };
      return `Announcement ${(await announcements.post(draft)).number} is posted.`;
    },
    async withdraw(form) {
      const number = Number(form.field("number"));
      await announcements.withdraw(number, form.account.name);
      return `Announcement ${number} is withdrawn.`;
    },
  },
});
