import { defineEvent, defineService, defineVeto, type Text } from "runo";
import type { Character } from "runo/characters";
import { defineAction } from "runo/commands";
import type { DoorState, DoorVerb } from "runo/rooms";
import type { Placement } from "./placements.ts";
import type { Item, ItemData, ItemType, ItemVerb, Place } from "./types.ts";

export { checkPlacements, placements, resolvePlacements } from "./placements.ts";
export type { Placement, WrittenPlacement } from "./placements.ts";
export type { Item, ItemData, ItemType, ItemVerb, OwnVerb, Place } from "./types.ts";
export { itemViews, type Heap } from "./views.ts";
export { describePlacements } from "./ways.ts";
export { anItem, nameOfType, theItem, withArticle } from "./wording.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** One item within reach: carried, lying here, or inside an open container. */
    item: Item;
    /** One container within reach. */
    container: Item;
    /** One item that the player carries. */
    carried: Item;
    /** One or more that the player carries: `coin`, `2.coin`, `3 coins`, `all.coin`, `all`. */
    carriedItems: Item[];
  }
}

declare module "runo/characters" {
  interface Subjects {
    /** An item anywhere, or a shop's ware, which is in no place. */
    item: Item;
  }
}

export interface Items {
  type(id: string): ItemType | undefined;
  /** The types that a zone's file lists. */
  typesIn(zone: string): readonly ItemType[];

  /** What is directly in a place. In a sleeping zone, a room may show only what was just put there. */
  in(place: Place): Item[];
  /** The same, with the contents of containers at any depth, closed or not. */
  within(place: Place): Item[];
  /** Undefined once the item has been destroyed. */
  placeOf(item: Item): Place | undefined;
  /** The items among these that a player's words mean. Give the `viewer`, so that it is only those they perceive. */
  pick(items: readonly Item[], words: string, viewer?: Character): Item[];
  /** How a container's lid stands. Undefined if it has none. */
  lid(container: Item): DoorState | undefined;
  setLid(container: Item, state: DoorState): void;
  /** What a viewer sees on looking at an item, or at a shop's ware. */
  describe?(item: Item, viewer: Character): Text;
  /** Where a room's zone file puts items of a type, and how many. A container that has been taken away is left out. */
  placementsOf?(room: string, type: string): { place: Place; count: number }[];

  /**
   * Makes an item of a type that exists. `name` is for one of a kind: `the corpse of a rat`.
   * Like `move` and `destroy`, it asks no veto, heeds no limit and tells nobody. All changes made
   * with no `await` between them commit together, with those to characters' parts.
   */
  create(type: string, place: Place, options?: { name?: string }): Item;
  move(item: Item, to: Place): void;
  /** Destroys an item and its contents. */
  destroy(item: Item): void;
  /** Why an actor may not move an item there, by limits and `MayMove`. Without `to`, give it up. */
  refusal(actor: Character, item: Item, to?: Place): Text | undefined;
  /** How many more items fit in a place. */
  space(place: Place): number;

  /** Declares this plugin's data on items. */
  data<T>(name: string): ItemData<T>;
  /** Adds a type that no zone file lists. Give it an id like `fishing:trout`. */
  addType(type: ItemType): void;
  /** Says what belongs in rooms, besides what their zone file lists. It is asked room by room. */
  addPlacements(source: (room: string) => readonly Placement[] | undefined): void;
  /** Adds to an item's menu. `words` single the item out in a command. */
  addVerbs(
    verbs: (item: Item, place: Place, words: string) => readonly ItemVerb[] | undefined,
  ): void;
  /** Adds a word in brackets after an item's name in lists, such as `worn`. */
  addNote(note: (item: Item) => string | undefined): void;
  /** Adds to what is seen of an item that is looked at. */
  addAppearance(line: (item: Item, viewer: Character) => Text | undefined): void;
}

export const Items = defineService<Items>("items/Items");

// The actions name each item by its own id, or by the whole id of its type.

/** Takes items from the room, or from open containers within reach. */
export const Get = defineAction<{ items: readonly string[] }>("items/get");

/** Leaves carried items in the room. */
export const Drop = defineAction<{ items: readonly string[] }>("items/drop");

/** Puts carried items in a container within reach. */
export const Put = defineAction<{ items: readonly string[]; into: string }>("items/put");

/** Hands carried items to the character with this id, who is in the same room. */
export const Give = defineAction<{ items: readonly string[]; to: string }>("items/give");

/** Works the lid of a container within reach. */
export const WorkLid = defineAction<{ item: string; verb: DoorVerb }>("items/work-lid");

/** Does one of the verbs that a zone file gives an item. */
export const UseVerb = defineAction<{ item: string; verb: string }>("items/use-verb");

/** Refuses a character's moving an item. `to` is absent if it would leave the world, as in a sale. */
export const MayMove = defineVeto<
  { actor: Character; item: Item; from: Place; to: Place | undefined },
  Text
>("items/may-move");

/**
 * Return `true` to keep what is left in a room from decaying. It is asked when an item is put down,
 * and again when one is due to decay. An item that has been spared stays until it is next moved.
 */
export const MayDecay = defineVeto<{ room: string; item: Item }, true>("items/may-decay");

/**
 * An item has moved, by whatever means; its contents went with it. A new one has no `from`, and a
 * destroyed one no `to`.
 */
export const ItemMoved = defineEvent<{
  item: Item;
  from: Place | undefined;
  to: Place | undefined;
}>("items/moved");
