/** A letter in a player's mailbox. */
export interface Letter {
  /** Its number in that mailbox, which never changes. */
  number: number;
  from: string;
  subject: string;
  lines: string[];
  sentAt: number;
  read: boolean;
}

/** A letter that has not been posted. */
export interface Draft {
  /** Makes posting it twice, as after a crash, harmless. */
  id: string;
  to: string;
  subject: string;
  lines: string[];
}

/** The plugin's settings. */
export interface Limits {
  letters: number;
  unreadFromOne: number;
  lines: number;
  length: number;
}
