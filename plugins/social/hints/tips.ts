import type { Context, Text } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { hintViews } from "./views.ts";

interface Reader {
  on: boolean;
  seen: string[];
}

/** Which tips each player has had, and whether they want more. */
export class Tips {
  readonly #characters: Characters;
  readonly #part: Part<Reader>;
  readonly #views;

  constructor(ctx: Context) {
    this.#characters = ctx.use(Characters);
    const part = (this.#part = this.#characters.part("hints", (): Reader => ({
      on: true,
      seen: [],
    })));
    const views = (this.#views = ctx.use(Views).of(hintViews));

    const commands = ctx.use(Commands);
    const category = "general";
    commands.add({
      pattern: "hints",
      help: "See whether you get tips.",
      category,
      run: (conn) => conn.print(views.status(part.read(conn.character).on)),
    });
    for (const word of ["on", "off"]) {
      commands.add({
        pattern: `hints ${word}`,
        help: `Turn tips ${word}.`,
        category,
        run(conn) {
          part.edit(conn.character).on = word === "on";
          conn.print(views.status(word === "on"));
        },
      });
    }
    commands.add({
      pattern: "hints reset",
      help: "Get again the tips that you have had.",
      category,
      run(conn) {
        Object.assign(part.edit(conn.character), { on: true, seen: [] });
        conn.print(views.reset());
      },
    });
  }

  /** A player whose link is down is not due one: it would be used up unseen. */
  isDue(character: Character, key: string): boolean {
    if (!character.session) return false;
    const { on, seen } = this.#part.read(character);
    return on && !seen.includes(key);
  }

  show(character: Character, key: string, text: Text): boolean {
    if (!this.isDue(character, key)) return false;
    this.#part.edit(character, { lazy: true }).seen.push(key);
    this.#characters.print(character, this.#views.hint(text));
    return true;
  }
}
