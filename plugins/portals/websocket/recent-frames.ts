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
  if (frame.length > most) return;
  if (recent.end + HEAD + size > recent.bytes.length) makeRoom(recent, HEAD + size, most);
  const { bytes, end } = recent;
  bytes.writeUInt32LE(size, end);
  bytes.writeUInt32LE(frame.length, end + 4);
  recent.end += HEAD + bytes.write(frame, end + HEAD, size === frame.length ? "latin1" : "utf8");
  recent.characters += frame.length;
}

function makeRoom(recent: RecentFrames, more: number, most: number): void {
  const { bytes, start, end } = recent;
  const needed = end - start + more;
  // Growing in few steps leaves few old buffers behind.
  const wanted = Math.ceil(Math.max(needed, Math.min(needed * 4, most)) * SLACK);
  if (bytes.length < needed * Math.sqrt(SLACK) || bytes.length > wanted * 2)
    recent.bytes = Buffer.allocUnsafeSlow(wanted);
  recent.end = bytes.copy(recent.bytes, 0, start, end);
  recent.start = 0;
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
