import {
  defineViews,
  describeProblem,
  lines,
  markup,
  span,
  table,
  type Problem,
  type Text,
} from "runo";
import { markdownToLines } from "runo/markdown";
import { pinnedFirst } from "./order.ts";
import type { Announcement } from "./types.ts";

const day = (at: number) => new Date(at).toISOString().slice(0, 10);
const link = (text: string, command: string) => span("command", text, { command });

export const announcementViews = defineViews("announcements", {
  announcement: ({ title, body, by, at, markdown }: Announcement) =>
    lines(
      markup`<notice>News: ${title}</notice> <dim>(${by}, ${day(at)})</dim>`,
      ...(markdown
        ? markdownToLines(markdown).map((line) => ["  ", line])
        : body
          ? body.split("\n").map((line) => `  ${line}`)
          : []),
    ),
  earlier: (count: number) =>
    markup`"${link("news", "news")}" lists ${count} more that you have not seen.`,
  list: (all: readonly Announcement[]): Text =>
    all.length === 0
      ? "There is no news."
      : lines(
          table(
            pinnedFirst(all).map(({ number, at, title, pinned }) => [
              link(`${number}`, `news ${number}`),
              day(at),
              pinned ? [span("notice", "Pinned: "), title] : title,
            ]),
            ["No.", "Date", "Title"],
          ),
          span("dim", 'Read one with "news <number>".'),
        ),
  missing: (number: number): Text => `There is no announcement ${number}.`,
  posted: (number: number): Text => `Announcement ${number} is posted.`,
  withdrawn: (number: number): Text => `Announcement ${number} is withdrawn.`,
  refused: (problem: Problem) => span("error", describeProblem(problem)),
  feedTitle: (game: string): Text => `News from ${game}`,

  drafts: (all: readonly Announcement[]): Text =>
    all.length === 0
      ? "There are no drafts."
      : table(
          all.map(({ number, by, title }) => [link(`${number}`, `news ${number}`), by, title]),
          ["No.", "By", "Draft"],
        ),
  /** Stands above a draft that an admin reads. */
  draftNotice: (number: number): Text =>
    span("dim", `This is a draft. "news publish ${number}" posts it.`),
  drafted: (number: number): Text =>
    `Draft ${number} is saved. "news ${number}" shows it, and "news publish ${number}" posts it.`,
  edited: (number: number): Text => `Announcement ${number} is saved.`,
  pinned: (number: number, isPinned: boolean): Text =>
    `Announcement ${number} is ${isPinned ? "pinned" : "no longer pinned"}.`,

  pageTitle: (): Text => "News",
  pinnedBadge: (): Text => "Pinned",
  byline: (by: string, at: number, isEdited: boolean): Text =>
    `${by}, ${day(at)}${isEdited ? " (edited)" : ""}`,
  olderLink: (): Text => "Older news",
  feedLink: (): Text => "Atom feed",
});

export type Wording = typeof announcementViews.standard;
