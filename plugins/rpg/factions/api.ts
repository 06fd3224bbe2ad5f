import { defineService } from "runo";
import type { Character } from "runo/characters";

export interface Factions {
  /** The side that a character is on, if any. For a player it is `players`. */
  of(character: Character): string | undefined;
}

export const Factions = defineService<Factions>("factions/Factions");
