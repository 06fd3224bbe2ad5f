const NUMBERS = "two three four five six seven eight nine ten eleven twelve".split(" ");

/** Endings and their plurals. The first that fits is used. */
const PLURALS: readonly (readonly [RegExp, string])[] = [
  [/(sheep|deer|fish|swine|folk|salmon|trout|moose|undead|people|men)$/i, "$1"],
  [/\b(hu|sha|cai|talis|Ro|Ger)man$/i, "$1mans"],
  [/man$/, "men"],
  [/child$/, "children"],
  [/person$/, "people"],
  [/\bgoose$/, "geese"],
  [/(m|\bl|woodl)ouse$/, "$1ice"],
  [/\box$/, "oxen"],
  [/(wol|\bel|dwar|thie|cal|hal|lea|loa)f$/, "$1ves"],
  [/(wi|kni)fe$/, "$1ves"],
  [/([^aeiou])y$/, "$1ies"],
  [/(monarch|patriarch|matriarch|eunuch)$/, "$1s"],
  [/([sxz]|[cs]h|hero|mosquito|echo)$/, "$1es"],
  [/$/, "s"],
];

/** The noun is the last word, or the one before a phrase such as "of the watch". */
const NOUN_PHRASE =
  /^(?:an?|the) (.*?\p{L})((?:,| (?:of|with|in|on|from|at|for|who|that|named|called|\p{L}+ing (?:an?|the))\b).*|)$/iu;

/**
 * Several of one name, in English: `a shore crab` gives `two shore crabs`. A name with no article
 * has no plural to guess at, so `Old Meg` gives `Old Meg (2)`.
 */
export function countedName(name: string, count: number): string {
  if (count === 1) return name;
  const [, head, tail = ""] = NOUN_PHRASE.exec(name) ?? [];
  const rule = head === undefined ? undefined : PLURALS.find(([ending]) => ending.test(head));
  if (!head || !rule) return `${name} (${count})`;
  return `${NUMBERS[count - 2] ?? count} ${head.replace(...rule)}${tail}`;
}
