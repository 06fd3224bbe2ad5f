import { inject, PluginContext, Registry, RunoError, singleton, type Context } from "runo";
import type { EnglishTerms, Translation } from "./api.ts";
import { english, type NameGrammar } from "./grammar.ts";
import { fold } from "./pick.ts";

const WORD = /^[^\s<>[\]()|]+$/;
const NONE: readonly string[] = [];

/** All the translations in force, as one. */
interface Merged {
  words: Map<string, readonly string[]>;
  phrases: Map<string, string>;
  grammar: NameGrammar;
}

/** Holds the game's translations, and the English terms that plugins have declared. */
@singleton()
export class Dictionary {
  readonly declared = new Registry<EnglishTerms>();
  readonly #translations = new Registry<Translation>();
  #cache: { from: unknown; merged: Merged } | undefined;

  constructor(@inject(PluginContext) ctx: Context) {
    this.declared.add(ctx, ctx.name, { words: ["all", "me"] });
  }

  add(owner: Context, translation: Translation): void {
    checkTranslation(translation);
    this.#translations.add(owner, owner.name, translation);
  }

  get isEnglish(): boolean {
    return this.#translations.all.length === 0;
  }

  /** It is a new object whenever the translations have changed. */
  get current(): Readonly<Merged> {
    const from = this.#translations.all;
    if (this.#cache?.from !== from)
      this.#cache = { from, merged: merge(from.map(({ value }) => value)) };
    return this.#cache.merged;
  }

  /** The game's words for an English one, if it has any. `command` is the English word of the command that it is in. */
  wordsFor(word: string, command?: string): readonly string[] {
    const { words } = this.current;
    return (command ? words.get(`${command} ${word}`) : undefined) ?? words.get(word) ?? NONE;
  }

  show(text: string): string {
    if (this.isEnglish) return text;
    return this.current.phrases.get(text) ?? this.wordsFor(text)[0] ?? text;
  }

  read(typed: string, among: readonly string[]): string {
    if (this.isEnglish) return typed;
    return typed.replace(/\S+/g, (word) => {
      const wanted = word.normalize().toLowerCase();
      return among.find((each) => this.wordsFor(each).includes(wanted)) ?? word;
    });
  }
}

function merge(translations: readonly Translation[]): Merged {
  const merged: Merged = { words: new Map(), phrases: new Map(), grammar: { ...english } };
  for (const { words = {}, phrases = {}, grammar } of translations) {
    for (const [key, given] of Object.entries(words)) {
      const isTyped = !key.startsWith("<");
      const own = [given]
        .flat()
        .flatMap((word) => (isTyped ? word.normalize().toLowerCase() : word) || []);
      if (own.length > 0) merged.words.set(key, own);
    }
    for (const [key, own] of Object.entries(phrases)) if (own) merged.phrases.set(key, own);
    Object.assign(merged.grammar, grammar);
  }
  // The English ones stay, since links and plugins write them.
  const { grammar, words } = merged;
  grammar.all = [...(words.get("all") ?? []), ...english.all];
  grammar.self = [...(words.get("me") ?? []), ...english.self];
  grammar.articles = grammar.articles.map(fold);
  return merged;
}

function checkTranslation({ words = {}, phrases = {} }: Translation): void {
  const refuse = (cause: string, remedy: string) =>
    new RunoError({ code: "TRANSLATION_INVALID", cause, remedy });
  for (const [key, given] of Object.entries(words)) {
    const fits = (word: unknown) =>
      typeof word === "string" && (word === "" || key.startsWith("<") || WORD.test(word));
    if (![given].flat().every(fits))
      throw refuse(
        `the word "${key}" is translated as ${JSON.stringify(given)}.`,
        "Give one word, with no spaces, brackets or bars, or a list of such words.",
      );
  }
  for (const [key, own] of Object.entries(phrases))
    if (typeof own !== "string")
      throw refuse(`the phrase "${key}" is not translated as a string.`, "Give plain text.");
}
