import { defineEvent, defineService, defineVeto, type GrownService, type Text } from "runo";
import type { Character, Subjects } from "runo/characters";
import type { Conn } from "runo/sessions";
import type { BuiltInKinds, Infer } from "./arguments.ts";
import type { Grammar } from "./grammar.ts";
import type { Named, Picked } from "./pick.ts";

export type { Grammar } from "./grammar.ts";
export { pick, WHOLE_NAME, type Named, type Picked } from "./pick.ts";
export { commandViews } from "./views.ts";

/** The type of each kind of argument. Add your own with `declare module "runo/commands"`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- plugins add to it
export interface ArgumentKinds extends BuiltInKinds {}

/** The arguments that a pattern gives its command. */
export type Arguments<Pattern extends string> = Infer<ArgumentKinds, Pattern>;

/** The turn of a player who is in the game. */
export interface PlayerConn extends Conn {
  readonly character: Character;
}

export interface Command<Pattern extends string = string> {
  /**
   * The command's word, then any of: a literal (`to`, `in|into`), an optional literal (`(at)`), an
   * argument (`<who>`, `<count:int>`), an optional argument (`[count:int]`), an optional part
   * (`[to <who>]`). An argument with no kind is one word, or several if a literal follows it.
   */
  pattern: Pattern;
  /** One sentence for the list of commands. Further lines show on the command's own help page. If it comes from a view, make it a getter. */
  help: Text;
  aliases?: readonly string[];
  /** One character that stands for the word, with no space needed after it: `'` for `say`. */
  symbol?: string;
  /** To anyone without this role, the command does not exist. */
  role?: string;
  /** The heading that help lists it under. The default is the plugin's name. */
  category?: string;
  /** The word must be typed in full. */
  exact?: boolean;
  /**
   * Whether a link in authored text may run it. By default it may, unless the command has a `role` or
   * is `exact`. Set this to false if the command checks its user's rights itself.
   */
  fromLinks?: boolean;
  /** Help and suggestions never mention it. */
  unlisted?: boolean;
  /**
   * It cannot be used in a fight. This holds for every form of the word, even one that another
   * plugin shares or replaces. The plugin that runs fights reads it from `MayCommand`.
   */
  notInFight?: boolean;
  /** Says that another plugin has this word too: `shares` adds a form to it, `replaces` takes it over, with its aliases. */
  claim?: "shares" | "replaces";
  run(conn: PlayerConn, args: Arguments<Pattern>): unknown;
}

/** Infers a command's arguments where `Commands.add` is not there to do it, as in a dynamic list. */
export const defineCommand = <const Pattern extends string>(command: Command<Pattern>) =>
  command as Command;

/** How to read one kind of argument. */
export interface ArgumentKind<T> {
  /** Whether it may span several words. */
  phrase?: boolean;
  /**
   * Must change nothing: it may be tried on several readings of a line. Pass on the `fit` that `Names`
   * gave, and of several forms of a command the one that fits best will run.
   */
  parse(text: string, character: Character): { value: T; fit?: number } | { error: Text };
}

/**
 * Finds what a player's words mean. A whole name is best. Any words of a name or its keywords will do,
 * or their plurals or starts, whatever the letter case, accents and apostrophes. `2.coin` is the second,
 * `3 coins` the first three, and `all.coin` and `all` every one.
 */
export interface Names {
  /** Among those that the viewer perceives, by the names that they know them by. */
  pick<Kind extends keyof Subjects, T extends Subjects[Kind]>(
    viewer: Character,
    kind: Kind,
    things: Iterable<T>,
    words: string,
    keywordsOf?: (thing: T) => readonly string[] | undefined,
  ): Picked<T>;
  /** The same for at most one character. `me` and the viewer's own name mean the viewer. */
  character(viewer: Character, among: Iterable<Character>, words: string): Picked<Character>;
  /** Among things that perception has no say in, such as quests, or that have been through it already. */
  match<T extends Named>(things: Iterable<T>, words: string): Picked<T>;
}

export const Names = defineService<Names>("commands/Names");

/** A game's own words. Whatever it leaves out or leaves empty stays English. */
export interface Translation {
  /**
   * What players type, by the English word: `look: ["titta", "t"]`. The first is the one that is shown.
   * `"<who>"` is an argument's name in usage lines, and `"hints on"` is `on` in that command alone.
   */
  words?: Readonly<Record<string, string | readonly string[]>>;
  /** Fixed texts that have no view, such as commands' help, by their English. */
  phrases?: Readonly<Record<string, string>>;
  grammar?: Partial<Grammar>;
}

/** The keys of a `Translation`. */
export interface EnglishTerms {
  words?: readonly string[];
  phrases?: readonly string[];
}

/** The language that the game is played in. Sentences are translated by overriding views. */
export interface Language {
  /** Translates, for as long as your plugin runs. Where two plugins disagree, the one that starts last wins. */
  add(translation: Translation): void;
  /** The game's word or phrase for an English one, or else the English. */
  show(english: string): string;
  /**
   * For fixed words that your plugin reads by itself. The result turns the game's words for them back
   * into English, wherever they stand in a text. Call it in `init`: it also declares the words.
   */
  reader(words: readonly string[]): (typed: string) => string;
  /** Tells translators of what you give to `show` or use in dynamic commands. `Commands.add` does this by itself. The result takes them back early. */
  declare(terms: EnglishTerms): () => void;
  /** All that the running plugins have declared. */
  terms(): Required<EnglishTerms>;
  /** A name with its article, by the game's grammar. Undefined if it has none for articles. */
  withArticle(name: string, kind: "item" | "npc"): string | undefined;
}

export const Language = defineService<Language>("commands/Language");

