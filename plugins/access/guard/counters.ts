import type { Context } from "runo";
import { MINUTE } from "./settings.ts";

/** No counter holds more keys, whatever number of addresses an attacker has. */
export const MOST_KEYS = 20_000;

/** Sets an entry as the newest. A full map loses its oldest tenth, as finding the oldest is slow. */
export function remember<T>(map: Map<string, T>, key: string, value: T): void {
  map.delete(key);
  map.set(key, value);
  if (map.size <= MOST_KEYS) return;
  for (const oldest of map.keys()) {
    map.delete(oldest);
    if (map.size <= MOST_KEYS * 0.9) return;
  }
}

/** An exact count of what each key did in the last `span` milliseconds. For small limits. */
export class WindowCounter {
  readonly #ctx: Context;
  readonly #times: Map<string, number[]>;
  readonly #limit: number;
  readonly #span: number;

  constructor(ctx: Context, name: string, limit: number, span: number) {
    this.#ctx = ctx;
    this.#limit = limit;
    this.#span = span;
    const times = (this.#times = ctx.state(name, () => new Map<string, number[]>()));
    ctx.every(name, MINUTE, () => {
      for (const key of times.keys()) if (this.#recent(key).length === 0) times.delete(key);
    });
  }

  /** How long until the key is under its limit again; 0 if it is now. */
  wait(key: string): number {
    const decisive = this.#recent(key).at(-this.#limit);
    return decisive === undefined ? 0 : decisive + this.#span - this.#ctx.now();
  }

  add(key: string): void {
    remember(this.#times, key, [...this.#recent(key), this.#ctx.now()].slice(-this.#limit));
  }

  /** Takes back the latest `add`. */
  refund(key: string): void {
    this.#times.get(key)?.pop();
  }

  forget(key: string): void {
    this.#times.delete(key);
  }

  #recent(key: string): number[] {
    const since = this.#ctx.now() - this.#span;
    return this.#times.get(key)?.filter((at) => at > since) ?? [];
  }
}

/** A token bucket, whose whole state is one number: the time at which it is full again. */
export function draw(
  fullAt: number,
  now: number,
  { burst, interval }: { burst: number; interval: number },
): { wait: number } | { fullAt: number } {
  // More than an empty bucket's debt means that the clock was set back, or the limit was changed.
  const debt = fullAt - now > burst * interval + 1 ? 0 : Math.max(fullAt - now, 0);
  const wait = debt - (burst - 1) * interval;
  return wait >= 1 ? { wait: Math.ceil(wait) } : { fullAt: now + debt + interval };
}

/** Lets each key through `limit` times at once, and `limit` times a minute from then on. */
export function perMinute(ctx: Context, name: string, limit: number): (key: string) => boolean {
  const buckets = ctx.state(name, () => new Map<string, number>());
  const rate = { burst: limit, interval: MINUTE / limit };
  ctx.every(name, MINUTE, () => {
    for (const [key, fullAt] of buckets) if (fullAt <= ctx.now()) buckets.delete(key);
  });
  return (key) => {
    const drawn = draw(buckets.get(key) ?? 0, ctx.now(), rate);
    if ("fullAt" in drawn) remember(buckets, key, drawn.fullAt);
    return "fullAt" in drawn;
  };
}

/** What is open now: the network of each by its id, and how many each network has. */
export interface OpenCounts {
  networks: Map<string, string>;
  counts: Map<string, number>;
}

export const noneOpen = (): OpenCounts => ({ networks: new Map(), counts: new Map() });

export function countOpened({ networks, counts }: OpenCounts, id: string, network?: string): void {
  if (network === undefined) return;
  networks.set(id, network);
  counts.set(network, (counts.get(network) ?? 0) + 1);
}

export function countClosed({ networks, counts }: OpenCounts, id: string): void {
  const network = networks.get(id);
  if (network === undefined) return;
  networks.delete(id);
  const left = (counts.get(network) ?? 1) - 1;
  if (left > 0) counts.set(network, left);
  else counts.delete(network);
}
