import { checkText, didYouMean, plain, Registry, RunoError, type Context, type Owned } from "runo";
import { hasRole, type Character } from "runo/characters";
import type { ArgumentKind, Command, CommandInfo, CommandWrapper, EnglishTerms } from "./api.ts";
import type { Dictionary } from "./dictionary.ts";
import { kindsOf, parsePattern, shownWord, type Pattern } from "./pattern.ts";
import { translatePattern, wordsIn } from "./translated-patterns.ts";

/** One form of a command. */
export interface Form {
  owner: Context;
  command: Command;
  pattern: Pattern;
}

/** Forms by every word, alias and symbol that calls them, in the order to try them. */
export type Words = ReadonlyMap<string, readonly Form[]>;

const namesOf = ({ command: { aliases = [], symbol }, pattern }: Form) =>
  [pattern.word, ...aliases, ...(symbol ? [symbol] : [])].map((name) => name.toLowerCase());

/** A later plugin's forms come first, and a plugin's own stay in the order that it added them. */
function index(forms: readonly Form[]): Words {
  const words = new Map<string, Form[]>();
  for (const form of forms.toSorted((a, b) => b.owner.order - a.owner.order)) {
    for (const name of namesOf(form)) words.set(name, [...(words.get(name) ?? []), form]);
  }
  for (const [name, all] of [...words]) {
    const replacing = all.find(({ command }) => command.claim === "replaces")?.owner.name;
    if (!replacing) continue;
    const kept = all.filter(({ owner }) => owner.name === replacing);
    words.set(name, kept);
    // The other names of a replaced command call its replacement too.
    const hidden = all.filter((form) => !kept.includes(form) && form.pattern.word === name);
    for (const alias of new Set(hidden.flatMap(namesOf))) {
      const others = words.get(alias)?.filter((form) => !hidden.includes(form)) ?? [];
      words.set(alias, [...new Set([...others, ...kept])]);
    }
  }
  return words;
}

/** Adds the game's words. English ones stay for links, unless the game has given them another meaning. */
function withOwnWords(english: Words): Words {
  const own = new Map<string, Form[]>();
  for (const [name, forms] of english) {
    for (const word of forms.find(({ pattern }) => pattern.word === name)?.pattern.own ?? [])
      own.set(word, [...new Set([...(own.get(word) ?? []), ...forms])]);
  }
  return own.size > 0 ? new Map([...english, ...own]) : english;
}

/** Whether a name may be abbreviated and suggested. An English one that has been translated may not. */
export const isOffered = (name: string, forms: readonly Form[]): boolean =>
  forms.some(({ pattern }) => pattern.own?.includes(name)) || !forms[0]?.pattern.own;

/** The commands that plugins have added. */
export class Vocabulary {
  readonly kinds = new Registry<ArgumentKind<unknown>>();
  readonly dynamic = new Registry<(character: Character, line?: string) => readonly Command[]>();
  readonly wrappers = new Registry<CommandWrapper>();
  #wrapped:
    { from: unknown; index: unknown; byForm: WeakMap<Form, Owned<CommandWrapper>[]> } | undefined;
  #barred: { from: unknown; words: Set<string> } | undefined;
  readonly #fixed = new Registry<Form>();
  readonly #patterns = new WeakMap<Command, Pattern>();
  readonly #dictionary: Dictionary;
  #indexed:
    { from: readonly Owned<Form>[]; language: unknown; english: Words; words: Words } | undefined;

  constructor(dictionary: Dictionary) {
    this.#dictionary = dictionary;
  }

  add(owner: Context, command: Command): () => void {
    const pattern = parsePattern(command.pattern);
    checkCommand(command);
    const unknown = kindsOf(pattern.elements).find((kind) => !this.kinds.get(kind));
    if (unknown) {
      throw new RunoError({
        code: "COMMAND_BAD_PATTERN",
        cause: `the pattern "${command.pattern}" has the unknown kind "${unknown}".`,
        remedy:
          didYouMean(unknown, this.kinds.named.keys()) ??
          "Add the kind first, or require the plugin that does.",
      });
    }
    return this.#fixed.add(owner, pattern.word, { owner, command, pattern });
  }

  get fixed(): Words {
    return this.#index().words;
  }

  /** The forms that a character may use, here and now, in the game's language. */
  list(character: Character): CommandInfo[] {
    const { phrases } = this.#dictionary.current;
    return [...new Set([...this.wordsFor(character).values()].flat())]
      .filter(({ command }) => !command.unlisted)
      .map(({ owner, command: { help = "", aliases = [], symbol, category }, pattern }) => ({
        word: shownWord(pattern),
        ...(pattern.own && { english: pattern.word }),
        usage: pattern.usage,
        help: phrases.get(plain(help)) ?? help,
        aliases: [...(pattern.own?.slice(1) ?? aliases), ...(symbol ? [symbol] : [])],
        category: phrases.get(category ?? owner.name) ?? category ?? owner.name,
      }));
  }

