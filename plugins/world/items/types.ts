import type { Text } from "runo";
import type { Character } from "runo/characters";
import type { DoorState, Feature } from "runo/rooms";

/** A verb that a zone file gives an item, such as `ring`. */
export interface OwnVerb {
  /** What the actor is told. */
  readonly text: Text;
  /** What onlookers read after the actor's name. */
  readonly others?: Text | undefined;
  /** Where the item must be. The default is either. */
  readonly where?: "carried" | "room" | undefined;
}

/** What all items of one sort have in common. */
export interface ItemType {
  /** In full: `harbour:rope`. */
  readonly id: string;
  /** With or without an article: `coil of rope`, `a long sword`. */
  readonly name: string;
  /** The article to use where the name misleads; "" for none. */
  readonly article?: string | undefined;
  readonly keywords?: readonly string[] | undefined;
  readonly description?: Text | undefined;
  /** A sentence that shows it lying in a room. */
  readonly line?: Text | undefined;
  /** It cannot be picked up. */
  readonly fixed?: boolean | undefined;
  /** Milliseconds that it lasts once left in a room, in place of the `litter` setting. */
  readonly lasts?: number | undefined;
  readonly container?:
    | {
        readonly capacity?: number | undefined;
        /** How it starts. Without this, it has no lid. */
        readonly state?: DoorState | undefined;
        /** The whole id of the item type that locks and unlocks it. */
        readonly key?: string | undefined;
      }
    | undefined;
  readonly features?: readonly Feature[] | undefined;
  readonly verbs?: ReadonlyMap<string, OwnVerb> | undefined;
}

/** One item. It is JSON, and changes only through `Items`. In state, refer to one by `id`. */
export interface Item {
  /** Unique across restarts and processes. */
  readonly id: string;
  /** The id of its type, which may have been deleted since. */
  readonly type: string;
  /** As it stands inside a sentence: `a coil of rope`. */
  readonly name: string;
}

/** Where an item can be. Test which with `place.room`, `place.character` or `place.container`. */
export type Place =
  | { readonly room: string; readonly character?: undefined; readonly container?: undefined }
  | { readonly character: Character; readonly room?: undefined; readonly container?: undefined }
  | { readonly container: Item; readonly room?: undefined; readonly character?: undefined };

/** One plugin's data on single items, such as charges. It is JSON, and goes where the item goes. */
export interface ItemData<T> {
  read(item: Item): Readonly<T> | undefined;
  /** Saves it, and brings clients' lists up to date. Undefined removes it. */
  write(item: Item, value: T | undefined): void;
}

/** An entry of an item's menu. */
export interface ItemVerb {
  label: string;
  command: string;
}
