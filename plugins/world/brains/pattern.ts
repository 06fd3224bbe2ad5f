import { messageOf, z } from "runo";

interface Word {
  text: string;
  /** Any word that starts with it will do. */
  stem: boolean;
}

/** One of several runs of words; or a gap, which needs a word or more if it has a name. */
type Element = { runs: Word[][] } | { runs?: undefined; name: string | undefined };

interface Phrase {
  elements: Element[];
  fromStart: boolean;
  toEnd: boolean;
}

/** Phrases, any of which may be found in a line. */
export type Pattern = readonly Phrase[];

/** Scripts that are written without spaces count each character as a word. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`;
const WORD = String.raw`${UNSPACED}\p{M}*|(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}])+`;
const WORDS = new RegExp(WORD, "gu");
const PIECES = new RegExp(String.raw`(${WORD})(\*?)|<([A-Za-z_]\w*)>|[<>()|*^$]`, "gu");

const fold = (word: string) =>
  word
    .normalize("NFD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .normalize()
    .toLowerCase();

/** Reads a pattern such as `(buy|sell) <thing>|price*`. Throws a `SyntaxError` if it is none. */
export function parsePattern(source: string): Pattern {
  if (/[\\[\]{}+]|\.\*|\(\?/.test(source))
    throw new SyntaxError(
      "a pattern is no regular expression. It has words, |, ( ), *, <name>, ^ and $",
    );
  const phrases: Phrase[] = [];
  const begin = () => {
    const next: Phrase = { elements: [], fromStart: false, toEnd: false };
    phrases.push(next);
    return next;
  };
  let phrase = begin();
  let group: Word[][] | undefined;

  for (const [piece, text, star, name] of source.matchAll(PIECES)) {
    const word = text === undefined ? undefined : { text: fold(text), stem: star === "*" };
    if (group) {
      if (word) group.at(-1)?.push(word);
      else if (piece === "|") group.push([]);
      else if (piece === ")") group = undefined;
      else throw new SyntaxError(`brackets hold only words and |, not ${piece}`);
    } else if (piece === "|") phrase = begin();
    else if (phrase.toEnd) throw new SyntaxError("nothing can follow $");
    else if (word) phrase.elements.push({ runs: [[word]] });
    else if (piece === "(") phrase.elements.push({ runs: (group = [[]]) });
    else if (piece === "*" || name) phrase.elements.push({ name });
    else if (piece === "$") phrase.toEnd = true;
    else if (piece === "^" && phrase.elements.length === 0) phrase.fromStart = true;
    else throw new SyntaxError(`this ${piece} is out of place`);
  }
  if (group) throw new SyntaxError("a ( is never closed");
  if (phrases.some(({ elements }) => elements.length === 0))
    throw new SyntaxError("each alternative needs a word. Punctuation is ignored; * fits any line");
  return phrases;
}

/** The schema of a pattern. It stays text, so that a tree can be shown as it was written. */
export const pattern = () =>
  z.string().superRefine((source, check) => {
    try {
      parsePattern(source);
    } catch (error) {
      check.addIssue({ code: "custom", message: messageOf(error) });
    }
  });

/** A line, taken apart once for all the patterns that are tried on it. */
export interface Heard {
  line: string;
  words: readonly { text: string; start: number; end: number }[];
}

export const hear = (line: string): Heard => ({
  line,
  words: Array.from(line.matchAll(WORDS), ({ 0: word, index }) => ({
    text: fold(word),
    start: index,
    end: index + word.length,
  })),
});

/** The captures, if the pattern is in the line. It takes (pattern length) x (line length) steps at most. */
export function match(pattern: Pattern, heard: Heard): Map<string, string> | undefined {
  for (const phrase of pattern) {
    const captures = matchPhrase(phrase, heard);
    if (captures) return captures;
  }
  return undefined;
}

function matchPhrase({ elements, fromStart, toEnd }: Phrase, { line, words }: Heard) {
  const end = words.length;
  // Whether the elements from `step` on can match from word `at` on, worked out from the back.
  const table = new Uint8Array((elements.length + 1) * (end + 1));
  const fits = (step: number, at: number) => at <= end && table[step * (end + 1) + at] === 1;
  const runFits = (run: readonly Word[], step: number, at: number) =>
    fits(step + 1, at + run.length) &&
    run.every(({ text, stem }, offset) => {
      const heard = words[at + offset]?.text;
      return stem ? heard?.startsWith(text) : heard === text;
    });

  for (let step = elements.length; step >= 0; step--) {
    const element = elements[step];
    for (let at = end; at >= 0; at--) {
      let ok = !toEnd || at === end;
      if (element?.runs) ok = element.runs.some((run) => runFits(run, step, at));
      else if (element) ok = fits(step + 1, element.name ? at + 1 : at) || fits(step, at + 1);
      if (ok) table[step * (end + 1) + at] = 1;
    }
  }

  let at = 0;
  while (!fits(0, at)) if (fromStart || ++at > end) return undefined;
  const captures = new Map<string, string>();
  for (const [step, element] of elements.entries()) {
    if (element.runs) {
      const fitting = element.runs.filter((run) => runFits(run, step, at));
      at += Math.max(...fitting.map((run) => run.length));
      continue;
    }
    let to = step === elements.length - 1 ? end : element.name ? at + 1 : at;
    while (!fits(step + 1, to)) to++;
    if (element.name) captures.set(element.name, line.slice(words[at]?.start, words[to - 1]?.end));
    at = to;
  }
  return captures;
}
