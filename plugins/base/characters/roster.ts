import type { Context, Versioned } from "runo";
import type { Character, Presence, Transit } from "./api.ts";

/** One plugin's data on one character. */
export interface HeldPart extends Versioned {
  data: object;
  /** The number of the declaration that it has been brought up to date for. */
  readyFor?: number;
  /** The number of the declaration that was last given it to change. */
  editedBy?: number;
}

/** All that is kept of a character who is in the game. */
export interface CharacterRecord extends Character {
  session: string | undefined;
  transit: Transit | undefined;
  createdAt: number;
  /** By `plugin/name`. */
  parts: Record<string, HeldPart>;
  /** A player's `StoredCharacter` as it was last loaded or saved, in JSON. */
  lastGood: string | undefined;
}

/** A player character as it is stored. */
export interface StoredCharacter {
  name: string;
  createdAt: number;
  parts: Record<string, HeldPart>;
}

/** Who is in the game. */
export const rosterOf = (ctx: Context) =>
  ctx.state("roster", () => ({
    everyone: new Map<string, CharacterRecord>(),
    players: new Map<string, CharacterRecord>(),
    online: new Map<string, Presence>(),
    spawned: 0,
  }));

/** Every character is made here, so that all have one shape and reading one stays quick. */
export const newRecord = (
  id: string,
  kind: Character["kind"],
  stored: StoredCharacter,
  room?: string,
): CharacterRecord => ({
  id,
  kind,
  name: stored.name,
  keywords: [],
  room,
  roles: [],
  session: undefined,
  transit: undefined,
  createdAt: stored.createdAt,
  parts: stored.parts,
  lastGood: kind === "player" ? JSON.stringify(stored) : undefined,
});
