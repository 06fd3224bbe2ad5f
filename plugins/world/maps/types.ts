import type { Text } from "runo";
import type { Character } from "runo/characters";
import type { Room } from "runo/rooms";

/** Where a room is in its zone. North is +y, east +x and up +z. */
export type Coords = readonly [x: number, y: number, z: number];

/** A room as `Map.Area` lists it. `x` and `y` count from the room that it was made for. */
export interface MapRoom {
  id: string;
  name: string;
  x: number;
  y: number;
  exits: readonly { name: string; to: string }[];
  /** Only for a cell of terrain. */
  symbol?: string | undefined;
  /** Only for a cell of terrain, as `#rrggbb`. */
  colour?: string | undefined;
}

/** A kind of ground, such as `forest`. */
export interface Environment {
  name: string;
  /** As `#rrggbb`. */
  colour?: string | undefined;
}

/** The rooms that a plugin supplies to one zone, and maps by itself. */
export interface Region {
  /** How many rooms it has, at most. A very large region is left out of the map file. */
  readonly size: number;
  rooms(): Iterable<Room>;
  /** Undefined for a room that is not one of its own. */
  locate(room: Room): { coords: Coords; environment: Environment } | undefined;
  /** The room and those near it. The result is reused for as long as the `Room` object is. */
  around(room: Room): MapRoom[];
  /** What the `map` command shows. */
  draw(room: Room, viewer: Character): Text;
}

/** Work that stops after each room, so that its caller can let the game run in between. */
export type Stepwise<T> = Generator<undefined, T>;
