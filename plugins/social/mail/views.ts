import { clip, defineViews, lines, markup, span, table, type Text } from "runo";
import type { Letter } from "./types.ts";

const command = (line: string) => markup`"<command command="${line}">${line}</command>"`;
const letters = (count: number, kind = "") => `${count} ${kind}letter${count === 1 ? "" : "s"}`;
const date = (time: number) => new Date(time).toISOString().slice(0, 16).replace("T", " ");
const titled = (subject: string) => subject || "(no subject)";

export const mailViews = defineViews("mail", {
  waiting: (unread: number) =>
    markup`<notice>You have ${letters(unread, "unread ")}.</notice> Type ${command("mail read")}.`,
  arrived: (from: string, number: number) =>
    markup`<notice>A letter has come from ${from}.</notice> Type ${command(`mail read ${number}`)}.`,
  box: (shown: readonly Letter[], hidden: number) =>
    lines(
      shown.length === 0
        ? 'You have no mail. Write some with "mail send <name> [subject]".'
        : table(
            shown.map(({ number, read, from, sentAt, subject }) => [
              span("command", String(number), { command: `mail read ${number}` }),
              read ? "read" : span("notice", "new"),
              span("player", from),
              date(sentAt),
              titled(subject),
            ]),
            ["No.", "State", "From", "Sent (UTC)", "Subject"],
          ),
      hidden > 0 &&
        markup`Not shown: ${letters(hidden)} from people you ignore. ${command("mail delete ignored")} makes room.`,
    ),
  /** The margin keeps a line of a letter from passing for one of the game's. */
  letter: ({ number, from, sentAt, subject, lines: body }: Letter) =>
    lines(
      markup`<heading>Letter ${number}: ${titled(subject)}</heading>`,
      markup`From <player>${from}</player>, ${date(sentAt)} UTC`,
      ...body.map((line) => [span("dim", "| "), span("speech", line)]),
    ),
  replySubject: (subject: string): Text => subject.replace(/^(Re: )?(?=.)/, "Re: "),
  noLetter: (number: number): Text => `You have no letter ${number}.`,
  nothingUnread: (): Text => "You have no unread mail.",
  deleted: (count: number): Text => `You delete ${letters(count)}.`,
  noSuchPlayer: (name: string): Text => `There is no player called "${clip(name)}".`,

  editing: (to: string) =>
    lines(
      markup`Writing to <player>${to}</player>.`,
      markup`A line with only "<command>.</command>" sends the letter. ${command("/cancel")} drops it, and ${command("/help")} has more.`,
    ),
  prompt: (line: number): Text => `${line}] `,
  editorHelp: (): Text =>
    table([
      [". or /send", "Send the letter."],
      ["/show", "Read what you have written."],
      ["/undo", "Delete the last line."],
      ["/delete N", "Delete line N."],
      ["/subject TEXT", "Set the subject."],
      ["/later", 'Keep the draft, for "mail resume".'],
      ["/cancel", "Drop the draft."],
      ["//TEXT", "Write a line that starts with a slash."],
    ]),
  draft: (subject: string, body: readonly string[]) =>
    lines(`Subject: ${titled(subject)}`, ...body.map((line, at) => `${at + 1}] ${line}`)),
  subjectSet: (subject: string): Text => `Subject: ${titled(subject)}`,
  unknownCommand: (word: string) =>
    markup`The editor has no "${clip(word)}". See ${command("/help")}, or start with "//" to write it.`,
  lineDeleted: (number: number): Text => `Line ${number} is deleted.`,
  noLine: (): Text => "There is no such line.",
  tooLong: (most: { lines: number; length: number }): Text =>
    `That line was not added: a letter has at most ${most.lines} lines and ${most.length} characters.`,
  letterTooLong: (most: { lines: number; length: number }): Text =>
    `A letter has at most ${most.lines} lines and ${most.length} characters.`,
  blank: (): Text => "The letter is empty.",
  subjectTooLong: (most: number): Text => `A subject is at most ${most} characters.`,
  empty: () => markup`The letter is empty. Write something, or type ${command("/cancel")}.`,
  cancelled: (): Text => "You tear the letter up.",
  draftWaits: (to: string) =>
    markup`Your unsent letter to ${to} is kept. Type ${command("mail resume")}.`,
  noDraft: (): Text => "You have no unsent letter.",
  sent: (to: string): Text => `Your letter to ${to} is sent.`,
  full: (to: string): Text => `${to}'s mailbox is full.`,
  crowded: (to: string): Text => `${to} has too many unread letters from you already.`,
  notSaved: (): Text => "The letter could not be saved, so it is not sent.",
});
