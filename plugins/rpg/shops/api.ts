import { defineEvent, defineService, type Text } from "runo";
import type { Character } from "runo/characters";

export { shopViews } from "./views.ts";

export interface Purses {
  balance(character: Character): number;
  /**
   * Adds to a purse, or with a negative amount takes from it, and tells nobody. False, changing
   * nothing, if the amount is not whole or the purse would go below 0 or above 10^12.
   */
  change(character: Character, amount: number): boolean;
  /** An amount in the game's currency: `3 coins`. */
  describe(amount: number): Text;
}

export const Purses = defineService<Purses>("shops/Purses");

/** A player has bought from a shop or sold to it. `item` is the id of a type. */
export const Traded = defineEvent<{
  character: Character;
  shop: string;
  verb: "buy" | "sell";
  item: string;
  count: number;
  total: number;
}>("shops/traded");
