import { displayWidth } from "runo";
import type { Encoding } from "./api.ts";
import { escaped, type Bytes } from "./codes.ts";

const NOT_LATIN = /[^\0-\xff]/gu;
/** `normalize` sorts a letter's marks in quadratic time, and Latin-1 can show only one of them. */
const MANY_MARKS = /([\p{Mn}\p{Me}]{8})[\p{Mn}\p{Me}]+/gu;
/** Each is as wide as what it stands for, because the text has been laid out already. */
const LOOKALIKES: [RegExp, string][] = [
  [/[‘’‚′]/, "'"],
  [/[“”„″]/, '"'],
  [/[‐-―−─━┄┈╌]/, "-"],
  [/[│┃┆┊╎║]/, "|"],
  [/═/, "="],
  [/╱/, "/"],
  [/╲/, "\\"],
  [/[─-╿]/, "+"],
  [/░/, "."],
  [/[▀-▟]/, "#"],
  [/[•●★]/, "*"],
  [/…/, "."],
  [/[←‹◀]/, "<"],
  [/[→›▶]/, ">"],
  [/[↑▲]/, "^"],
  [/[↓▼]/, "v"],
];

const ANY_LOOKALIKE = new RegExp(LOOKALIKES.map(([{ source }]) => source).join("|"));

function nearestLatin(character: string): string {
  const lookalike =
    ANY_LOOKALIKE.test(character) && LOOKALIKES.find(([pattern]) => pattern.test(character));
  if (lookalike) return lookalike[1];
  const bare = character.normalize("NFD").charAt(0);
  return /[a-z]/i.test(bare) ? bare : "?".repeat(displayWidth(character));
}

/** Text as the bytes to send. */
export function encode(text: string, encoding: Encoding): Bytes {
  if (Buffer.byteLength(text) === text.length) return text;
  if (encoding === "utf-8") return Buffer.from(text).toString("latin1");
  return escaped(text.replace(MANY_MARKS, "$1").normalize().replace(NOT_LATIN, nearestLatin));
}

/** The encoding that a client means by a name, if it is one of ours. ASCII is part of Latin-1. */
export function encodingNamed(name: string): Encoding | undefined {
  if (/^utf-?8$/i.test(name)) return "utf-8";
  return /^(iso[-_ ]?8859-1|latin-?1|(cp|windows)-?1252|(us-)?ascii)$/i.test(name)
    ? "latin-1"
    : undefined;
}
