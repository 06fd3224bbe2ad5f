import { defineEvent, defineService, defineVeto, type Text } from "runo";
import type { Character } from "runo/characters";

export interface Lamp {
  light(keeper: Character): void;
  isLit(): boolean;
}
export const Lamp = defineService<Lamp>("lighthouse/Lamp");
export const Lit = defineEvent<{ keeper: string }>("lighthouse/lit");
export const MayLight = defineVeto<Character, Text>("lighthouse/may-light");
