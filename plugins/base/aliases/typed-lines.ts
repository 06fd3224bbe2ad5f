import { inject, PluginContext, singleton, type Context } from "runo";
import { Commands, CommandUnknown, Language, type PlayerConn } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import { expand, splitCommands, splitWord } from "./expansion.ts";
import type { Settings } from "./settings.ts";
import { AliasStore } from "./store.ts";
import { aliasViews } from "./views.ts";

declare module "runo/sessions" {
  interface SessionData {
    /** What `!` repeats. */
    lastLine?: string | undefined;
  }
}

/** Applies `!`, `;` and aliases to what players type. */
@singleton()
export class TypedLines {
  readonly #views;
  readonly #read;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(AliasStore) private readonly store: AliasStore,
    @inject(Language) private readonly language: Language,
    @inject(Commands) commands: Commands,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(aliasViews);
    this.#read = language.reader(["alias", ...ctx.config.secret]);
    commands.addExpander?.((conn, line) => this.#expand(conn, line.trim()));
    // A word that is no command may be a password, typed a moment too late.
    ctx.on(CommandUnknown, ({ character }) => {
      const session = sessions.get(character.session ?? "");
      if (session) session.data.lastLine = undefined;
    });
  }

  #expand(conn: PlayerConn, typed: string): string[] | undefined {
    if (!typed) return undefined;
    const { character, session } = conn;
    const { commands: most } = this.ctx.config;
    const line = typed === "!" ? session.data.lastLine : typed;
    if (line === undefined) {
      conn.print(this.#views.nothingToRepeat());
      return [];
    }
    const [word] = splitWord(line);
    if (!line.includes(";") && !this.store.get(character, word)) {
      session.data.lastLine = this.#isSecret(word) ? undefined : line;
      return [line];
    }
    // In a new alias, a ";" belongs to the alias.
    const isStack = this.store.isStacking(character) && this.#read(word) !== "alias";
    const aliasOf = (name: string) => this.store.get(character, name)?.text;
    const lines = expand(isStack ? splitCommands(line) : [line], aliasOf, most);
    session.data.lastLine =
      !lines || lines.some((each) => this.#isSecret(splitWord(each)[0])) ? undefined : line;
    if (!lines) conn.print(this.#views.tooMuch(most));
    return lines ?? [];
  }

  /** Three letters, because fewer are more likely to mean another command. */
  #isSecret(word: string): boolean {
    const english = this.#read(word);
    const mayBeShort = word.length >= 3;
    return this.ctx.config.secret.some(
      (secret) =>
        secret === english ||
        (mayBeShort && (secret.startsWith(word) || this.language.show(secret).startsWith(word))),
    );
  }
}
