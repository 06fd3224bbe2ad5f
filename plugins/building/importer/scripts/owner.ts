import { capitalise } from "runo";
import type { Table, Thing, World } from "../model.ts";
import type { Prose } from "../text/prose.ts";
import type { Ids } from "../write/ids.ts";
import { giveUp } from "./syntax.ts";

export type OwnerKind = "NPC" | "item" | "room";

/** Stands for the character's name while colours are read, as `{c` is one of their codes. */
export const CHARACTER = "\ue000";

/** The room, NPC or item whose script is being translated, and how its zone names things. */
export class Owner {
  /** Whether the script's trigger is one that somebody causes. */
  hasCharacter = true;

  constructor(
    readonly kind: OwnerKind,
    readonly thing: Thing,
    readonly world: World,
    private readonly ids: Ids,
    private readonly prose: Prose,
  ) {}

  idOf(table: Table<Thing>, ref: string): string {
    const thing = table.get(ref) ?? giveUp(`the missing ${table.noun}`, ref);
    return this.ids.seenFrom(this.thing.area, thing);
  }

  /** Gives back a node or a text that is about the character, if there is one. */
  aboutCharacter<T>(part: T): T {
    return this.hasCharacter ? part : giveUp("a character, where nobody sets it off");
  }

  /** Gives back a node that needs a body, if the owner has one. */
  npcOnly<T>(node: T): T {
    return this.kind === "NPC" ? node : giveUp("a command that only an NPC can obey");
  }

  /** Words to say or emote. */
  plain(text: string): string {
    return this.#template(this.prose.plain(text));
  }

  /** A sentence to narrate. */
  markup(text: string): string {
    return capitalise(this.#template(this.prose.markup(text)));
  }

  #template(text: string): string {
    if (!text.trim() || text.includes("${")) giveUp("the text", text);
    if (text.includes(CHARACTER)) this.aboutCharacter(text);
    return text.replaceAll(CHARACTER, "${character.name}");
  }
}
