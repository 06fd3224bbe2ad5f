import { defineService, defineVeto, type Text } from "runo";
import type { Character } from "runo/characters";
import { defineAction } from "runo/commands";
import type { Item } from "runo/items";
import type { Modifiers } from "runo/stats";
import type { Worn } from "./slots.ts";

export type { Worn } from "./slots.ts";
export { equipmentViews } from "./views.ts";

export interface Equipment {
  /** What a character wears and wields, in the order of the slots. */
  worn(character: Character): Worn[];
  /** Where an item or a ware would be worn, and what it would add. Undefined if it cannot be worn. */
  gearOf?(item: Item): { slot: string; modifiers: Modifiers } | undefined;
}

export const Equipment = defineService<Equipment>("equipment/Equipment");

// The actions name an item by its own id, or by the whole id of its type.

/** Puts on a carried item, and takes off what is in its way. */
export const Wear = defineAction<{ item: string }>("equipment/wear");

/** Takes off a worn item. */
export const Remove = defineAction<{ item: string }>("equipment/remove");

/** Uses an item that is carried, or fixed in the room. */
export const Use = defineAction<{ item: string }>("equipment/use");

/** Refuses a use that would spend one of an item's charges. An item that never runs out is not asked about. */
export const MayUseUp = defineVeto<{ actor: Character; item: Item }, Text>("equipment/may-use-up");
