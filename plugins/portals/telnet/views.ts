import { defineViews, span, type Text } from "runo";

export const telnetViews = defineViews("telnet", {
  lineTooLong: (most: number): Text =>
    span("error", `That line was longer than ${most} bytes, so it was ignored.`),
  blockTooLong: (most: number): Text =>
    span("error", `Your client sent a message of more than ${most} bytes, which was ignored.`),
  here: (): Text => "[Yes]",
  notWeb: (): Text => "This port speaks telnet, not HTTP. Connect with a MUD client.",
  portClosing: (): Text => "This port is closing. Please connect again later.",
});
