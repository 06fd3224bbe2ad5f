/** How a language treats names. The matcher's words are in small letters, with no accents on Latin ones. */
export interface Grammar {
  /** Words that may start a name and can be left out. */
  articles: readonly string[];
  /** What a word might be the plural of. Wrong guesses do no harm. */
  singulars(word: string): readonly string[];
  /** Those words of a name that change in its plural. */
  nouns(name: readonly string[]): readonly string[];
  /** A name from a zone file as it stands inside a sentence. An item's own `article` comes first. */
  withArticle?(name: string, kind: "item" | "npc"): string;
}

/** What the name matcher needs to know. */
export interface NameGrammar extends Grammar {
  /** Words for "all", as in `get all`. */
  all: readonly string[];
  /** Words by which players mean themselves. */
  self: readonly string[];
}

const PLURAL_ENDINGS = [
  ["s", ""],
  ["es", ""],
  ["ies", "y"],
  ["ves", "f"],
  ["ves", "fe"],
  ["ves", "ff"],
  ["zzes", "z"],
  ["men", "man"],
  ["feet", "foot"],
  ["teeth", "tooth"],
  ["geese", "goose"],
  ["ice", "ouse"],
  ["dice", "die"],
  ["children", "child"],
  ["oxen", "ox"],
  ["people", "person"],
  ["pence", "penny"],
  ["i", "us"],
  ["ae", "a"],
  ["ices", "ex"],
] as const;

const PREPOSITIONS = ["of", "with", "in", "on", "for", "from", "to", "at"];

export const english: NameGrammar = {
  articles: ["a", "an", "the", "some"],
  all: ["all"],
  self: ["me", "self", "myself"],
  singulars: (word) =>
    PLURAL_ENDINGS.flatMap(([plural, singular]) =>
      word.endsWith(plural) ? word.slice(0, -plural.length) + singular : [],
    ),
  // In "coil of rope" people make a plural of either noun; in "ruby ring" only of the last.
  nouns: (name) =>
    name.filter((_, at) => at === name.length - 1 || PREPOSITIONS.includes(name[at + 1] ?? "")),
};
