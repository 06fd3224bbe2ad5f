import { defineEvent, defineService, type Text } from "runo";
import type { Character } from "runo/characters";
import { defineAction } from "runo/commands";
import type { Item } from "runo/items";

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

/** What is for sale. A ware is shaped like an item, but is in no place until it is bought. */
export interface Wares {
  /** The wares in a customer's room that they perceive, under their real names. */
  near(customer: Character): readonly (Item & { readonly price: number })[];
}

export const Wares = defineService<Wares>("shops/Wares");

/** Hands money to the player with the id `to`, who is in the same room. */
export const Pay = defineAction<{ amount: number; to: string }>("shops/pay");

/** A player has bought from a shop or sold to it. `item` is the id of a type. */
export const Traded = defineEvent<{
  character: Character;
  shop: string;
  verb: "buy" | "sell";
  item: string;
  count: number;
  total: number;
}>("shops/traded");
