import type { Text } from "runo";

/** Whoever speaks, as plain data. A `remote` talker is outside this game: `Ada@othergame`. */
export interface Talker {
  /** A character's id, or for a remote talker the name in lower case. `ignore` and `reply` use it. */
  readonly id: string;
  readonly name: string;
  readonly kind: "player" | "npc" | "remote";
}

/** A channel that reaches the whole game. */
export interface Channel {
  /** Also the command that speaks on it. */
  readonly name: string;
  readonly description: string;
  /** Players are on it until they leave. */
  readonly auto?: boolean | undefined;
  /** To anyone without this role, the channel does not exist. */
  readonly role?: string | undefined;
  /** Players may listen, but not speak. */
  readonly readOnly?: boolean | undefined;
}

/** A message on a channel. With no talker it is an announcement. */
export interface Message {
  channel: string;
  talker?: Talker | undefined;
  text: string;
}

/** A private message. */
export interface Told {
  from: Talker;
  to: Talker;
  text: string;
}

/** What a plugin adds to a player's row in `who`. */
export interface WhoDetails {
  /** It follows the name. The last plugin to give one wins. */
  title?: Text | undefined;
  /** Single words, such as `staff`. */
  marks?: readonly Text[] | undefined;
}
