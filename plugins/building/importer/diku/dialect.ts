import type { ColourCodes } from "../text/colours.ts";

/**
 * What the numbers mean in one engine. Flags are listed by bit, and other things by their number.
 * All dialects use the same names, which are SMAUG's where it has one.
 */
export interface Dialect {
  name: string;
  /** The line of descent, which settles how records are laid out. */
  family: "merc" | "smaug" | "circle";
  /** The letters that stand for bits 0, 1, 2 and so on. */
  letters: string;
  /** The codes that the engine read in every text, if that is known. */
  colours?: readonly ColourCodes[];
  directions: readonly string[];
  sectors: readonly string[];
  roomFlags: readonly string[];
  /** The flags of each numbered sort of door. */
  doorSorts: readonly (readonly string[])[];
  exitFlags: readonly string[];
  actFlags: readonly string[];
  affectFlags: readonly string[];
  wearFlags: readonly string[];
  itemTypes: Readonly<Record<number, string>>;
  attacks: readonly string[];
  spells: Readonly<Record<number, string>>;
  /** Whose rules give values to an item of the old layout. See `item-levels.ts`. */
  byLevel?: "Merc" | "Envy" | "ROM" | "SMAUG";
}

/** A table in short: names in order, where `12:pet` skips ahead to that number. */
export function listOf(names: string): string[] {
  const list: string[] = [];
  for (const entry of names.trim().split(/\s+/)) {
    const [, number = list.length, name = ""] = /^(?:(\d+):)?(.*)/.exec(entry) ?? [];
    list[Number(number)] = name;
  }
  return list;
}

/** Flags are a number, letters, a sum of those with `|`, or in SMAUG words of 32 bits with `&`. */
function bitsOf(field: string, { letters }: Dialect): bigint {
  let sum = 0n;
  for (const [word, written] of field.split("&").entries()) {
    let bits = 0n;
    for (const [part] of written.matchAll(/-?\d{1,40}|[a-z]/gi)) {
      if (!/\d/.test(part)) bits |= 1n << BigInt(letters.indexOf(part));
      else bits += part.startsWith("-") ? BigInt.asUintN(32, BigInt(part)) : BigInt(part);
    }
    sum |= bits << BigInt(32 * word);
  }
  return sum;
}

/** The names of the flags that are set in a field. One that `names` lacks is called by its bit. */
export function namesOf(
  field: string | undefined,
  names: readonly string[],
  dialect: Dialect,
): Set<string> {
  const digits = [...bitsOf(field?.slice(0, 200) ?? "", dialect).toString(2)].reverse();
  return new Set(
    digits.flatMap((digit, bit) => (digit === "1" ? (names[bit] ?? `flag ${bit}`) : [])),
  );
}

/** A field as a number, which OLC may have saved as flag letters: `AC` is 5. Anything else is NaN. */
export function valueOf(field: string | undefined = "0", dialect: Dialect): number {
  if (/^[+-]?\d{1,15}$/.test(field)) return Number(field);
  const [, minus, rest = ""] = /^(-?)([a-z\d|]{1,60})$/i.exec(field) ?? [];
  const isFlags = rest.split("|").every((part) => /^\d+$/.test(part) || isInOrder(part, dialect));
  if (!isFlags) return NaN;
  // OLC writes -1 as all 32 letters.
  const value = Number(BigInt.asIntN(32, bitsOf(rest, dialect)));
  return minus ? -value : value;
}

/** A program writes each letter once and in order, which tells flags from a word. */
function isInOrder(part: string, { letters }: Dialect): boolean {
  const bits = [...part].map((letter) => letters.indexOf(letter));
  return bits.length > 0 && bits.every((bit, at) => bit < 32 && bit > (bits[at - 1] ?? -1));
}
