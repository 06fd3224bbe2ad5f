/* eslint-disable no-control-regex -- these are the characters that this file removes */

const ESCAPE_SEQUENCE = /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g;
const PRINTABLE_ASCII = /^[ -~]*$/;
const LINE_BREAK = /\r\n|[\n\r\t\v\f\x85\u2028\u2029]/g;
/** Control characters but the line feed, and the marks that reorder the text after them. */
const CONTROL = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Removes a terminal's escape sequences. */
export const withoutEscapes = (text: string): string => text.replace(ESCAPE_SEQUENCE, "");

/** Makes untrusted text one line, free of control characters and terminal escape sequences. */
export const oneLine = (text: string): string =>
  PRINTABLE_ASCII.test(text)
    ? text
    : withoutEscapes(text).replace(LINE_BREAK, " ").replace(CONTROL, "");

/** Removes what a terminal would obey rather than show. Line feeds stay. */
export const printable = (text: string): string =>
  text.replace(CONTROL, (character) => (character === "\t" ? " " : ""));

/** Shortens what a player typed, for quoting it back. */
export const clip = (typed: string): string =>
  typed.length > 40 ? `${[...typed].slice(0, 40).join("")}...` : typed;
