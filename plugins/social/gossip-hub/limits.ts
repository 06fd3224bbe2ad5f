/** How much of one rate limit a socket has used. */
export interface Bucket {
  level: number;
  at: number;
  /** When each recent refusal was. */
  refusals: number[];
}

export const ALL_FRAMES = "";
const LIMITS = {
  [ALL_FRAMES]: { size: 100, drain: 20 },
  "channels/send": { size: 10, drain: 2 },
  "channels/subscribe": { size: 5, drain: 1 },
  "channels/unsubscribe": { size: 5, drain: 1 },
};
const MOST_REFUSALS = 10;
const FORGIVEN_MS = 60_000;

export type Limit = keyof typeof LIMITS;

/** Counts one frame. `abuse` is the tenth refusal in a minute. */
export function charge(
  buckets: Map<string, Bucket>,
  limit: Limit,
  now: number,
): "ok" | "refused" | "abuse" {
  const { size, drain } = LIMITS[limit];
  const bucket = buckets.get(limit) ?? { level: 0, at: now, refusals: [] };
  buckets.set(limit, bucket);
  bucket.level = Math.max(bucket.level - (Math.max(now - bucket.at, 0) / 1000) * drain, 0);
  bucket.at = now;
  if (bucket.level + 1 <= size) {
    bucket.level++;
    return "ok";
  }
  bucket.refusals = [...bucket.refusals.filter((at) => now - at < FORGIVEN_MS), now];
  return bucket.refusals.length >= MOST_REFUSALS ? "abuse" : "refused";
}
