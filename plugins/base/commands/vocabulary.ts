import { didYouMean, Registry, RunoError, type Context, type Owned } from "runo";
import { hasRole, type Character } from "runo/characters";
import type { ArgumentKind, Command } from "./api.ts";
import { kindsOf, parsePattern, type Pattern } from "./pattern.ts";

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
  for (const [name, all] of words) {
    const replacing = all.find(({ command }) => command.claim === "replaces")?.owner.name;
    if (replacing)
      words.set(
        name,
        all.filter(({ owner }) => owner.name === replacing),
      );
  }
  return words;
}

/** The commands that plugins have added. */
export class Vocabulary {
  readonly kinds = new Registry<ArgumentKind<unknown>>();
  readonly dynamic = new Registry<(character: Character, line?: string) => readonly Command[]>();
  readonly #fixed = new Registry<Form>();
  readonly #patterns = new WeakMap<Command, Pattern>();
  #indexed: { from: readonly Owned<Form>[]; words: Words } | undefined;

  add(owner: Context, command: Command): () => void {
    const pattern = parsePattern(command.pattern);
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
    const from = this.#fixed.all;
    if (this.#indexed?.from !== from)
      this.#indexed = { from, words: index(from.map(({ value }) => value)) };
    return this.#indexed.words;
  }

  /** The fixed forms of one word that a character may use. */
  formsOf(word: string, character: Character): Form[] {
    return allowed(this.fixed.get(word), character);
  }

  /** Whether any fixed form of a word says `notInFight`. One that has been replaced counts too. */
  isBarredInFight(word: string): boolean {
    return this.#fixed.all.some(({ name, value }) => value.command.notInFight && name === word);
  }

  /** All that a character may use, here and now. A fixed word hides a dynamic one. */
  wordsFor(character: Character): Words {
    const words = new Map<string, Form[]>();
    for (const source of [index(this.#dynamicForms(character)), this.fixed]) {
      for (const [name, all] of source) {
        const forms = allowed(all, character);
        if (forms.length > 0) words.set(name, forms);
      }
    }
    return words;
  }

  /** The dynamic forms of one word that a character may use. */
  dynamicFormsOf(word: string, character: Character, line: string): Form[] {
    const forms = this.#dynamicForms(character, line).filter((form) =>
      namesOf(form).includes(word),
    );
    return [...(index(allowed(forms, character)).get(word) ?? [])];
  }

  /** Words that two plugins have, with neither saying that it knows. */
  conflicts(): string[] {
    return [...this.fixed].flatMap(([name, forms]) => {
      const owners = new Set(
        forms.filter(({ command }) => !command.claim).map(({ owner }) => `"${owner.name}"`),
      );
      if (owners.size < 2 || forms.some(({ command }) => command.claim === "replaces")) return [];
      const [first] = owners;
      return `plugins ${[...owners].join(" and ")} both claim the command "${name}"; ${first} is tried first. Rename one, or give it claim: "shares" or "replaces".`;
    });
  }

  #dynamicForms(character: Character, line?: string): Form[] {
    return this.dynamic.all
      .toSorted((a, b) => b.owner.order - a.owner.order)
      .flatMap(
        ({ owner, value: list }) =>
          owner.attempt("dynamic commands", () =>
            list(character, line).map((command) => {
              const pattern = this.#patterns.get(command) ?? parsePattern(command.pattern);
              this.#patterns.set(command, pattern);
              return { owner, command, pattern };
            }),
          ) ?? [],
      );
  }
}

const allowed = (forms: readonly Form[] = [], character: Character) =>
  forms.filter(({ command }) => hasRole(character, command.role));
