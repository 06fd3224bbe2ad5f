import type { Duplex } from "node:stream";
import type { Client, Display } from "runo/sessions";
import type { WebSocket } from "ws";
import type { LineBuffer } from "./line-buffer.ts";

/** One connection. But for the socket it is plain data, so that it can outlive this code. */
export interface Connection {
  readonly socket: WebSocket;
  /** What `socket` speaks through. */
  readonly stream: Duplex;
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

/** The first byte of an unfragmented frame, and the second if a longer length follows. */
export const [WHOLE_TEXT, WHOLE_BINARY, LONG] = [0x81, 0x82, 126];
const EMPTY_PING = "\x89\x00";

/** Sends a frame, unless the peer has stopped reading; then it drops the connection. `size` is in bytes. */
export function transmit(
  { socket, stream }: Connection,
  frame: string,
  { maxUnsent }: { maxUnsent: number },
  { binary = false, size = Buffer.byteLength(frame) } = {},
): void {
  if (socket.bufferedAmount > maxUnsent) return socket.terminate();
  if (socket.readyState !== socket.OPEN) return;
  if (size !== frame.length || size > 0xffff) return socket.send(frame, { binary });
  // The library makes a buffer and two writes of each frame. It compresses nothing, and so queues
  // nothing that one write of a short ASCII frame could overtake.
  const kind = binary ? WHOLE_BINARY : WHOLE_TEXT;
  const head =
    size < LONG
      ? String.fromCharCode(kind, size)
      : String.fromCharCode(kind, LONG, size >> 8, size & 0xff);
  stream.write(head + frame, "latin1");
}

export function sendPing({ socket, stream }: Connection): void {
  if (socket.readyState === socket.OPEN) stream.write(EMPTY_PING, "latin1");
}

/** Why a client's frame was refused. */
export interface BadFrame {
  error: { code: string; message: string };
}

export const badFrame = (code: string, message: string): BadFrame => ({ error: { code, message } });
