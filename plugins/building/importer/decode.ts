import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

/** Latin-1, with the quotes and dashes that Windows put in its gaps. */
export const USUAL_ENCODING = "windows-1252";

// eslint-disable-next-line no-control-regex -- all but the tab, the line feed and the escape of colours
const NOT_TEXT = /[\x00-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f-\x9f\ufeff\ufffe\uffff]|\p{Surrogate}/gu;
/** Diku servers wrote a line feed and then a return. */
const LINE_END = /\r{0,2}\n\r?|[\r\u2028\u2029]/g;
/** A letter in UTF-8, or else one byte. */
const NOT_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export interface Decoded {
  text: string;
  /** The first line that had to be read in the older encoding. */
  guessedAt?: number | undefined;
}

/** Reads any bytes as text. A file that is mostly UTF-8 may have some Latin-1 left in it. */
export function decode(bytes: Buffer, encoding: string): Decoded {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return { text: tidy(iconv.decode(bytes, "utf-16le")) };
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return { text: tidy(iconv.decode(bytes, "utf-16be")) };
  if (isUtf8(bytes)) return { text: tidy(bytes.toString()) };

  const raw = bytes.toString("latin1");
  const pieces = [...raw.matchAll(NOT_ASCII)];
  const strays = pieces.filter(([piece]) => piece.length === 1);
  const guessedAt = raw.slice(0, strays[0]?.index).split(LINE_END).length;
  if (encoding !== USUAL_ENCODING || strays.length * 2 > pieces.length)
    return { text: tidy(iconv.decode(bytes, encoding)), guessedAt };
  const mended = raw.replace(NOT_ASCII, (piece) =>
    iconv.decode(Buffer.from(piece, "latin1"), piece.length === 1 ? encoding : "utf8"),
  );
  return { text: tidy(mended), guessedAt };
}

/** Text with line feeds and composed accents, and without what no zone file may hold. */
export const tidy = (text: string): string =>
  text.replace(LINE_END, "\n").replace(NOT_TEXT, "").normalize();
