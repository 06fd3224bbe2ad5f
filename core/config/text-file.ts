import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { codeOf, messageOf, RunoError } from "../kernel/errors.ts";

const LARGEST_FILE = 16 * 2 ** 20;
const SAVE_AS_UTF8 = "Save the file as UTF-8.";
// eslint-disable-next-line no-control-regex -- what a text file never holds
const NOT_TEXT = /[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f]|\p{Surrogate}/u;
// eslint-disable-next-line no-control-regex -- the codes start with the escape character
const COLOUR_CODES = /\x1b\[[\d;]*m/g;

/**
 * Reads a file that a person saved: UTF-8 or UTF-16, with or without a byte-order mark, with any
 * line endings. The result has line feeds and composed accents. A code page cannot be told from
 * another, so it is refused with the line rather than guessed. Control characters are refused too,
 * except that `colourCodes` lets a terminal's colour codes through.
 */
export function readTextFile(file: string, { colourCodes = false } = {}): string {
  const refuse = (code: string, line: number, cause: string, remedy?: string) =>
    new RunoError({ code, file, line, cause, remedy });

  let bytes: Buffer;
  try {
    const { size } = statSync(file);
    if (size > LARGEST_FILE) {
      throw refuse(
        "FILE_TOO_LARGE",
        1,
        `the file has ${size} bytes; the limit is ${LARGEST_FILE}.`,
        "Split it.",
      );
    }
    bytes = readFileSync(file);
  } catch (error) {
    if (error instanceof RunoError) throw error;
    const cause =
      codeOf(error) === "ENOENT"
        ? "there is no such file."
        : `cannot be read: ${messageOf(error)}.`;
    throw refuse("FILE_UNREADABLE", 1, cause);
  }

  const order = utf16Order(bytes);
  if (order && bytes.length % 2 === 1) {
    throw refuse("FILE_ENCODING", 1, "the file looks like UTF-16, but is cut short.", SAVE_AS_UTF8);
  }
  if (!order && !isUtf8(bytes)) {
    const lines = bytes.toString("latin1").split(/\r\n?|\n/);
    const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1"))) + 1;
    throw refuse(
      "FILE_ENCODING",
      line,
      "this line is not UTF-8; it may be in a Windows code page.",
      SAVE_AS_UTF8,
    );
  }
  const decoded = (order === "BE" ? bytes.swap16() : bytes).toString(order ? "utf16le" : "utf8");
  // Some DOS editors end a file with Ctrl-Z.
  const text = (decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded)
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n");

  const checked = colourCodes ? text.replace(COLOUR_CODES, "") : text;
  const stray = NOT_TEXT.exec(checked);
  if (!stray) return text.normalize();
  const point = stray[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const line = checked.slice(0, stray.index).split("\n").length;
  if (stray[0] === "\x1b")
    throw refuse(
      "FILE_ENCODING",
      line,
      "this line holds a terminal's escape sequence (U+001B).",
      "Remove it. For colour, use markup such as <green>this</green>.",
    );
  throw refuse(
    "FILE_ENCODING",
    line,
    `this line holds U+${point}, which is not text.`,
    `Remove it. ${SAVE_AS_UTF8}`,
  );
}

/** UTF-16 shows in its byte-order mark, or in the zero half of a first character that is ASCII. */
function utf16Order([first, second]: Buffer): "LE" | "BE" | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "LE";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "BE";
  return undefined;
}
