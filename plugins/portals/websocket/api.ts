import type { Display, Output, Prompt } from "runo/sessions";

export { websocketViews } from "./views.ts";

/** Where the web server takes WebSocket connections. */
export const SOCKET_PATH = "/socket";

/** The subprotocol of version 1 of the JSON protocol. */
export const JSON_PROTOCOL = "v1.runo";

/** The close codes that tell a client what to do next. After any other, it may resume. */
export const CLOSE = {
  /** The session is over. */
  ended: 1000,
  /** The session is over because the game is stopping, and a new one may be possible soon. */
  restarting: 1012,
  /** Another connection has resumed the session. */
  replaced: 4000,
} as const;

/** A frame that the game sends. docs/websocket.md describes each. */
export type ServerFrame =
  | {
      type: "welcome";
      version: 1;
      secret: string;
      resumed: boolean;
      /** How many lines the session has been sent so far. */
      lines: number;
      /** How many missed `output` frames are no longer there to be replayed. */
      lost: number;
      /** The most bytes that a frame may have. */
      maxFrame: number;
    }
  | { type: "output"; seq: number; outputs: readonly Output[]; prompt?: Prompt; chosen?: Display }
  | { type: "error"; code: string; message: string }
  | { type: "pong" }
  | { type: "goodbye"; reason: string };

/** A frame that a client sends. */
export type ClientFrame =
  | { type: "line"; text: string }
  | { type: "data"; name: string; value?: unknown }
  | ({ type: "client"; name?: string | undefined } & Omit<Display, "colour">)
  | { type: "resume"; secret: string; after: number }
  | { type: "ping" };
