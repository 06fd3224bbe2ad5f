import { inject, plain, singleton } from "runo";
import { AccountCharacters } from "runo/accounts";
import { playerId } from "runo/characters";
import { Views } from "runo/sessions";
import { Authority, refusal, type Staffer } from "./authority.ts";
import { staffViews } from "./views.ts";

/** Renaming and deleting characters. Only admins may, and nobody has a right that an admin lacks. */
@singleton()
export class Naming {
  readonly #views;

  constructor(
    @inject(Authority) private readonly authority: Authority,
    @inject(AccountCharacters) private readonly characters: AccountCharacters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
  }

  async rename(by: Staffer, name: string, newName: string): Promise<string> {
    await this.authority.require(by, "rename", "admin");
    return plain(this.#views.renamed(await this.characters.rename(name, newName, by.name)));
  }

  async erase(by: Staffer, name: string): Promise<string> {
    if (playerId(name) === playerId(by.name)) throw refusal(this.#views.eraseYourself());
    await this.authority.require(by, "delete", "admin");
    await this.characters.delete(name, by.name);
    return plain(this.#views.erased(name));
  }
}
