import { inject, PluginContext, Registry, RunoError, singleton, type Context } from "runo";
import type { Described, Metric, Probe, Reading, Series, Telemetry } from "./api.ts";
import { bucketsOf, Meter, type Totals } from "./meter.ts";
import { namesOf } from "./prometheus.ts";
import type { Settings } from "./settings.ts";

const NAME = /^[a-z][a-z0-9_]*$/;

interface Source extends Omit<Reading, "series"> {
  read(): readonly Series[];
}

function flawOf({ name, tags, kind, buckets }: Source): string | undefined {
  const misnamed = [name, ...tags].find((each) => !NAME.test(each));
  if (misnamed !== undefined)
    return `"${misnamed}" must start with a small letter, and have only a-z, 0-9 and _`;
  if (new Set(tags).size < tags.length) return "it names a tag twice";
  if (kind !== "distribution") return undefined;
  if (tags.includes("le")) return 'Prometheus keeps the tag "le" for the buckets';
  const rising = buckets.every((bound, at) => bound > (buckets[at - 1] ?? -Infinity));
  if (buckets.length === 0 || !rising || buckets.includes(Infinity))
    return "its buckets must be finite numbers in rising order";
  return undefined;
}

const describe = ({ name, help, tags = [] }: Described) => ({ name, help, tags });

/** Every metric: the declarations, which go with their plugins, and the totals, which stay. */
@singleton()
export class MetricRegistry {
  readonly #sources = new Registry<Source>();
  readonly #meters = new Map<string, readonly Meter[]>();

  constructor(@inject(PluginContext) private readonly ctx: Context<Settings>) {}

  readonly emit: Telemetry["emit"] = (signal, measurements, tags) => {
    const meters = this.#meters.get(signal);
    if (meters) for (const meter of meters) meter.record(measurements, tags);
  };

  declare(owner: Context, signal: string, metric: Metric): () => void {
    const shape = { ...describe(metric), kind: metric.kind, buckets: bucketsOf(metric) };
    const remove = this.#add(owner, { ...shape, read: () => meter.series() });

    // Totals are filed under their shape, so a version that changes it, and is refused, spoils nothing.
    const key = JSON.stringify([shape.name, shape.kind, shape.tags, shape.buckets]);
    const totals = this.ctx.state(key, (): Totals => new Map());
    const meter = new Meter(owner, metric, totals, this.ctx.config.series);
    const others = () => this.#meters.get(signal)?.filter((each) => each !== meter) ?? [];
    this.#meters.set(signal, [...others(), meter]);
    return owner.effect(() => {
      remove();
      this.#meters.set(signal, others());
    });
  }

  probe(owner: Context, probe: Probe): () => void {
    return this.#add(owner, {
      ...describe(probe),
      kind: probe.kind,
      buckets: [],
      read: () => {
        const found = probe.read();
        return typeof found === "number" ? [{ tags: [], value: found }] : found;
      },
    });
  }

  read(names?: readonly string[]): Reading[] {
    return this.#sources.all
      .filter(({ name }) => names?.includes(name) ?? true)
      .map(({ owner, name, value: source }) => ({
        ...describe(source),
        kind: source.kind,
        buckets: source.buckets,
        series: owner.attempt(`metric "${name}"`, () => [...source.read()]) ?? [],
      }));
  }

  #add(owner: Context, source: Source): () => void {
    const taken = namesOf(source);
    const rival = this.#sources.all.find(
      ({ name, value }) => name === source.name || namesOf(value).some((n) => taken.includes(n)),
    );
    const flaw = rival ? `plugin "${rival.owner.name}" has "${rival.name}"` : flawOf(source);
    if (flaw === undefined) return this.#sources.add(owner, source.name, source);
    throw new RunoError({
      code: "METRIC_INVALID",
      cause: `the metric "${source.name}" cannot be declared: ${flaw}.`,
    });
  }
}
