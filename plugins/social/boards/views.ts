import { defineViews, describeTime, lines, markup, span, table, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Note } from "./store.ts";

/** The bar keeps a player's words from passing for the game's. */
const quoted = (written: readonly string[]) =>
  written.map((line): Text => [span("dim", "| "), line]);

export const boardViews = defineViews("boards", {
  list: (notes: readonly (Note & { isNew: boolean })[]): Text =>
    lines(
      notes.length === 0
        ? "There are no notes on it."
        : table(
            notes.map(({ number, isNew, author, subject }) => [
              span("command", String(number), { command: `note read ${number}` }),
              isNew ? span("notice", "new") : "",
              span("player", author),
              subject,
            ]),
          ),
      notes.length === 0
        ? markup`Type "<command>write</command>" and a subject to post one.`
        : markup`Type "<command>read</command>" and a number, or "<command>write</command>" and a subject.`,
    ),
  note: ({ number, subject, author, postedAt, lines: written }: Note): Text =>
    lines(
      span("heading", `Note ${number}: ${subject}`),
      markup`From <player>${author}</player>, ${describeTime(postedAt)}`,
      ...quoted(written),
    ),
  noBoard: (): Text => "There is no notice board here.",
  noNote: (number: number): Text => `There is no note ${number}.`,
  nothingNew: (): Text => "You have read every note here.",
  mayNot: (what: "read" | "write"): Text =>
    what === "read" ? "This board is not for you to read." : "You may not post on this board.",
  notYours: (): Text => "You can take down only your own notes.",
  removed: (number: number): Text => `You take down note ${number}.`,

  editing: (earlier: readonly string[]): Text =>
    lines(
      'Type your note. A "." on a line of its own posts it, "/undo" takes back a line, and "/cancel" gives up.',
      earlier.length > 0 && "You had begun with this:",
      ...quoted(earlier),
    ),
  prompt: (): Text => "] ",
  undone: (line: string | undefined): Text =>
    line === undefined ? "There is no line to take back." : "The last line is gone.",
  cancelled: (): Text => "You throw the note away.",
  empty: (): Text => 'The note is empty. Type some words, or "/cancel".',
  subjectTooLong: (most: number): Text => `A subject may have up to ${most} characters.`,
  tooLong: (most: { lines: number; length: number }): Text =>
    `That line does not fit: a note may have ${most.lines} lines and ${most.length} characters.`,
  tooMany: (most: number): Text =>
    `You have ${most} notes up here already. Take one down with "note remove".`,
  kept: (why: Text): Text => lines(why, "Your words are kept for your next note."),
  posted: (number: number): Text => `You pin up note ${number}.`,
  posts: (who: Character) => markup`${nameOf(who, true)} pins up a note.`,
});
