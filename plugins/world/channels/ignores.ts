import { inject, PluginContext, singleton, type Context } from "runo";
import {
  Arrived,
  Characters,
  Departing,
  playerId,
  type Character,
  type Part,
} from "runo/characters";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { NameChanged, NameChanges } from "./name-changes.ts";
import { channelViews } from "./views.ts";

interface IgnoreList {
  names: string[];
  /** The last renaming that the names have followed. */
  asOf?: number;
}

const MOST_IGNORED = 200;
const ADDRESS = /^[^\s@]{1,64}@[^\s@]{1,64}$/;

/** Who ignores whom. It is indexed by the one ignored, so that speech asks once and not for each listener. */
@singleton()
export class Ignores {
  readonly #ignorers = new Map<string, Set<Character>>();
  readonly #part: Part<IgnoreList>;
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Characters) private readonly characters: Characters,
    @inject(NameChanges) private readonly changes: NameChanges,
    @inject(Views) views: Views,
    @inject(Commands) commands: Commands,
  ) {
    this.#views = views.of(channelViews);
    this.#part = this.characters.part("ignores", (): IgnoreList => ({ names: [] }));

    ctx.on(Arrived, (player) => this.#takeUp(player));
    ctx.on(NameChanged, () => this.indexAll());
    ctx.on(Departing, (character) => {
      if (character.kind !== "player") return;
      for (const name of this.#part.read(character).names) this.#unindex(character, name);
    });

    commands.add({
      pattern: "ignore [name]",
      help: "Stop hearing a player, or list those you ignore.\nIt covers speech, emotes, socials, channels, tells and mail.",
      category: "talking",
      run: (conn, { name }) =>
        name === undefined
          ? conn.print(this.#views.ignored(this.#part.read(conn.character).names))
          : this.#ignore(conn, name),
    });
    commands.add({
      pattern: "unignore <name>",
      help: "Hear a player again.",
      category: "talking",
      run: (conn, { name }) => this.#unignore(conn, name),
    });
  }

  /** Call it once the renamings so far are known. */
  indexAll(): void {
    this.#ignorers.clear();
    for (const player of this.characters.players()) this.#takeUp(player);
  }

  listOf(player: Character): string[] {
    const { names, asOf = 0 } = this.#part.read(player);
    return names.map((name) => playerId(this.changes.follow(name, asOf)));
  }

  of(talker: string): ((listener: Character) => boolean) | undefined {
    const ignorers = this.#ignorers.get(talker);
    return ignorers && ((listener) => ignorers.has(listener));
  }

  has(listener: Character, talker: string): boolean {
    return this.#ignorers.get(playerId(talker))?.has(listener) ?? false;
  }

  async #ignore(conn: PlayerConn, typed: string): Promise<void> {
    const { character } = conn;
    const name = ADDRESS.test(typed) ? typed : await this.characters.lookUp(typed);
    if (this.characters.get(character.id) !== character) return;
    if (name === undefined) return conn.print(this.#views.noSuchPlayer(typed));
    if (playerId(name) === character.id) return conn.print(this.#views.ignoreYourself());
    if (!this.has(character, name)) {
      if (this.#part.read(character).names.length >= MOST_IGNORED)
        return conn.print(this.#views.ignoringTooMany(MOST_IGNORED));
      this.#part.edit(character).names.push(name);
      this.#part.edit(character).asOf = this.changes.latest;
      this.#index(character, name);
    }
    conn.print(this.#views.nowIgnoring(name));
  }

  #unignore(conn: PlayerConn, typed: string): void {
    const { character } = conn;
    const { names } = this.#part.read(character);
    const name = names.find((each) => playerId(each) === playerId(typed));
    if (name === undefined) return conn.print(this.#views.notIgnoring(typed));
    this.#part.edit(character).names = names.filter((each) => each !== name);
    this.#unindex(character, name);
    conn.print(this.#views.noLongerIgnoring(name));
  }

  #takeUp(player: Character): void {
    const { names, asOf = 0 } = this.#part.read(player);
    const { latest } = this.changes;
    if (names.length > 0 && asOf < latest) {
      const now = new Set(names.map((name) => this.changes.follow(name, asOf)));
      Object.assign(this.#part.edit(player, { lazy: true }), { names: [...now], asOf: latest });
    }
    for (const name of this.#part.read(player).names) this.#index(player, name);
  }

  #index(player: Character, name: string): void {
    const id = playerId(name);
    this.#ignorers.set(id, (this.#ignorers.get(id) ?? new Set<Character>()).add(player));
  }

  #unindex(player: Character, name: string): void {
    const ignorers = this.#ignorers.get(playerId(name));
    if (ignorers?.delete(player) && ignorers.size === 0) this.#ignorers.delete(playerId(name));
  }
}
