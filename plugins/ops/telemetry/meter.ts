import type { Context } from "runo";
import type { Metric, Series } from "./api.ts";

const LONGEST_TAG = 64;
const OVERFLOW = "(other)";

interface SeriesTotal {
  tags: string[];
  value: number;
  counts: number[];
}

/** One metric's series, as plain data. */
export type Totals = Map<string, SeriesTotal>;

export const bucketsOf = (metric: Metric): readonly number[] =>
  metric.kind === "distribution" ? metric.buckets : [];

/** A copy, since a slice would keep the whole of a long text alive. */
const clip = (text: string) =>
  Buffer.from(text.slice(0, LONGEST_TAG)).toString().replaceAll("\0", "\ufffd");

/** Adds signals to one metric's totals. */
export class Meter {
  readonly #metric: Metric;
  readonly #owner: Context;
  readonly #totals: Totals;
  readonly #mostSeries: number;
  readonly #tags: readonly string[];
  readonly #warned = new Set<string>();

  constructor(owner: Context, metric: Metric, totals: Totals, mostSeries: number) {
    this.#metric = metric;
    this.#owner = owner;
    this.#totals = totals;
    this.#mostSeries = mostSeries;
    this.#tags = metric.tags ?? [];
    // Prometheus cannot see the first rise of a series that was not there before.
    if (this.#tags.length === 0 && metric.kind !== "gauge") this.#totalFor({});
  }

  record(
    measurements: Readonly<Record<string, number>>,
    tags: Readonly<Record<string, string>>,
  ): void {
    const metric = this.#metric;
    const amount = metric.kind === "counter" ? 1 : (measurements[metric.of] ?? NaN);
    if (!Number.isFinite(amount) || (amount < 0 && metric.kind === "sum"))
      return this.#warn("skips measurements that are missing, not finite, or would lower a sum");

    const total = this.#totalFor(tags);
    total.value = metric.kind === "gauge" ? amount : total.value + amount;
    if (metric.kind !== "distribution") return;
    let at = 0;
    while (amount > (metric.buckets[at] ?? Infinity)) at++;
    total.counts[at] = (total.counts[at] ?? 0) + 1;
  }

  series(): Series[] {
    const spread = this.#metric.kind === "distribution";
    return [...this.#totals.values()].map(({ tags, value, counts }) =>
      spread ? { tags, value, counts: [...counts] } : { tags, value },
    );
  }

  #totalFor(tags: Readonly<Record<string, string>>): SeriesTotal {
    // With one tag the key is that very string, so the usual case allocates nothing.
    let key: string | undefined;
    for (const name of this.#tags)
      key = key === undefined ? (tags[name] ?? "") : `${key}\0${tags[name] ?? ""}`;
    return (
      this.#totals.get(key ?? "") ??
      this.#open(this.#tags.map((name) => clip(String(tags[name] ?? ""))))
    );
  }

  #open(wanted: string[]): SeriesTotal {
    const full = this.#totals.size >= this.#mostSeries && !this.#totals.has(wanted.join("\0"));
    if (full) this.#warn(`has ${this.#mostSeries} series; further tags count as "${OVERFLOW}"`);
    const tags = full ? wanted.map(() => OVERFLOW) : wanted;
    const key = tags.join("\0");
    const total = this.#totals.get(key) ?? {
      tags,
      value: 0,
      counts: [...bucketsOf(this.#metric), Infinity].map(() => 0),
    };
    this.#totals.set(key, total);
    return total;
  }

  #warn(complaint: string): void {
    if (this.#warned.has(complaint)) return;
    this.#warned.add(complaint);
    this.#owner.log.warn(`the metric "${this.#metric.name}" ${complaint}`);
  }
}
