import { layOut, type Nest, type Screen } from "./layout.ts";
import { secureLinks } from "./links.ts";
import type { Span, Text } from "./text.ts";
import { defaultTheme, escapeFor, type ColourDepth, type Theme } from "./theme.ts";

/** One kind of terminal. */
export interface Terminal extends Screen {
  colour: ColourDepth;
  theme?: Theme;
  /** The default is CR LF. */
  newline?: string;
  /** Makes `piece` clickable in the client's own way. */
  link?(piece: string, span: Span): string;
}

/** A link is written again on each line that its words wrap to, so a larger one is left as text. */
const LARGEST_LINK = 2000;

const sizeOfLink = ({ command = "", href = "", title = "", menu = [] }: Span) =>
  menu.reduce(
    (size, each) => size + each.label.length + each.command.length,
    command.length + href.length + title.length,
  );

/** Returns a function that renders text for a terminal, with no line end after the last line. */
export function terminalRenderer(terminal: Terminal): (text: Text) => string {
  const { colour, theme = defaultTheme, newline = "\r\n" } = terminal;
  const escapes = new Map<string, string>();
  const escapeOf = (nest: Nest | undefined): string => {
    if (!nest) return "";
    const { tag } = nest.span;
    let escape = escapes.get(tag);
    if (escape === undefined) escapes.set(tag, (escape = escapeFor(tag, theme, colour)));
    return escapeOf(nest.outer) + escape;
  };

  return (text) => {
    let out = "";
    layOut(terminal.link ? secureLinks(text) : text, terminal, {
      styled: colour !== "none" || terminal.link !== undefined,
      write(piece, nest) {
        const escape = escapeOf(nest);
        if (terminal.link) {
          while (nest && !(nest.span.command ?? nest.span.href)) nest = nest.outer;
          if (nest && sizeOfLink(nest.span) <= LARGEST_LINK)
            piece = terminal.link(piece, nest.span);
        }
        out += escape ? `${escape}${piece}\x1b[0m` : piece;
      },
      newline: () => (out += newline),
    });
    return out;
  };
}
