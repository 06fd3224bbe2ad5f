import { defineEvent, defineService } from "runo";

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
