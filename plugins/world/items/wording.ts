import { mention, capitalise, span, type Text } from "runo";
import type { Language } from "runo/commands";

/** A name that starts with an article, a number, a capital or another script needs nothing more. */
const COMPLETE = /^(?:(?:an?|the|some|several|many|your|one|two|three) |(?![a-zà-ÿ]))/;
const PLURAL =
  /^(?:(?! (?:of|with|in|on|for|from) ).)*?[^\s'isua]s(?:$| (?:of|with|in|on|for|from) )/;
const VOWEL_SOUND =
  /^(?:(?!uni[cfotv]|u[krst][aeiu]|e[uw]|one\b)[aeiouàâéèêîô]|hour|hono|hones|heir)/;

/** A name as it stands inside a sentence: `coil of rope` becomes `a coil of rope`. */
export function withArticle(name: string, article?: string): string {
  if (article !== undefined) return article ? `${article} ${name}` : name;
  if (COMPLETE.test(name)) return name;
  if (PLURAL.test(name)) return `some ${name}`;
  return `${VOWEL_SOUND.test(name) ? "an" : "a"} ${name}`;
}

/** The name that items of a type are made with, by the game's grammar. */
export const nameOfType = (
  { name, article }: { name: string; article?: string | undefined },
  language: Pick<Language, "withArticle">,
): string =>
  (article === undefined ? language.withArticle(name, "item") : undefined) ??
  withArticle(name, article);

export const withoutArticle = (name: string): string => name.replace(/^(?:an?|the|some) /i, "");

const styled = (name: string, starts: boolean) => span("item", starts ? capitalise(name) : name);

/** A real item is named for each reader as they know it. A mere name is the same for all. */
const naming = (item: { readonly name: string }, render: (name: string) => Text) =>
  "id" in item && "type" in item ? mention("item", item, render) : render(item.name);

/** `a coil of rope`, styled, and with a capital if it starts a sentence. */
export const anItem = (item: { readonly name: string }, starts = false): Text =>
  naming(item, (name) => styled(name, starts));

/** `the coil of rope`, likewise. A proper name stays as it is. */
export const theItem = (item: { readonly name: string }, starts = false): Text =>
  naming(item, (name) => styled(name.replace(/^(?:an?|some) /i, "the "), starts));
