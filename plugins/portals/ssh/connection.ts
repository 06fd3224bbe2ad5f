import type { Socket } from "node:net";
import type { StringDecoder } from "node:string_decoder";
import type { Peer } from "runo/listeners";
import type { Display, Output, Prompt } from "runo/sessions";
import type { AuthContext, Connection as SshClient, ServerChannel } from "ssh2";
import type { Editor } from "./editor.ts";

/** One connection. It holds data and the library's objects, and so it outlives a reload. */
export interface Connection {
  readonly id: string;
  readonly socket: Socket;
  readonly peer: Peer;
  client?: SshClient;
  /** Whether its session has been opened, and if so, whether the game answers `Portal.Login`. */
  login: "unopened" | "unknown" | "answered" | "typed";
  /** The attempt to authenticate that waits for the game's answer. */
  attempt?: AuthContext | undefined;
  attempts: number;
  /** Why the game has ended the session. */
  farewell?: string;

  channel?: ServerChannel;
  /** None if the client asked for no terminal, and so edits its own lines. */
  window?: { columns: number; rows: number };
  /** `TERM`, and the other variables that say what the terminal can show. */
  readonly variables: Partial<Record<string, string>>;
  chosen: Display;
  /** Text from before there was a channel to show it on. */
  readonly held: Output[];
  firstPrompt?: Prompt | undefined;
  readonly decoder: StringDecoder;
  readonly editor: Editor;
  /** The last line of the prompt, as rendered. */
  prompt: string;
  secret: boolean;
  /** What stands on the cursor's row, if the cursor is at its end. */
  drawn: string | undefined;
}
