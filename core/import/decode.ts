import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

/** Latin-1, with the quotes and dashes that Windows put in its gaps. */
export const USUAL_ENCODING = "windows-1252";

// eslint-disable-next-line no-control-regex -- all but the tab, the line feed and the escape of colours
const NOT_TEXT = /[\x00-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f-\x9f\ufeff\ufffe\uffff]|\p{Surrogate}/gu;
/** Diku servers wrote a line feed and then a return. */
const LINE_END = /\r{0,2}\n\r?|[\r\u2028\u2029]/g;

export interface Decoded {
  text: string;
  /** The first line that had to be read in the older encoding. */
  guessedAt?: number | undefined;
}

/** Reads any bytes as text. Old files were edited on many machines, so each line is judged alone. */
export function decode(bytes: Buffer, encoding: string): Decoded {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return { text: tidy(iconv.decode(bytes, "utf-16le")) };
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return { text: tidy(iconv.decode(bytes, "utf-16be")) };
  if (isUtf8(bytes)) return { text: tidy(bytes.toString()) };

  let guessedAt: number | undefined;
  const lines = bytes
    .toString("latin1")
    .split(LINE_END)
    .map((line, at) => {
      const raw = Buffer.from(line, "latin1");
      if (isUtf8(raw)) return raw.toString();
      guessedAt ??= at + 1;
      return iconv.decode(raw, encoding);
    });
  return { text: tidy(lines.join("\n")), guessedAt };
}

/** Text with line feeds and composed accents, and without what no zone file may hold. */
export const tidy = (text: string): string =>
  text.replace(LINE_END, "\n").replace(NOT_TEXT, "").normalize();
