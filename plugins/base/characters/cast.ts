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

export const toStored = ({ name, createdAt, parts }: Member): Stored => ({
  name,
  createdAt,
  parts,
});

/** Every character is made here, so that all have one shape and reading one stays quick. */
export const newMember = (
  id: string,
  kind: Member["kind"],
  { name, createdAt, parts }: Stored,
  room?: string,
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
