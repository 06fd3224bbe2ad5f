/*
 * Deflates a short piece (RFC 1951), with the fixed Huffman codes. zlib would make it a fifth
 * smaller, but takes three times as long, and a piece so short is one packet either way.
 */

/** The most bytes in a piece. */
export const SHORT = 1024;
const LONGEST_HISTORY = 4096;
const [SHORTEST_MATCH, LONGEST_MATCH] = [4, 258];
const [FIXED_BLOCK, END_OF_BLOCK] = [0b010, 256];
const HASH_BITS = 12;

/** The history and then the piece. */
const window = Buffer.alloc(LONGEST_HISTORY + SHORT);
const words = new DataView(window.buffer, window.byteOffset, window.length);
/** For each hash of four bytes, one more than the place where they last stood. */
const places = new Uint16Array(2 ** HASH_BITS);
const out = Buffer.alloc(SHORT * 2);
let written = 0;
let pending = 0;
let pendingBits = 0;

const hashAt = (at: number) => Math.imul(words.getInt32(at, true), 0x9e3779b1) >>> (32 - HASH_BITS);

/** Huffman codes are written from their highest bit, and all else from the lowest. */
function reversed(code: number, bits: number): number {
  let result = 0;
  for (let bit = 0; bit < bits; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

const bitsOf = (symbol: number) => (symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8);
const codeOf = (symbol: number) =>
  symbol + (symbol < 144 ? 48 : symbol < 256 ? 256 : symbol < 280 ? -256 : -88);
const SYMBOLS = Uint16Array.from({ length: 286 }, (_, n) => reversed(codeOf(n), bitsOf(n)));
const DISTANCES = Uint8Array.from({ length: 30 }, (_, n) => reversed(n, 5));

function put(value: number, bits: number): void {
  pending |= value << pendingBits;
  for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8) {
    out[written++] = pending;
    pending >>>= 8;
  }
}

const putSymbol = (symbol: number) => put(SYMBOLS[symbol] ?? 0, bitsOf(symbol));

/** A length and a distance are each a code for their top bits, and then their other bits. */
function putMatch(length: number, distance: number): void {
  const long = length - 3;
  const far = distance - 1;
  const longBits = length === LONGEST_MATCH ? 0 : Math.max(29 - Math.clz32(long), 0);
  putSymbol(length === LONGEST_MATCH ? 285 : 257 + 4 * longBits + (long >> longBits));
  put(long & ((1 << longBits) - 1), longBits);
  const farBits = Math.max(30 - Math.clz32(far), 0);
  put(DISTANCES[2 * farBits + (far >> farBits)] ?? 0, 5);
  put(far & ((1 << farBits) - 1), farBits);
}

/** One block and a sync flush. `piece` is bytes as Latin-1, and may repeat the first `filled` of `history`. */
export function quickDeflate(history: Buffer, filled: number, piece: string): string {
  history.copy(window, 0, 0, filled);
  const end = filled + window.write(piece, filled, "latin1");
  places.fill(0);
  // Every second place will do, since a match that is missed is found one byte later.
  for (let at = 0; at + SHORTEST_MATCH <= filled; at += 2) places[hashAt(at)] = at + 1;

  written = pending = pendingBits = 0;
  put(FIXED_BLOCK, 3);
  for (let at = filled; at < end;) {
    let from = -1;
    let length = 0;
    if (at + SHORTEST_MATCH <= end) {
      const hash = hashAt(at);
      from = (places[hash] ?? 0) - 1;
      places[hash] = at + 1;
    }
    const most = from < 0 ? 0 : Math.min(end - at, LONGEST_MATCH);
    while (length < most && window[from + length] === window[at + length]) length++;
    if (length < SHORTEST_MATCH) putSymbol(window[at++] ?? 0);
    else {
      putMatch(length, at - from);
      at += length;
    }
  }
  putSymbol(END_OF_BLOCK);

  // An empty stored block brings the stream to the end of a byte.
  put(0, 3);
  put(0, -pendingBits & 7);
  put(0, 16);
  put(0xffff, 16);
  return out.toString("latin1", 0, written);
}
