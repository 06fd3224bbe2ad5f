import { defineEvent, defineService } from "runo";
import type { Character } from "runo/characters";
import { defineAction } from "runo/commands";

export { partyViews } from "./views.ts";

export interface Parties {
  /** The ids of the players in this player's party, in any process, with the leader first. Empty if they have no party. */
  membersOf(player: Character): string[];
  /** The id of whomever a character follows. */
  leaderOf(follower: Character): string | undefined;
}

export const Parties = defineService<Parties>("parties/Parties");

/** Starts to follow the character with this id, who is in the same room. */
export const Follow = defineAction<{ target: string }>("parties/follow");

/** Attacks the foe of the character with this id, who is in the same room. */
export const Assist = defineAction<{ target: string }>("parties/assist");

/** A player has joined or left a party. Every process hears of it. */
export const PartyChanged = defineEvent<{
  party: string;
  player: { id: string; name: string };
  change: "joined" | "left" | "removed";
}>("parties/changed");
