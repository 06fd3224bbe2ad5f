import { isAscii } from "node:buffer";
import { LONG, WHOLE_TEXT, type Connection } from "./connection.ts";

/*
 * The library holds on to parts of each frame until the next one comes, which takes them into the
 * old heap. With thousands of players that is over a third of what full collections have to free.
 * So the two frames that a client sends all the time, a short line of ASCII and a pong, are read
 * here. The library gets all else, and it alone finds faults.
 */

const [PONG, FINAL, MASKED] = [0x8a, 0x80, 0x80];
const [MASK_AT, HEAD] = [2, 6];

type Listener = (chunk: Buffer) => void;

/** The size of the frame at `at`, if it is the last of its message and under 64 KB. */
function sizeAt(chunk: Buffer, at: number): number | undefined {
  const length = (chunk[at + 1] ?? 0) - MASKED;
  if (at + HEAD > chunk.length || (chunk[at] ?? 0) < FINAL || length < 0 || length > LONG)
    return undefined;
  return length < LONG ? HEAD + length : HEAD + 2 + chunk.readUInt16BE(at + 2);
}

/** Whether the library, given this chunk between two messages, will be between two again. */
function holdsWholeFrames(chunk: Buffer): boolean {
  let at = 0;
  for (let size; (size = sizeAt(chunk, at));) at += size;
  return at === chunk.length;
}

/** The body of a chunk that is one short frame. */
function shortBodyOf(chunk: Buffer): Buffer | undefined {
  const length = chunk.length - HEAD;
  if (length < 0 || length >= LONG || chunk[1] !== MASKED + length) return undefined;
  const body = Buffer.allocUnsafe(length);
  for (let at = 0; at < length; at++)
    body[at] = (chunk[HEAD + at] ?? 0) ^ (chunk[MASK_AT + (at & 3)] ?? 0);
  return body;
}

/** Reads a new connection ahead of the library, until a frame is split between chunks. */
export function readShortFrames(connection: Connection): void {
  const { socket, stream } = connection;
  const [library] = stream.listeners("data") as Listener[];
  if (!library) return;
  const read: Listener = (chunk) => {
    const kind = chunk[0];
    const body = kind === WHOLE_TEXT || kind === PONG ? shortBodyOf(chunk) : undefined;
    if (body && isAscii(body))
      return void socket.emit(kind === PONG ? "pong" : "message", body, false);
    if (!holdsWholeFrames(chunk)) leaveToLibrary(connection);
    library.call(stream, chunk);
  };
  // As with `once`, `listener` lets the library remove this when it stops reading.
  stream.off("data", library).on("data", Object.assign(read, { listener: library }));
}

export function leaveToLibrary({ stream }: Connection): void {
  const [own] = stream.rawListeners("data") as (Listener & { listener?: Listener })[];
  if (own?.listener) stream.off("data", own).on("data", own.listener);
}
