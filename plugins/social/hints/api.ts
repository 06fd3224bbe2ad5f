import { defineService, type Text } from "runo";
import type { Character } from "runo/characters";

export { hintViews } from "./views.ts";

export interface Hints {
  /**
   * Gives a player a tip, unless they have had the one of this name or have turned hints off. The
   * name is your plugin's own. Returns whether it was shown. It is cheap enough to call every time.
   */
  show(character: Character, name: string, text: Text): boolean;
}

export const Hints = defineService<Hints>("hints/Hints");
