/*
 * Text that YAML refuses but that has one meaning. No repair adds or removes a line, so the lines
 * in errors stay true.
 */

const FENCED = /^(\s*)```[\w-]*[ \t]*(\n[^]*\n)```\s*$/;
const SPECIAL_SPACES = /[^\S \t\n]/g;
/** The indentation of a line, and its key with the spaces around the colon. */
const LINE_START = /^[^\S\n]*(?:-[^\S\n]+)*(?:[\p{L}\p{N}_.-]+[^\S\n]*:[^\S\n]+)?/gmu;
const TAB_WIDTHS = [2, 3, 4, 6, 8];

/** Turns the Markdown code fence around a whole file into comments. */
export const withoutFence = (text: string): string => text.replace(FENCED, "$1#$2#\n");

/** Makes plain the no-break spaces that a web page puts in indentation and after colons. */
export const withPlainSpaces = (text: string): string =>
  text.replace(LINE_START, (start) => start.replace(SPECIAL_SPACES, " "));

/** The text as editors with different tab stops would show it. Empty if no tab indents a line. */
export function tabReadings(text: string): string[] {
  if (!/^\t/m.test(text)) return [];
  return TAB_WIDTHS.map((width) =>
    text.replace(/^\t+/gm, (tabs) => " ".repeat(tabs.length * width)),
  );
}
