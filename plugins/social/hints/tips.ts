import { inject, singleton, type Text } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Views } from "runo/sessions";
import { hintViews } from "./views.ts";

interface Reader {
  on: boolean;
  seen: string[];
}

/** Which tips each player has had, and whether they want more. */
@singleton()
export class Tips {
  readonly #part: Part<Reader>;
  readonly #views;

  constructor(
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#part = characters.part("hints", (): Reader => ({ on: true, seen: [] }));
    this.#views = views.of(hintViews);
  }

  isOn(character: Character): boolean {
    return this.#part.read(character).on;
  }

  turn(character: Character, on: boolean): void {
    this.#part.edit(character).on = on;
  }

  reset(character: Character): void {
    Object.assign(this.#part.edit(character), { on: true, seen: [] });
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
    this.characters.print(character, this.#views.hint(text));
    return true;
  }
}