/** One form of a command, for help. Its texts are in the game's language. */
export interface CommandInfo {
  word: string;
  /** The word in the command's pattern, if the game has its own. */
  english?: string | undefined;
  /** The pattern without its kinds. */
  usage: string;
  help: Text;
  /** Aliases and the symbol. */
  aliases: readonly string[];
  category: string;
}

/**
 * Runs in place of a command, with its parsed arguments. `next()` runs the command, and `next(other)`
 * runs it with other arguments. Without a call of `next`, the command does not run.
 */
export type CommandWrapper<Args = Record<string, unknown>> = (
  conn: PlayerConn,
  args: Args,
  next: (other?: Args) => unknown,
) => unknown;

export interface Commands {
  /** Adds a command. Add a word again for each form that it has. The result removes it early. */
  add<const Pattern extends string>(command: Command<Pattern>): () => void;
  /**
   * Wraps every form of a command, however it is typed: by alias, symbol or abbreviation. The wrapper
   * of the plugin that starts last is the outermost.
   */
  wrap?<Args extends object = Record<string, unknown>>(
    word: string,
    wrapper: CommandWrapper<Args>,
  ): void;
  /**
   * Adds commands that depend on who and where the player is. Asked only when no fixed word is typed
   * in full. `line` is what was typed; it is absent when the list is for help or abbreviations.
   */
  addDynamic(commands: (character: Character, line?: string) => readonly Command[]): void;
  /** Gets each typed line before any command does, as an open question must. Return true to keep it. */
  intercept(take: (conn: PlayerConn, line: string) => boolean): void;
  /**
   * Turns a line that a player has typed into the lines to run in its place, or returns nothing to leave
   * it be. It is not asked about a clicked link, a line given to `run`, or the lines that it returned.
   */
  addExpander?(expand: (conn: PlayerConn, line: string) => readonly string[] | undefined): void;
  addKind<Name extends keyof ArgumentKinds>(
    name: Name,
    kind: ArgumentKind<ArgumentKinds[Name]>,
  ): void;
  /** Has a say in the prompt. `before` is what it would be otherwise; `last` waits for all the others. */
  addPrompt(
    prompt: (character: Character, before: Text) => Text,
    options?: { last?: boolean },
  ): void;
  /** All that this character can type, here and now. */
  list(character: Character): CommandInfo[];
  /** Whether a fixed command has this word or alias. */
  has(word: string): boolean;
  /** Runs a line as if the player had typed it. Return the result from your handler. */
  run(conn: Conn, line: string): unknown;
}

export const Commands = defineService("commands/Commands") as GrownService<
  Commands,
  "wrap" | "addExpander"
>;

/** Refuses a command before its arguments are read. `notInFight` is what the command says of itself. */
export const MayCommand = defineVeto<
  { character: Character; word: string; notInFight?: boolean },
  Text
>("commands/may-command");

/** A player has typed a line at the game's own prompt, and nothing has seen it yet. It may be private, as a tell is. */
export const LineEntered = defineEvent<{ character: Character; line: string }>(
  "commands/line-entered",
);

/** A line's first word is a command of these plugins. `MayCommand` is asked next. The line may be private. */
export const CommandFound = defineEvent<{
  character: Character;
  line: string;
  word: string;
  plugins: readonly string[];
}>("commands/found");

/** A command has run; `ms` is its time on the event loop. */
export const CommandRan = defineEvent<{
  character: Character;
  plugin: string;
  word: string;
  ms: number;
}>("commands/ran");

/** A player typed a word that is no command. */
export const CommandUnknown = defineEvent<{ character: Character; word: string }>(
  "commands/unknown",
);

declare const argumentsType: unique symbol;

/** Names an action and types its arguments, which are plain data. */
export type ActionName<Args> = string & { readonly [argumentsType]: (args: Args) => Args };

/** Declares an action's name, by convention as `plugin/verb`. */
export const defineAction = <Args = undefined>(name: string) => name as ActionName<Args>;

/** Something that players and NPCs do alike. */
export interface Action<Args> {
  /** Milliseconds to wait before it happens, when it is queued. */
  delay?: number;
  /** Returns the reason if it cannot be done, which the actor is told, and nothing if it was. */
  run(actor: Character, args: Args): Text | undefined;
}

export interface QueueOptions {
  /** Milliseconds after the action before it, in place of the action's own delay. */
  delay?: number;
  /** When an action fails, those queued in its group are dropped. */
  group?: string;
}

/** Runs in place of an action. `next` does the action, and returns the reason if it was refused. */
export type ActionWrapper<Args> = (
  actor: Character,
  args: Args,
  next: (other?: Args) => Text | undefined,
) => Text | undefined;

export interface Actions {
  add<Args>(name: ActionName<Args>, action: Action<NoInfer<Args>>): void;
  /** Wraps an action, for players and NPCs alike. The wrapper of the plugin that starts last is the outermost. */
  wrap?<Args>(name: ActionName<Args>, wrapper: ActionWrapper<NoInfer<Args>>): void;
  has(name: string): boolean;
  /** Does it now, whatever is queued. False if it was refused. */
  perform<Args>(actor: Character, name: ActionName<Args>, args: NoInfer<Args>): boolean;
  /** Does it after what the actor has queued, and never within this call. False if the queue is full. */
  queue<Args>(
    actor: Character,
    name: ActionName<Args>,
    args: NoInfer<Args>,
    options?: QueueOptions,
  ): boolean;
  /** Drops the actor's queued actions, or those of one group, and counts them. */
  cancel(actor: Character, group?: string): number;
  queued(actor: Character): number;
}

export const Actions = defineService("commands/Actions") as GrownService<Actions, "wrap">;

/** Refuses an action. */
export const MayAct = defineVeto<{ actor: Character; action: string; args: unknown }, Text>(
  "commands/may-act",
);
