import { Registry, upgrade, type Context, type Versioning } from "runo";
import type { Character, Part } from "./api.ts";
import type { Cast, Member } from "./cast.ts";

/** The parts that plugins have declared. */
export class Parts {
  readonly #declared = new Registry<Versioning<unknown>>();
  readonly #cast: Cast;
  readonly #save: (character: Character, lazy: boolean) => void;

  constructor(cast: Cast, save: (character: Character, lazy: boolean) => void) {
    this.#cast = cast;
    this.#save = save;
  }

  declare<T extends object>(
    owner: Context,
    name: string,
    create: (character: Character) => T,
    versioning: Versioning<T> = {},
  ): Part<T> {
    const key = `${owner.name}/${name}`;
    const { version = 1 } = versioning;
    this.#declared.add(owner, key, versioning);
    // Tried on copies, so that a migration which fails refuses the reload and changes nobody.
    for (const member of this.#cast.everyone.values()) rehearse(member, key, versioning);

    const read = (character: Character): T => {
      const { parts } = character as Member;
      const held = parts[key];
      if (held?.version === version) return held.data as T;
      const data = held
        ? upgrade(`${key} of ${character.name}`, structuredClone(held), versioning)
        : create(character);
      parts[key] = { version, data };
      return data;
    };
    return {
      read,
      edit: (character, { lazy = false } = {}) => {
        const data = read(character);
        this.#save(character, lazy);
        return data;
      },
    };
  }

  /** Throws if a part of this character is too new, or cannot be migrated. */
  check(member: Member): void {
    for (const { name, value } of this.#declared.all) rehearse(member, name, value);
  }
}

function rehearse(member: Member, key: string, versioning: Versioning<unknown>): void {
  const held = member.parts[key];
  if (held && held.version !== (versioning.version ?? 1))
    upgrade(`${key} of ${member.name}`, structuredClone(held), versioning);
}
