export const KINDS = ["bug", "typo", "idea"] as const;

/** Something that a player has told the staff. */
export interface Report {
  number: number;
  kind: (typeof KINDS)[number];
  text: string;
  /** The player's name at the time. */
  author: string;
  /** The id of the room that they stood in, as its zone's file has it. */
  room: string | undefined;
  at: number;
  closed?: { by: string; at: number; note: string };
}
