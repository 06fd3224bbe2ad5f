import type { Versioned } from "runo";
import type { Character, Presence, Transit } from "./api.ts";

/** A character with its workings. */
export interface Member extends Character {
  session: string | undefined;
  transit: Transit | undefined;
  createdAt: number;
  parts: Record<string, Versioned>;
}

/** A player character as it is stored. */
export interface Stored {
  name: string;
  createdAt: number;
  room?: string | undefined;
  parts: Record<string, Versioned>;
}

/** Who is in the game. */
export interface Cast {
  everyone: Map<string, Member>;
  players: Map<string, Member>;
  online: Map<string, Presence>;
  spawned: number;
}

export const emptyCast = (): Cast => ({
  everyone: new Map(),
  players: new Map(),
  online: new Map(),
  spawned: 0,
});

export const toStored = ({ name, createdAt, room, parts }: Member): Stored => ({
  name,
  createdAt,
  room,
  parts,
});

/** Every character is made here, so that all have one shape and reading one stays quick. */
export const newMember = (
  id: string,
  kind: Member["kind"],
  { name, createdAt, room, parts }: Stored,
): Member => ({
  id,
  kind,
  name,
  keywords: [],
  room,
  roles: [],
  session: undefined,
  transit: undefined,
  createdAt,
  parts,
});
