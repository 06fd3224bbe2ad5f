import { english, type NameGrammar } from "./grammar.ts";

/** Something that players refer to by words. */
export interface Named {
  readonly name: string;
  readonly keywords?: readonly string[] | undefined;
}

/** The things that a player's words mean. */
export interface Picked<T> {
  found: T[];
  /** How well the words fit the first of them: 0 for not at all, up to `WHOLE_NAME`. */
  fit: number;
}

/** The best `fit`. */
export const WHOLE_NAME = 5;
const WORDS = 4;
const WHOLE_PLURAL = 3;
const PLURAL_WORDS = 2;
const STARTS = 1;

/** A text as the matcher compares it. */
export const fold = (text: string) =>
  text
    .normalize("NFD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .normalize()
    .toLowerCase();

const split = (text: string) => text.split(/[^\p{L}\p{M}\p{N}]+/u).filter(Boolean);

const APOSTROPHES = /['’‘`´ʼ]/g;

/** "The King's crown" gives "kings" and "crown". */
function wordsOf(text: string, { articles }: NameGrammar): string[] {
  const words = split(fold(text.replace(APOSTROPHES, "")));
  return words.length > 1 && articles.includes(words[0] ?? "") ? words.slice(1) : words;
}

function fitOf(
  { name, keywords = [] }: Named,
  typed: string,
  wanted: string[],
  grammar: NameGrammar,
) {
  const own = wordsOf(name, grammar);
  if (wanted.length === 0) return name.trim() === typed ? WHOLE_NAME : 0;
  if (own.join("") === wanted.join("")) return WHOLE_NAME;

  const extra = keywords.flatMap((each) => wordsOf(each, grammar));
  const text = fold([name, ...keywords].join(" "));
  const all = [...own, ...extra, ...split(text), ...split(text.replace(/[-'’]/g, ""))];
  if (wanted.every((word) => all.includes(word))) return WORDS;

  const nouns = [...grammar.nouns(own), ...extra.filter((word) => !own.includes(word))];
  const singular = wanted.map((word) =>
    all.includes(word) ? word : grammar.singulars(word).find((each) => nouns.includes(each)),
  );
  if (!singular.includes(undefined))
    return singular.join("") === own.join("") ? WHOLE_PLURAL : PLURAL_WORDS;

  const starts = (word: string) =>
    all.some((each) => each.startsWith(word) && !grammar.articles.includes(each));
  return wanted.every(starts) ? STARTS : 0;
}

/** All that fit in the best way that any does, with whole names first. */
function candidates<T extends Named>(
  things: T[],
  typed: string,
  grammar: NameGrammar,
  several = false,
) {
  const wanted = wordsOf(typed, grammar);
  const scored = things.map((thing) => ({ thing, fit: fitOf(thing, typed, wanted, grammar) }));
  const among = (...fits: number[]) => fits.flatMap((fit) => scored.filter((it) => it.fit === fit));
  const [exact, plural] = [among(WHOLE_NAME, WORDS), among(WHOLE_PLURAL, PLURAL_WORDS)];
  // "2 knives" means two of a knife before it means a set of knives.
  const order = several && exact[0]?.fit !== WHOLE_NAME ? [plural, exact] : [exact, plural];
  return [...order, among(STARTS)].find((group) => group.length > 0) ?? [];
}

function read<T extends Named>(things: T[], typed: string, grammar: NameGrammar) {
  const plain = candidates(things, typed, grammar);
  const [, head = "", mark = "", rest = ""] = /^([^. ]+)([. ]?)\s*(.*)$/s.exec(typed) ?? [];
  const isAll = grammar.all.includes(head);
  if (isAll && !rest) return things.map((thing) => ({ thing, fit: WORDS }));
  // A name may itself look like a count, as "10 foot pole" and "all seeing eye" do.
  const wanted = wordsOf(typed, grammar).join(" ");
  const isName = plain.some(
    ({ thing: { name } }) =>
      wordsOf(name, grammar).join(" ") === wanted && (mark !== "." || fold(name).includes(typed)),
  );
  if (isName || !rest) return plain.slice(0, 1);
  if (isAll) return candidates(things, rest, grammar);
  if (!/^\d+$/.test(head)) return plain.slice(0, 1);
  const count = Number(head);
  if (mark === ".") return candidates(things, rest, grammar).slice(Math.max(count - 1, 0), count);
  return plain.length > 0
    ? plain.slice(0, 1)
    : candidates(things, rest, grammar, count > 1).slice(0, count);
}

/** Like `pick`, in any language, and it also tells how well the words fit. */
export function matchNames<T extends Named>(
  things: Iterable<T>,
  words: string,
  grammar: NameGrammar,
): Picked<T> {
  const [list, typed] = [[...things], words.trim().toLowerCase()];
  let scored = typed ? read(list, typed, grammar) : [];
  // A list adds notes in brackets, such as "(worn)" and "(3)", which may be typed back with the name.
  const bare = typed.slice(0, Math.max(typed.indexOf(" ("), 0));
  if (scored.length === 0 && bare) scored = read(list, bare, grammar);
  return { found: scored.map(({ thing }) => thing), fit: scored[0]?.fit ?? 0 };
}

/**
 * The things that a player's words mean, in English and whatever they perceive. `Names` does the
 * same for a viewer, in the game's language.
 */
export const pick = <T extends Named>(things: Iterable<T>, typed: string): T[] =>
  matchNames(things, typed, english).found;
