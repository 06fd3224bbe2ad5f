import { defineService, z, type Text } from "runo";
import type { Character } from "runo/characters";
import type { Means } from "./views.ts";

export { barrierViews, type Means } from "./views.ts";

/** The schema of a means of passage, for zone keys of your own. */
export const means = () => z.enum(["boat", "flight"]);

export interface Barriers {
  /** Why a character may not be in the room with this id, if there is a reason. */
  refusal(character: Character, room: string): Text | undefined;
  /** Gives a character a means of passage for so many milliseconds, as a spell does. */
  grant(character: Character, means: Means, lasts: number): void;
}

export const Barriers = defineService<Barriers>("barriers/Barriers");
