/** A player of another game. Like all text from the hub, the names are made one line and nothing more. */
export interface RemotePlayer {
  game: string;
  name: string;
}

/** What the hub says of another game. */
export interface GameStatus {
  /** Its short name, as in `Ada@name`. */
  game: string;
  displayName: string;
  description?: string | undefined;
  homepage?: string | undefined;
  userAgent?: string | undefined;
  userAgentUrl?: string | undefined;
  /** Such as `telnet example.org 4000`. */
  connections: string[];
  supports: string[];
  channels: string[];
  playerCount: number;
}

/** Another game that is online. Either part is absent until the hub has told of it. */
export interface RemoteGame {
  readonly name: string;
  readonly players?: readonly string[];
  readonly status?: GameStatus;
}
