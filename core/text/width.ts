import stringWidth from "string-width";
import { withoutEscapes } from "./clean.ts";

/** V8 runs an anchored loop three times as fast as a search. */
const ASCII = /^[ -~\n]*$/;
const NOT_NARROW = /[^\n -~\xa0-\xac\xae-\u017f]/;
/**
 * `Intl.Segmenter` copies its whole input for each character that it finds, so it is given this many
 * code units at a time. A character with more marks than fit is measured in parts.
 */
const WINDOW = 96;
const MOST_CACHED = { characters: 4096, lines: 64, lineLength: 2 ** 18 };
const [UNKNOWN, JOINS] = [0, 255];

let segmenter: Intl.Segmenter | undefined;
/** For each code point: UNKNOWN, JOINS if it can be part of a longer character, or its width plus one. */
let codePoints: Uint8Array | undefined;
const characterWidths = new Map<string, number>();
/** A line that many hear is laid out once for each kind of screen, but need be measured only once. */
const measuredLines = new Map<string, Uint8Array>();

const segment = (text: string) => (segmenter ??= new Intl.Segmenter()).segment(text);

/** Whether every character is printable and takes one column, as in most Latin text. */
export const isNarrow = (text: string): boolean => ASCII.test(text) || !NOT_NARROW.test(text);

/** The columns that one line takes in a terminal. */
export function displayWidth(line: string): number {
  if (isNarrow(line)) return line.length;
  let width = 0;
  for (const size of measure(withoutEscapes(line))) if (size > 0) width += size - 1;
  return width;
}

/** For each code unit of `text`: one more than the width of the character that starts there, or 0 inside a character. */
export function measure(text: string): Uint8Array {
  const worthCaching = text.length > WINDOW && text.length <= MOST_CACHED.lineLength;
  const known = worthCaching ? measuredLines.get(text) : undefined;
  if (known) return known;
  const sizes = new Uint8Array(text.length);
  for (let at = 0; at < text.length;) {
    const code = text.codePointAt(at) ?? 0;
    const next = at + (code > 0xffff ? 2 : 1);
    const size = classify(code);
    if (size === JOINS || classify(text.codePointAt(next) ?? 32) === JOINS) {
      at = measureWindow(text, at, sizes);
    } else {
      sizes[at] = size;
      at = next;
    }
  }
  if (worthCaching) remember(measuredLines, MOST_CACHED.lines, text, sizes);
  return sizes;
}

/** Where the characters from `from` stop fitting in `columns`, or `to` if all do. At least one does. */
export function fit(sizes: Uint8Array, from: number, to: number, columns: number): number {
  for (let at = from, used = 0; at < to; at++) {
    const size = sizes[at] ?? 0;
    if (size > 0 && (used += size - 1) > columns && at > from) return at;
  }
  return to;
}

/** Measures the whole characters in one window, and returns where the next starts. */
function measureWindow(text: string, from: number, sizes: Uint8Array): number {
  const splitsPair = (text.codePointAt(from + WINDOW - 1) ?? 0) > 0xffff;
  const to = Math.min(from + WINDOW + Number(splitsPair), text.length);
  for (const { segment: character, index } of segment(text.slice(from, to))) {
    const mayGoOn = from + index + character.length === to && to < text.length;
    if (mayGoOn && index > 0) return from + index;
    const width =
      characterWidths.get(character) ??
      remember(characterWidths, MOST_CACHED.characters, character, stringWidth(character));
    sizes[from + index] = width + 1;
  }
  return to;
}

function classify(code: number): number {
  // Han and Hangul are most of the wide characters, and too many to ask about one by one.
  codePoints ??= new Uint8Array(0x110000).fill(3, 0x4e00, 0xa000).fill(3, 0xac00, 0xd7a4);
  const known = codePoints[code] ?? UNKNOWN;
  if (known !== UNKNOWN) return known;
  const character = String.fromCodePoint(code);
  const standsAlone = [...segment(character + character)].length === 2;
  return (codePoints[code] = standsAlone ? stringWidth(character) + 1 : JOINS);
}

function remember<T>(cache: Map<string, T>, most: number, key: string, value: T): T {
  if (cache.size >= most) cache.clear();
  cache.set(key, value);
  return value;
}
