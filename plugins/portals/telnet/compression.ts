import { constants, deflateRawSync } from "node:zlib";
import type { Bytes } from "./codes.ts";
import { quickDeflate, SHORT } from "./quick-deflate.ts";

/*
 * MCCP is one zlib stream for the life of a connection. A live deflater costs some 220 KB and works
 * on other threads, so the stream is put together here from pieces: each is deflated on its own,
 * with the text before it as its dictionary. A connection then holds only that text.
 */

const ZLIB_HEADER = "\x78\x9c";
const LAST_BLOCK = "\x03\x00";
const HISTORY = 3072;
/** A shorter piece is stored as it is. It fits in one packet either way, and is often said to a crowd. */
const WORTH_DEFLATING = 200;
const ADLER_BASE = 65_521;

export interface Compression {
  /** Its first `filled` bytes are the last that the client has inflated. */
  history: Buffer;
  filled: number;
  /** The two halves of the stream's Adler-32 checksum. */
  low: number;
  high: number;
}

/** A new stream, and the bytes that open it. */
export const startCompression = (): [Compression, Bytes] => [
  { history: Buffer.alloc(HISTORY), filled: 0, low: 1, high: 0 },
  ZLIB_HEADER,
];

/** The last piece that was summed, since a crowd is sent the same one in a row. */
let summed = { bytes: "", low: 0, high: 0 };

/** What a piece adds to a checksum. */
function sumsOf(bytes: Bytes): typeof summed {
  if (bytes === summed.bytes) return summed;
  let [low, high] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if ((low += bytes.charCodeAt(at)) >= ADLER_BASE) low -= ADLER_BASE;
    if ((high += low) >= ADLER_BASE) high -= ADLER_BASE;
  }
  return (summed = { bytes, low, high });
}

/** The next piece of the stream, which the client can inflate in full. */
export function compress(stream: Compression, bytes: Bytes): Bytes {
  const { length } = bytes;
  const sums = sumsOf(bytes);
  stream.high = (stream.high + length * stream.low + sums.high) % ADLER_BASE;
  stream.low = (stream.low + sums.low) % ADLER_BASE;

  const piece =
    length < WORTH_DEFLATING
      ? stored(bytes)
      : length <= SHORT
        ? quickDeflate(stream.history, stream.filled, bytes)
        : deflated(stream, bytes);
  remember(stream, bytes);
  return piece;
}

const stored = (bytes: Bytes) =>
  String.fromCharCode(0, bytes.length, 0, 255 - bytes.length, 255) + bytes;

const deflated = ({ history, filled }: Compression, bytes: Bytes) =>
  deflateRawSync(Buffer.from(bytes, "latin1"), {
    dictionary: history.subarray(0, filled),
    finishFlush: constants.Z_SYNC_FLUSH,
    windowBits: 12,
    memLevel: 4,
    chunkSize: 1024,
  }).toString("latin1");

/** Adds to the history. When that is full, its older half goes, or more if need be. */
function remember(stream: Compression, bytes: Bytes): void {
  const { history, filled } = stream;
  const latest = bytes.length > HISTORY ? bytes.slice(-HISTORY) : bytes;
  if (filled + latest.length > HISTORY) {
    stream.filled = Math.min(filled, HISTORY / 2, HISTORY - latest.length);
    history.copyWithin(0, filled - stream.filled, filled);
  }
  stream.filled += history.write(latest, stream.filled, "latin1");
}

/** The bytes that end the stream, after which the client reads plain telnet again. */
export const endCompression = ({ high, low }: Compression): Bytes =>
  LAST_BLOCK + String.fromCharCode(high >> 8, high & 255, low >> 8, low & 255);
