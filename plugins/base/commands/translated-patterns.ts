import type { Dictionary } from "./dictionary.ts";
import type { Element, Pattern } from "./pattern.ts";

/** A pattern that takes the game's words beside the English ones, and shows only the game's. */
export function translatePattern(pattern: Pattern, dictionary: Dictionary): Pattern {
  const { word } = pattern;
  const ownWords = (literal: string) => dictionary.wordsFor(literal, word);

  const widen = (element: Element): Element => {
    if (element.type === "optional") return { ...element, elements: element.elements.map(widen) };
    if (element.type === "argument") return element;
    return { ...element, words: [...element.words.flatMap(ownWords), ...element.words] };
  };
  const label = (name: string) => ownWords(`<${name}>`)[0]?.replace(/^<|>$/g, "") ?? name;
  const show = (element: Element): string => {
    if (element.type === "argument") return `<${label(element.name)}>`;
    if (element.type === "literal") {
      const own = element.words.flatMap((each) => ownWords(each).slice(0, 1));
      return [...new Set(own.length > 0 ? own : element.words)].join("|");
    }
    const [only, second] = element.elements;
    const isBare = only?.type === "argument" && !second;
    return `[${isBare ? label(only.name) : element.elements.map(show).join(" ")}]`;
  };

  const own = dictionary.wordsFor(word);
  return {
    word,
    own: own.length > 0 ? own : undefined,
    elements: pattern.elements.map(widen),
    usage: [own[0] ?? word, ...pattern.elements.map(show)].join(" "),
  };
}

/** The fixed words and the arguments' names of a pattern, as a translation has them for keys. */
export const wordsIn = (elements: readonly Element[]): string[] =>
  elements.flatMap((each) => {
    if (each.type === "optional") return wordsIn(each.elements);
    return each.type === "literal" ? each.words : `<${each.name}>`;
  });
