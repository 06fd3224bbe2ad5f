import { isList, plain, span, type Span, type Text } from "./text.ts";

const CLICK = "click: ";
/** A reader cannot be expected to check a longer command or address. */
const LONGEST_TARGET = 300;
/** A longer label could be clicked with the note that follows it out of sight. */
const LONGEST_LABEL = 60;
const INVISIBLE = /[\p{C}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/u;

/**
 * The line for a link to send when its command's first word comes from a zone or a player. The game
 * runs such a line without the reader's privileges.
 */
export const clickLine = (command: string): string => CLICK + command;

/** The command in a line that `clickLine` made, or undefined for any other line. */
export const clickedCommand = (line: string): string | undefined =>
  line.startsWith(CLICK) ? line.slice(CLICK.length) : undefined;

/**
 * Makes the authored links of a text safe to click: each sends a `clickLine`, and one whose words
 * are not its command or address is followed by that in brackets. A portal calls this on all text
 * for a client that follows links; `terminalRenderer` does so itself.
 */
export function secureLinks(text: Text): Text {
  if (typeof text === "string" || !hasUnsafeLink(text)) return text;
  if (isList(text)) return text.map(secureLinks);
  if (text.tag === undefined)
    return { ...text, rows: text.rows.map((row) => row.map(secureLinks)) };
  if (text.authored) return secureLink(text);
  const { command, menu } = text;
  return {
    ...text,
    body: secureLinks(text.body),
    ...(command !== undefined && { command: unstacked(command) }),
    ...(menu && { menu: menu.map((each) => ({ ...each, command: unstacked(each.command) })) }),
  };
}

/** A `;` in a name would start a second command for a player who stacks them. A clicked line is never split. */
const unstacked = (command: string) =>
  command.includes(";") ? clickLine(clickedCommand(command) ?? command) : command;

function hasUnsafeLink(text: Text): boolean {
  if (typeof text === "string") return false;
  if (isList(text)) return text.some(hasUnsafeLink);
  if (text.tag === undefined) return text.rows.some(hasUnsafeLink);
  if (text.authored || text.command?.includes(";")) return true;
  return text.menu?.some(({ command }) => command.includes(";")) || hasUnsafeLink(text.body);
}

function secureLink(written: Span): Text {
  const { tag, body, title } = written;
  const words = span(tag, secureLinks(body), title ? { title } : {});
  const target = targetOf(written);
  if (!target) return words;
  const { shown, action } = target;
  const link = { ...action, title: title ? `${shown} (${title})` : shown };
  // A screen reader is given the title of art in place of its words.
  const mayBeLabel = tag !== "art" && words.body === body;
  // Only a bare string will do, since a colour could hide some of the words.
  if (mayBeLabel && typeof body === "string" && body.toLowerCase() === shown.toLowerCase())
    return span(tag, body, link);
  const label = plain(body);
  const isShort = label.length <= LONGEST_LABEL && !label.includes("\n");
  const note = span("dim", `[${shown}]`, link);
  return [mayBeLabel && isShort ? span(tag, body, link) : words, " ", note];
}

/** What a link does, and how to say so; undefined if that cannot be shown truthfully. */
function targetOf({ command, href = "" }: Span) {
  const written = (command ?? href).trim();
  if (!written || written.length > LONGEST_TARGET || INVISIBLE.test(written)) return undefined;
  const shown = written.replace(/\s+/g, " ");
  if (command !== undefined) return { shown, action: { command: clickLine(shown) } };
  // A user name before the host, or a letter that only looks Latin, would pass for another site.
  if (!/^https?:\/\/[^@/\\?#]+(?:[/?#]|$)/i.test(shown) || !URL.canParse(shown)) return undefined;
  const address = /^[!-~]+$/.test(shown) ? shown : new URL(shown).href;
  return { shown: address, action: { href: address } };
}
