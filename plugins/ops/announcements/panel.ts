import {
  dataTable,
  more,
  section,
  when,
  type Panel,
  type PanelVisit,
  type Submission,
} from "runo/admin";
import { html } from "runo/web";
import { FEED_PATH } from "./feed.ts";
import { LONGEST } from "./store.ts";
import type { AnnouncementEditor, Announcements } from "./api.ts";
import { pinnedFirst } from "./order.ts";
import type { Announcement, Writing } from "./types.ts";

const PAGE_SIZE = 20;

// The browser enforces the limits as one types, so a refusal never costs a long draft.
const fieldsOf = (before?: Announcement) =>
  html`<label class="wide">
      <span>Title</span>
      <input
        name="title"
        value="${before?.title}"
        maxlength="${LONGEST.title}"
        pattern=".*\\S.*"
        autocomplete="off"
        required
      />
    </label>
    <label class="wide">
      <span>Text</span>
      <textarea name="body" rows="5" maxlength="${LONGEST.body}">${before?.body}</textarea>
    </label>
    <label>
      <span>Written in</span>
      <select name="format">
        <option value="markdown">Markdown</option>
        <option value="plain" ${before && !before.markdown && html`selected`}>No markup</option>
      </select>
    </label>`;

const writingOf = (form: Submission): Writing => ({
  title: form.field("title"),
  body: form.field("body"),
  markdown: form.field("format") === "markdown",
  by: form.account.name,
});

function tableOf(visit: PanelVisit, list: readonly Announcement[], areDrafts: boolean) {
  const rows = list.map(({ number, title, body, by, at, pinned }) => {
    const button = (action: string, label: string) =>
      visit.button(action, { number: String(number) }, label, title);
    return [
      html`<b class="verbatim">${title}</b>
        <div class="verbatim">${body}</div>`,
      by,
      when(at),
      html`<a class="button" href="?edit=${number}" aria-label="Edit ${title}">Edit</a>
        ${areDrafts && button("publish", "Publish")}
        ${pinned ? button("unpin", "Unpin") : button("pin", "Pin")}
        ${button("withdraw", areDrafts ? "Discard" : "Withdraw")}`,
    ];
  });
  return dataTable(
    ["Announcement", "By", areDrafts ? "Written" : "Posted", "Actions"],
    rows,
    "Nothing has been announced.",
  );
}

/** An action on the announcement whose number the form carries. */
const onNumber =
  (done: string, act: (number: number, form: Submission) => Promise<unknown>) =>
  async (form: Submission) => {
    const number = Number(form.field("number"));
    await act(number, form);
    return `Announcement ${number} is ${done}.`;
  };

/** The dashboard's page for announcements. */
export const panelOf = (store: Announcements & AnnouncementEditor): Panel => ({
  name: "announcements",
  title: "Announcements",
  render(visit) {
    const drafts = store.drafts();
    const edited = [...drafts, ...store.list()].find(
      ({ number }) => String(number) === visit.query.get("edit"),
    );
    if (edited)
      return visit.form(
        "edit",
        { number: String(edited.number) },
        html`${fieldsOf(edited)} <button class="primary">Save</button>
          <a class="button" href="/admin/announcements">Back to the list</a>`,
      );

    const after = Number(visit.query.get("after")) || Infinity;
    const rest = store.list().filter(({ number }) => number < after);
    const page = rest.slice(0, PAGE_SIZE);
    return html`<p class="intro">
        Players see an announcement at once, and again at their next login. Anyone can read it in
        the <a href="${FEED_PATH}">Atom feed</a>. Only admins see a draft.
      </p>
      ${visit.form("post", {}, html`${fieldsOf()} <button class="primary">Post</button> <button name="draft" value="yes">Save as a draft</button>`)}
      ${drafts.length > 0 && section("Drafts", tableOf(visit, drafts, true))}
      ${section("Posted", tableOf(visit, pinnedFirst(page), false))}
      ${more(visit.query, rest.length > PAGE_SIZE ? String(page.at(-1)?.number) : undefined)}`;
  },
  actions: {
    post: async (form) =>
      form.field("draft")
        ? `Draft ${(await store.draft(writingOf(form))).number} is saved.`
        : `Announcement ${(await store.post(writingOf(form))).number} is posted.`,
    publish: async (form) =>
      `Announcement ${(await store.publish(Number(form.field("number")), form.account.name)).number} is posted.`,
    edit: onNumber("saved", (number, form) => store.edit(number, writingOf(form))),
    pin: onNumber("pinned", (number, { account }) => store.pin(number, true, account.name)),
    unpin: onNumber("no longer pinned", (number, { account }) =>
      store.pin(number, false, account.name),
    ),
    withdraw: onNumber("withdrawn", (number, { account }) => store.withdraw(number, account.name)),
  },
});
