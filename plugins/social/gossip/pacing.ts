import type { Request } from "./frames.ts";

/** A copy of one of the hub's rate limits. */
interface Bucket {
  level: number;
  /** When the last frame was charged to it. */
  at: number;
}

/** The frames that wait for one socket, and how much of its allowance is used. */
export interface Pace {
  waiting: Request[];
  buckets: Map<string, Bucket>;
  /** After it has refused one message, the hub holds all frames to the limit for messages. */
  narrowed: boolean;
}

const ALL = "";
/** Each is a little under the hub's own size. */
const MESSAGES = { size: 9, drain: 2 };
const JOINS = { size: 4, drain: 1 };
const LIMITS = new Map([
  [ALL, { size: 90, drain: 20 }],
  ["channels/send", MESSAGES],
  ["channels/subscribe", JOINS],
  ["channels/unsubscribe", JOINS],
]);
/** The hub drains by whole seconds between frames, and the network can bring two frames closer. */
const JITTER_MS = 100;
/** Frames of one event that may wait: about ten seconds' worth of messages. */
const MOST_WAITING = { messages: 20, others: 100 };

export const newPace = (): Pace => ({ waiting: [], buckets: new Map(), narrowed: false });

/** False if too many like it are waiting already. */
export function enqueue(pace: Pace, request: Request): boolean {
  const { event } = request;
  if (event === "heartbeat") pace.waiting = pace.waiting.filter((each) => each.event !== event);
  const most = event === "channels/send" ? MOST_WAITING.messages : MOST_WAITING.others;
  if (pace.waiting.filter((each) => each.event === event).length >= most) return false;
  pace.waiting.push(request);
  return true;
}

/** Takes the frames that may go now, in order. `retryAt` is when more may, if any are left. */
export function release(
  pace: Pace,
  now: number,
): { ready: Request[]; retryAt: number | undefined } {
  const ready: Request[] = [];
  let retryAt: number | undefined;
  const blocked = new Set<string>();
  pace.waiting = pace.waiting.filter((request) => {
    if (blocked.has(request.event)) return true;
    const charged = [ALL, request.event].flatMap((name) => {
      const limit = name === ALL && pace.narrowed ? MESSAGES : LIMITS.get(name);
      if (!limit) return [];
      const { level, at } = pace.buckets.get(name) ?? { level: 0, at: now };
      const seconds = Math.floor(Math.max(now - at - JITTER_MS, 0) / 1000);
      const after = Math.max(Math.min(level, limit.size) - seconds * limit.drain, 0) + 1;
      return { name, level: after, freeAt: after > limit.size ? at + 1000 + JITTER_MS : now };
    });
    const freeAt = Math.max(...charged.map((each) => each.freeAt));
    if (freeAt > now) {
      retryAt = Math.min(retryAt ?? freeAt, freeAt);
      blocked.add(request.event);
      return true;
    }
    for (const { name, level } of charged) pace.buckets.set(name, { level, at: now });
    ready.push(request);
    return false;
  });
  return { ready, retryAt };
}

/** The hub has refused a frame as too fast after all, so its buckets are fuller than these. */
export function slowDown(pace: Pace, event: string, now: number): void {
  pace.narrowed ||= event === "channels/send";
  for (const name of [ALL, event])
    if (LIMITS.has(name)) pace.buckets.set(name, { level: Infinity, at: now + 1000 });
}
