import type { Text } from "runo";

export type DoorState = "open" | "closed" | "locked";

/** What can be done to a door or a lid. */
export type DoorVerb = "open" | "close" | "lock" | "unlock";

export interface Door {
  readonly name: string;
  readonly keywords: readonly string[];
  /** How it stands when the game starts. */
  readonly state: DoorState;
  /** The whole id of the item that locks and unlocks it. */
  readonly key: string | undefined;
}

export interface Exit {
  /** A direction in full, or any words: `ferry`, `climb rope`. */
  readonly name: string;
  /** The whole id of a room. */
  readonly to: string;
  readonly description?: Text | undefined;
  /** It works, but is not listed. */
  readonly hidden?: boolean | undefined;
  /** The door as this side declares it. `Rooms.door` also finds one that only the other side does. */
  readonly door?: Door | undefined;
}

/** What `Exits.set` lays over an exit. A new exit needs `to`. */
export interface ExitChange {
  /** A room's id. A short one is in the zone of the room that has the exit. */
  readonly to?: string;
  readonly description?: Text;
  readonly hidden?: boolean;
  /** What is left out stays, or is that of a plain closed door. `false` takes this side's door away. */
  readonly door?: Partial<Door> | false;
}

/** Something in a room's description that can be looked at. */
export interface Feature {
  readonly name: string;
  readonly keywords: readonly string[];
  readonly description: Text;
}

export interface Room {
  readonly id: string;
  readonly zone: string;
  readonly name: string;
  readonly description: Text;
  readonly exits: readonly Exit[];
  readonly features: readonly Feature[];
}
