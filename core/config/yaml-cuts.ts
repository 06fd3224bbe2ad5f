/*
 * Valid YAML that probably does not mean what its author did: text that ends early at a symbol.
 * Each could also be meant, so these are signs to warn by, and never reasons to refuse a file.
 */

/** A place where YAML may have dropped some of a text. */
export interface Cut {
  offset: number;
  cause: string;
}

const SENTENCE_END = /[.!?\u2026\u3002]["'\u2019\u201d)]?$/;
const COMMENT = /( *\n)?([ \t]+)#(.*)/y;

/** Whether the words after a comma, taken as a key with no colon, can only be more of a sentence. */
export const isProse = (words: string): boolean => /\s/.test(words) || SENTENCE_END.test(words);

/** Whether two neighbours in a list in brackets read as the start and the end of one sentence. */
export const isSplitSentence = (first: string, second: string): boolean =>
  SENTENCE_END.test(second) && !SENTENCE_END.test(first) && /\p{L}/u.test(second);

/**
 * The comment at `end`, if it reads as the rest of `value`: `Cell #3`, or `Press the # key.`
 * One on the next line counts only if it is indented past `keyAt`, as more of the text would be.
 * Without `keyAt`, only one on the same line does.
 */
export function commentCut(
  text: string,
  keyAt: number | undefined,
  end: number,
  value: string,
): Cut | undefined {
  COMMENT.lastIndex = end;
  const [whole, newLine, gap = "", comment = ""] = COMMENT.exec(text) ?? [];
  if (!whole) return undefined;
  const isAttached = newLine
    ? keyAt !== undefined && gap.length > keyAt - text.lastIndexOf("\n", keyAt) - 1
    : gap.length === 1;
  const endsSentence =
    value.includes(" ") &&
    !SENTENCE_END.test(value) &&
    /^ [^\p{Lu}]/u.test(comment) &&
    SENTENCE_END.test(comment.trimEnd());
  if (!isAttached || !(/^[^\s#]|^ \d+\s*$/.test(comment) || endsSentence)) return undefined;
  return {
    offset: end + whole.length - comment.length,
    cause: '"#" starts a comment here, so the text ends before it.',
  };
}
