import { performance } from "node:perf_hooks";
import { checkText, clickedCommand, lines, Registry, suggest, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { Views, type Conn } from "runo/sessions";
import {
  CommandFound,
  CommandRan,
  CommandUnknown,
  MayCommand,
  type Command,
  type PlayerConn,
} from "./api.ts";
import { canBeBeaten, isBetter, match, type Kinds, type Match } from "./match.ts";
import { shownWord } from "./pattern.ts";
import type { Settings } from "./settings.ts";
import { commandViews } from "./views.ts";
import { isOffered, type Form, type Vocabulary } from "./vocabulary.ts";

type Arguments = Record<string, unknown>;

const CLICKED = "commands/clicked";

const runsFromLinks = ({ fromLinks, role = "player", exact }: Command) =>
  fromLinks ?? (role === "player" && !exact);

function asPlayer(turn: Conn & { character?: Character }, character: Character): PlayerConn {
  turn.character = character;
  return turn as PlayerConn;
}

/** Turns a typed line into a command, or into the reason why it is none. */
export class Interpreter {
  readonly interceptors = new Registry<(conn: PlayerConn, line: string) => boolean>();
  readonly expanders = new Registry<
    (conn: PlayerConn, line: string) => readonly string[] | undefined
  >();
  readonly #ctx: Context<Settings>;
  readonly #vocabulary: Vocabulary;
  readonly #views;

  constructor(ctx: Context<Settings>, vocabulary: Vocabulary) {
    this.#ctx = ctx;
    this.#vocabulary = vocabulary;
    this.#views = ctx.use(Views).of(commandViews);
  }

  /** The lines to run for one that the client has sent. */
  expand(turn: Conn, character: Character, typed: string): readonly string[] {
    if (this.expanders.all.length === 0 || turn.isFollowUp || clickedCommand(typed) !== undefined)
      return [typed];
    const conn = asPlayer(turn, character);
    let lines = [typed];
    for (const { owner, value: expand } of this.expanders.all) {
      const expanded = [];
      for (const line of lines)
        expanded.push(...(owner.attempt("expander", () => expand(conn, line)) ?? [line]));
      lines = expanded;
    }
    return lines;
  }

  run(turn: Conn, character: Character, typed: string): unknown {
    const clicked = clickedCommand(typed);
    // It lasts for the turn, and so holds for whatever this line runs in its place.
    if (clicked !== undefined) turn.assigns[CLICKED] = true;
    const line = (clicked ?? typed).trim();
    if (!line) return undefined;
    const conn = asPlayer(turn, character);
    for (const { owner, value: take } of this.interceptors.all) {
      if (owner.attempt("interceptor", () => take(conn, line))) return undefined;
    }
    const wordEnds = line.search(/\s/);
    let word = wordEnds < 0 ? line : line.slice(0, wordEnds);
    let forms = this.#vocabulary.formsOf(word.toLowerCase(), character);
    if (forms.length === 0) {
      const [symbol = ""] = line;
      if (this.#vocabulary.isSymbol(symbol)) forms = this.#vocabulary.formsOf(symbol, character);
      if (forms.length > 0) word = symbol;
    }
    if (forms.length === 0)
      forms = this.#vocabulary.dynamicFormsOf(word.toLowerCase(), character, line);
    if (forms.length === 0) forms = this.#guess(conn, word.toLowerCase());
    const [first] = forms;
    if (!first) return undefined;
    const plugins = forms.map(({ owner }) => owner.name);
    this.#ctx.emit(CommandFound, { character, line, word: first.pattern.word, plugins });
    const refusal = this.#refusal(character, first.pattern.word, forms);
    return refusal === undefined
      ? this.#dispatch(conn, forms, line.slice(word.length))
      : conn.print(refusal);
  }

  #refusal(character: Character, word: string, forms: readonly Form[]): Text | undefined {
    const notInFight =
      forms.some(({ command }) => command.notInFight) || this.#vocabulary.isBarredInFight(word);
    return this.#ctx.ask(MayCommand, { character, word, notInFight }, checkText);
  }

  /** Reads a word as an abbreviation, and tells the player if it is none. */
  #guess(conn: PlayerConn, word: string): Form[] {
    const { character } = conn;
    for (const name of this.#ctx.config.common) {
      const forms = this.#vocabulary.formsOf(name, character);
      const [first] = forms;
      if (!first || first.command.exact) continue;
      if ((isOffered(name, forms) ? name : shownWord(first.pattern)).startsWith(word)) return forms;
    }
    const words = [...this.#vocabulary.wordsFor(character)].filter((each) => isOffered(...each));
    const meant = new Map<string, Form[]>();
    for (const [name, forms] of words) {
      const [first] = forms;
      if (
        first &&
        !first.command.exact &&
        name.startsWith(word) &&
        !(meant.has(shownWord(first.pattern)) && name !== shownWord(first.pattern))
      ) {
        meant.set(shownWord(first.pattern), [...forms]);
      }
    }
    // Dynamic words, such as socials, are many, and must not spoil the abbreviations of fixed ones.
    const fixed = [...meant].filter(
      ([name]) => this.#vocabulary.formsOf(name, character).length > 0,
    );
    const choices = fixed.length > 0 ? fixed : [...meant];
    const [only] = choices;
    if (only && choices.length === 1) return only[1];
    if (only) {
      conn.print(this.#views.ambiguous(word, choices.map(([name]) => name).sort()));
    } else {
      const names = words
        .filter(([name, forms]) => name.length > 2 && !forms[0]?.command.unlisted)
        .map(([name]) => name);
      conn.print(
        this.#views.unknown(
          word,
          names.find((name) => name.startsWith(word)) ?? suggest(word, names),
        ),
      );
      this.#ctx.emit(CommandUnknown, { character, word });
    }
    return [];
  }

  #dispatch(conn: PlayerConn, forms: readonly Form[], rest: string): unknown {
    const { character } = conn;
    const kinds = this.#kindsFor(character);
    let miss: Extract<Match, { error: Text }> | undefined;
    let best: { form: Form; args: Arguments; fit?: number | undefined } | undefined;
    for (const form of forms) {
      const found = match(form.pattern.elements, rest, kinds);
      if (!found) continue;
      if (conn.assigns[CLICKED] && !runsFromLinks(form.command)) {
        if (best) continue;
        return conn.print(this.#views.notFromLink(shownWord(form.pattern)));
      }
      if ("error" in found) {
        if (!miss || miss.kind === "int") miss = found;
        continue;
      }
      if (!best || isBetter(found, best)) best = { form, args: found.args, fit: found.fit };
      if (!canBeBeaten(best)) break;
    }
    if (best) {
      const { owner, pattern } = best.form;
      const began = performance.now();
      const result = this.#perform(conn, best.form, best.args);
      const ms = performance.now() - began;
      this.#ctx.emit(CommandRan, { character, plugin: owner.name, word: pattern.word, ms });
      return result;
    }
    // "You see no such thing" needs no usage line; a word where a number belongs does.
    const listed = forms.filter(({ command }) => !command.unlisted);
    const usage = this.#views.usage(
      (listed.length > 0 ? listed : forms).map(({ pattern }) => pattern.usage),
    );
    conn.print(lines(miss?.error, (!miss || miss.kind === "int") && usage));
    return undefined;
  }

  /** Runs a command inside its wrappers, each on its own plugin's account. */
  #perform(conn: PlayerConn, form: Form, args: Arguments): unknown {
    const { owner, command, pattern } = form;
    const what = `command "${pattern.word}"`;
    let run = (given: Arguments) => conn.attempt(owner, what, () => command.run(conn, given));
    for (const wrapper of this.#vocabulary.wrappersOf(form)) {
      const inner = run;
      run = (given) => {
        let result: unknown;
        const next = (other = given) => (result = inner(other));
        const own = conn.attempt(wrapper.owner, `wrapper of ${what}`, () =>
          wrapper.value(conn, given, next),
        );
        // The player's next line waits for an async command even if its wrapper does not.
        return own instanceof Promise ? own.then(() => result) : result;
      };
    }
    return run(args);
  }

  #kindsFor(character: Character): Kinds {
    const { kinds } = this.#vocabulary;
    return {
      isPhrase: (name) => kinds.get(name)?.value.phrase ?? false,
      parse(name, text) {
        const kind = kinds.get(name);
        return (
          kind?.owner.attempt(`argument kind "${name}"`, () => {
            const parsed = kind.value.parse(text, character);
            return "error" in parsed ? { error: checkText(parsed.error) } : parsed;
          }) ?? { error: "" }
        );
      },
    };
  }
}
