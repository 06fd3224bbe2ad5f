import { defineEvent, defineService, type Text } from "runo";
import type { Letter } from "./types.ts";

export type { Letter } from "./types.ts";
export { mailViews } from "./views.ts";

/** How posting a letter turned out. `crowded` means too many unread letters from one sender. */
export type Posted = "sent" | "unknown" | "full" | "crowded";

export interface Mail {
  /** Posts a letter to a player, online or not, and resolves once it is committed. `from` is any name. */
  send(letter: { from: string; to: string; subject: string; body: string }): Promise<Posted>;
}

export const Mail = defineService<Mail>("mail/Mail");

/** A letter has been committed to the mailbox of the player with the id `to`. Every process hears of it. */
export const MailArrived = defineEvent<{ to: string; from: string; number: number }>(
  "mail/arrived",
);

/** A player's own mailbox, for use outside the game. Check first that the caller is that player. */
export interface PlayerMail {
  /** Oldest first, and without those from people whom the player ignores. */
  letters(player: string): Promise<Letter[]>;
  markRead(player: string, number: number): Promise<void>;
  delete(player: string, number: number): Promise<void>;
  /** Posts a letter under the limits and mutes that hold in the game. Resolves to why not, if it was not sent. */
  send(
    player: string,
    letter: { to: string; subject: string; body: string },
  ): Promise<Text | undefined>;
}

export const PlayerMail = defineService<PlayerMail>("mail/PlayerMail");
