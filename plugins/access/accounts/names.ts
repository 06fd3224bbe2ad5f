import { playerId } from "runo/characters";
export const NAME_LENGTH = { least: 2, most: 20 };

/** Words that commands give a meaning of their own. */
export const GAME_WORDS = `me my myself self you all any none everyone everybody someone somebody
  nobody anyone people player players here room it him her them the an and at to in into on off out
  from with of up down north south east west northeast northwest southeast southwest yes no new quit
  help who`.split(/\s+/);

/** A name keeps to one of these. Japanese and Korean each mix scripts by nature. */
const WRITING_SYSTEMS = `Latin Greek Cyrillic Armenian Georgian Hebrew Arabic Thaana Ethiopic
  Tifinagh Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao
  Tibetan Myanmar Khmer Mongolian Canadian_Aboriginal Han+Hiragana+Katakana Han+Hangul Han+Bopomofo`
  .split(/\s+/)
  .map((system) => system.replace(/\w+\+?/g, (script) => `\\p{scx=${script.replace("+", "")}}`))
  .map((letters) => `^[${letters}\\p{sc=Inherited}]+$`);

/** Greek and Cyrillic letters that pass for Latin ones, each followed by its twin. */
const TWINS = new Map(
  `аa вb сc ԁd еe һh нh іi јj кk ӏl мm оo рp ԛq ѕs тt ԝw хx уy αa βb εe ζz ηh ιi κk μm νn οo ρp τt υy χx`
    .split(" ")
    .map((pair) => [pair.charAt(0), pair.charAt(1)]),
);

export type NameFlaw = "length" | "letters" | "scripts";

/** A typed name in its standard form, with a capital if its script has them. */
export function spell(typed: string): string {
  const name = typed.trim().normalize("NFKC");
  const capital = name.replace(/^\p{Script=Latin}|^[\p{sc=Greek}\p{sc=Cyrillic}]/u, (first) =>
    first.toUpperCase(),
  );
  // The capital of ß is SS, which would be another name.
  return playerId(capital) === playerId(name) ? capital : name;
}

/** What keeps a text from being anyone's name. */
export function flawIn(name: string): NameFlaw | undefined {
  if (!/^(?:\p{L}\p{M}{0,3})*$/u.test(name) || /\p{Default_Ignorable_Code_Point}/u.test(name))
    return "letters";
  const { length } = [...name];
  if (length < NAME_LENGTH.least || length > NAME_LENGTH.most) return "length";
  if (/^[a-z]+$/i.test(name)) return undefined;
  return WRITING_SYSTEMS.some((system) => new RegExp(system, "u").test(name))
    ? undefined
    : "scripts";
}

/** The Latin name that a Greek or Cyrillic one could be taken for. */
export function latinTwinOf(name: string): string | undefined {
  const twins = [...playerId(name)].map((letter) => TWINS.get(letter));
  return twins.every(Boolean) ? twins.join("") : undefined;
}
