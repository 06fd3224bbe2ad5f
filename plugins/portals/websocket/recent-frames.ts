/**
 * A session's latest frames, for a resume. They are bytes outside V8's heap: as strings, each would
 * live just long enough to reach the old generation, and make full collections frequent.
 */
export interface RecentFrames {
  /** From `start` to `end`: for each frame its length in bytes and in characters, and then its UTF-8. */
  bytes: Buffer;
  start: number;
  end: number;
  characters: number;
}

const HEAD = 8;
/** Room to spare, so that the frames need not be moved for each new one. */
const SLACK = 1.25;

export const noFrames = (): RecentFrames => ({
  bytes: Buffer.alloc(0),
  start: 0,
  end: 0,
  characters: 0,
});

/** Adds a frame of `size` bytes, and drops the oldest until no more than `most` characters are left. */
export function addFrame(recent: RecentFrames, frame: string, size: number, most: number): void {
  while (recent.start < recent.end && recent.characters + frame.length > most) {
    recent.characters -= recent.bytes.readUInt32LE(recent.start + 4);
    recent.start += HEAD + recent.bytes.readUInt32LE(recent.start);
  }
  const more = frame.length > most ? 0 : HEAD + size;
  const needed = recent.end - recent.start + more;
  const capacity = recent.bytes.length;
  // A session's share shrinks as others join.
  const isTooLarge = capacity > Math.max(needed, most) * SLACK ** 2;
  const isFull = recent.end + more > capacity;
  if (isTooLarge || (isFull && needed * Math.sqrt(SLACK) > capacity)) {
    const wanted = Math.max(needed, Math.min(needed * 2, most)) * SLACK;
    moveTo(recent, Buffer.allocUnsafeSlow(Math.floor(wanted)));
  } else if (isFull) moveTo(recent, recent.bytes);
  if (more === 0) return;

  const { bytes, end } = recent;
  bytes.writeUInt32LE(size, end);
  bytes.writeUInt32LE(frame.length, end + 4);
  recent.end += HEAD + bytes.write(frame, end + HEAD, size === frame.length ? "latin1" : "utf8");
  recent.characters += frame.length;
}

function moveTo(recent: RecentFrames, bytes: Buffer): void {
  recent.end = recent.bytes.copy(bytes, 0, recent.start, recent.end);
  recent.start = 0;
  recent.bytes = bytes;
}

/** The last `count` frames, or all if there are fewer, oldest first. */
export function lastFrames({ bytes, start, end }: RecentFrames, count: number): string[] {
  const frames = [];
  for (let at = start; at < end;) {
    const from = at + HEAD;
    at = from + bytes.readUInt32LE(at);
    frames.push(bytes.toString("utf8", from, at));
  }
  return frames.slice(Math.max(frames.length - count, 0));
}