  /** What a translator needs for the fixed commands. Help that has a getter is translated by its view. */
  terms(): EnglishTerms[] {
    return this.#fixed.all.map(({ owner, value: { command, pattern } }) => {
      const isFromView = !("value" in (Object.getOwnPropertyDescriptor(command, "help") ?? {}));
      const help = isFromView ? [] : [plain(command.help ?? "")];
      return {
        words: [pattern.word, ...wordsIn(pattern.elements)],
        phrases: command.unlisted ? [] : [command.category ?? owner.name, ...help],
      };
    });
  }

  /** The fixed forms of one word that a character may use. */
  formsOf(word: string, character: Character): Form[] {
    return allowed(this.fixed.get(word), character);
  }

  /** Whether a character is some fixed command's symbol. One that has been replaced counts too. */
  isSymbol(symbol: string): boolean {
    return this.#fixed.all.some(({ value }) => value.command.symbol === symbol);
  }

  /** The forms of a word that another plugin has replaced. */
  replacedFormsOf(word: string): Form[] {
    const inForce = this.fixed.get(word) ?? [];
    return this.#fixed.all.flatMap(({ name, value }) =>
      name === word && !inForce.includes(value) ? value : [],
    );
  }

  /** The wrappers of a form, innermost first. Any name that calls its word will do for a wrapper. */
  wrappersOf(form: Form): readonly Owned<CommandWrapper>[] {
    const [{ all }, index] = [this.wrappers, this.#index()];
    if (this.#wrapped?.from !== all || this.#wrapped.index !== index)
      this.#wrapped = { from: all, index, byForm: new WeakMap() };
    const known = this.#wrapped.byForm.get(form);
    if (known) return known;
    const { word } = form.pattern;
    const wrappers = all.filter(
      ({ name }) =>
        name === word ||
        namesOf(form).includes(name) ||
        index.english.get(name)?.some(({ pattern }) => pattern.word === word),
    );
    this.#wrapped.byForm.set(form, wrappers);
    return wrappers;
  }

  /** Whether any fixed form of a word says `notInFight`. One that has been replaced counts too. */
  isBarredInFight(word: string): boolean {
    const { all } = this.#fixed;
    if (this.#barred?.from !== all) {
      const words = all.flatMap(({ name, value }) => (value.command.notInFight ? name : []));
      this.#barred = { from: all, words: new Set(words) };
    }
    return this.#barred.words.has(word);
  }

  /** All that a character may use, here and now. A fixed word hides a dynamic one. */
  wordsFor(character: Character): Words {
    const words = new Map<string, Form[]>();
    for (const source of [withOwnWords(index(this.#dynamicForms(character))), this.fixed]) {
      for (const [name, all] of source) {
        const forms = allowed(all, character);
        if (forms.length > 0) words.set(name, forms);
      }
    }
    return words;
  }

  /** The dynamic forms of one word that a character may use. */
  dynamicFormsOf(word: string, character: Character, line: string): Form[] {
    const forms = this.#dynamicForms(character, line).filter(
      (form) => namesOf(form).includes(word) || form.pattern.own?.includes(word),
    );
    return [...(withOwnWords(index(allowed(forms, character))).get(word) ?? [])];
  }

  /** Words that two plugins have, with neither saying that it knows. */
  conflicts(): string[] {
    const { english, words } = this.#index();
    const hidden = [...english].flatMap(([name, forms]) => {
      const [taker] = words.get(name) ?? [];
      const isWord = forms.some(({ pattern }) => pattern.word === name);
      if (!taker || !isWord || forms.includes(taker)) return [];
      return `"${name}" is the game's word for "${taker.pattern.word}", so a link that holds the English command "${name}" runs that instead. Choose another word.`;
    });
    const shared = [...english].flatMap(([name, forms]) => {
      const owners = new Set(
        forms.filter(({ command }) => !command.claim).map(({ owner }) => `"${owner.name}"`),
      );
      if (owners.size < 2 || forms.some(({ command }) => command.claim === "replaces")) return [];
      const [first] = owners;
      return `plugins ${[...owners].join(" and ")} both claim the command "${name}"; ${first} is tried first. Rename one, or give it claim: "shares" or "replaces".`;
    });
    return [...shared, ...hidden];
  }

  #index() {
    const [from, language] = [this.#fixed.all, this.#dictionary.current];
    if (this.#indexed?.from !== from || this.#indexed.language !== language) {
      const english = index(from.map(({ value }) => this.#translated(value)));
      this.#indexed = { from, language, english, words: withOwnWords(english) };
    }
    return this.#indexed;
  }

  #translated(form: Form): Form {
    if (this.#dictionary.isEnglish) return form;
    return { ...form, pattern: translatePattern(form.pattern, this.#dictionary) };
  }

  #dynamicForms(character: Character, line?: string): Form[] {
    return this.dynamic.all
      .toSorted((a, b) => b.owner.order - a.owner.order)
      .flatMap(
        ({ owner, value: list }) =>
          owner.attempt("dynamic commands", () =>
            list(character, line).map((command) => {
              const pattern = this.#patterns.get(command) ?? parsePattern(command.pattern);
              if (!this.#patterns.has(command)) checkCommand(command);
              this.#patterns.set(command, pattern);
              return this.#translated({ owner, command, pattern });
            }),
          ) ?? [],
      );
  }
}

/** These are read long after they are handed over, by plugins that would then get the blame. */
function checkCommand({ pattern, help = "", aliases = [], symbol = "", category = "" }: Command) {
  checkText(help);
  const isList = (value: unknown): boolean => Array.isArray(value);
  if (isList(aliases) && [...aliases, symbol, category].every((each) => typeof each === "string"))
    return;
  throw new RunoError({
    code: "COMMAND_BAD_PATTERN",
    cause: `the command "${pattern}" needs a list of strings for "aliases", and strings for "symbol" and "category".`,
  });
}

const allowed = (forms: readonly Form[] = [], character: Character) =>
  forms.filter(({ command }) => hasRole(character, command.role));
