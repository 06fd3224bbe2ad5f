import { constants, deflateRawSync } from "node:zlib";
import type { Bytes } from "./codes.ts";

/*
 * MCCP is one zlib stream for the life of a connection. A live deflater costs some 220 KB and works
 * on other threads, so the stream is put together here from pieces: each is deflated on its own,
 * with the text before it as its dictionary. A connection then holds only that text.
 */

const ZLIB_HEADER = "\x78\x9c";
const LAST_BLOCK = "\x03\x00";
const HISTORY = 2048;
/** A shorter piece is stored as it is. It fits in one packet either way, and is often said to a crowd. */
const WORTH_DEFLATING = 200;
const ADLER_BASE = 65_521;

export interface Compression {
  /** The end of what the client has inflated so far. */
  history: Bytes;
  /** The two halves of the stream's Adler-32 checksum. */
  low: number;
  high: number;
}

/** A new stream, and the bytes that open it. */
export const startCompression = (): [Compression, Bytes] => [
  { history: "", low: 1, high: 0 },
  ZLIB_HEADER,
];

/** The next piece of the stream, which the client can inflate in full. */
export function compress(stream: Compression, bytes: Bytes): Bytes {
  const { length } = bytes;
  let { low, high } = stream;
  for (let at = 0; at < length; at++) {
    if ((low += bytes.charCodeAt(at)) >= ADLER_BASE) low -= ADLER_BASE;
    if ((high += low) >= ADLER_BASE) high -= ADLER_BASE;
  }
  stream.low = low;
  stream.high = high;

  const before = stream.history;
  stream.history += bytes;
  // Through a buffer, because a slice of a string would keep the whole of it alive.
  if (stream.history.length > 2 * HISTORY)
    stream.history = Buffer.from(stream.history.slice(-HISTORY), "latin1").toString("latin1");

  if (length < WORTH_DEFLATING) return String.fromCharCode(0, length, 0, 255 - length, 255) + bytes;
  return deflateRawSync(Buffer.from(bytes, "latin1"), {
    dictionary: Buffer.from(before.slice(-HISTORY), "latin1"),
    finishFlush: constants.Z_SYNC_FLUSH,
    windowBits: 12,
    memLevel: 4,
    chunkSize: 1024,
  }).toString("latin1");
}

/** The bytes that end the stream, after which the client reads plain telnet again. */
export const endCompression = ({ high, low }: Compression): Bytes =>
  LAST_BLOCK + String.fromCharCode(high >> 8, high & 255, low >> 8, low & 255);
