import type { Client, Display } from "runo/sessions";
import type { WebSocket } from "ws";
import type { LineBuffer } from "./line-buffer.ts";

/** One connection. But for the socket it is plain data, so that it can outlive this code. */
export interface Connection {
  readonly socket: WebSocket;
  readonly client: Client;
  /** Whether anything has come since the last ping. */
  heard: boolean;
  /** The id of its session, while it has one. */
  session: string | undefined;
  /** Only for the terminal subprotocols. */
  terminal: TerminalState | undefined;
}

export interface TerminalState {
  readonly gmcp: boolean;
  readonly input: LineBuffer;
  chosen: Display;
  /** Whether the cursor stands after a prompt. */
  atPrompt: boolean;
  /** Whether what the terminal echoes is being hidden. */
  concealing: boolean;
}

/** Sends a frame, unless the peer has stopped reading; then it drops the connection. */
export function transmit(
  { socket }: Connection,
  frame: string,
  { maxUnsent }: { maxUnsent: number },
  binary = false,
): void {
  if (socket.bufferedAmount > maxUnsent) socket.terminate();
  else if (socket.readyState === socket.OPEN) socket.send(frame, { binary });
}

/** Why a client's frame was refused. */
export interface BadFrame {
  error: { code: string; message: string };
}

export const badFrame = (code: string, message: string): BadFrame => ({ error: { code, message } });
