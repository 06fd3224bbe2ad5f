import { inject, singleton } from "runo";
import { Characters, type Character, type Part } from "runo/characters";

export interface Alias {
  name: string;
  text: string;
}

/** Each character's aliases, and whether `;` parts their typed lines. */
@singleton()
export class AliasStore {
  readonly #part: Part<{ aliases: Alias[]; isStacking: boolean }>;

  constructor(@inject(Characters) characters: Characters) {
    this.#part = characters.part("aliases", () => ({
      aliases: new Array<Alias>(),
      isStacking: false,
    }));
  }

  all(character: Character): readonly Alias[] {
    return this.#part.read(character).aliases;
  }

  get(character: Character, name: string): Alias | undefined {
    return this.all(character).find((alias) => alias.name === name);
  }

  /** With no text, it removes the alias. */
  set(character: Character, name: string, text: string | undefined): void {
    const others = this.all(character).filter((alias) => alias.name !== name);
    this.#part.edit(character).aliases = text === undefined ? others : [...others, { name, text }];
  }

  isStacking(character: Character): boolean {
    return this.#part.read(character).isStacking;
  }

  setStacking(character: Character, isOn: boolean): void {
    this.#part.edit(character).isStacking = isOn;
  }
}
