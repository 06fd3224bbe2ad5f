import { clip, defineViews, describeTime, lines, markup, span, table } from "runo";
import type { Report } from "./types.ts";

const link = (number: number) => span("command", `#${number}`, { command: `reports ${number}` });

export const reportViews = defineViews("reports", {
  thanks: ({ kind, number }: Report) =>
    `Thank you. Your ${kind} is number ${number}, and the staff will see which room you were in.`,
  empty: () => "Say what you have found.",
  tooLong: (most: number) => `A report has at most ${most} characters.`,
  tooMany: (most: number) =>
    `You have ${most} reports open. Please wait until the staff have read some.`,
  yoursClosed: ({ kind, number, closed }: Report) =>
    `The staff have closed your ${kind} number ${number}${closed?.note ? `: ${closed.note}` : "."}`,

  filed: ({ kind, number, room, text }: Report) =>
    markup`<notice>New ${kind}</notice> ${link(number)} in ${room ?? "no room"}: ${clip(text)}`,
  waiting: (count: number) =>
    markup`${count === 1 ? "1 report is" : `${count} reports are`} open. Type "<command command="reports">reports</command>".`,
  list: (reports: readonly Report[], isCut: boolean) =>
    reports.length === 0
      ? "There are no such reports."
      : lines(
          table(
            reports.map(({ number, kind, author, room = "", text }) => [
              link(number),
              kind,
              author,
              room,
              clip(text),
            ]),
            ["", "Kind", "From", "Room", "Text"],
          ),
          isCut && span("dim", `These are the first ${reports.length}.`),
        ),
  report: ({ number, kind, author, room, at, text, closed }: Report) =>
    lines(
      span("heading", `#${number}: ${kind} from ${author}`),
      `${describeTime(at)}, in ${room ?? "no room"}`,
      text,
      closed && `Closed by ${closed.by}${closed.note ? `: ${closed.note}` : "."}`,
    ),
  noReport: (number: number) => `There is no report ${number}.`,
  notOpen: (number: number) => `There is no open report ${number}.`,
  closed: (number: number) => `Report ${number} is closed.`,
});
