import type { Context } from "runo";
import type { Reading, Telemetry } from "runo/telemetry";

const SAMPLE_MS = 5000;
const KEPT_SAMPLES = 720;

/** One moment of every chart, by the chart's name. Null is a gap. */
export interface Sample {
  at: number;
  values: Record<string, number | null>;
}

/** A metric's series, added together. */
interface Total {
  value: number;
  counts: number[];
}

/** A metric now, and its rise over the `seconds` since the last sample. */
interface Step {
  reading: Reading;
  now: Total;
  rise: Total;
  seconds: number;
}

interface Chart {
  name: string;
  title: string;
  unit: string;
  metric: string;
  plot(step: Step): number | null;
}

const sum = (numbers: readonly number[]) => numbers.reduce((a, b) => a + b, 0);

function totalOf({ series, buckets }: Reading): Total {
  return {
    value: sum(series.map(({ value }) => value)),
    counts: [...buckets, Infinity].map((_, at) =>
      sum(series.map(({ counts }) => counts?.[at] ?? 0)),
    ),
  };
}

/** In milliseconds. Buckets would only give an estimate of a percentile, and the mean is exact. */
const mean = ({ rise }: Step) =>
  sum(rise.counts) > 0 ? (rise.value / sum(rise.counts)) * 1000 : null;

const chart = (name: string, title: string, unit: string, metric: string, plot: Chart["plot"]) => ({
  name,
  title,
  unit,
  metric,
  plot,
});

export const CHARTS: readonly Chart[] = [
  chart("players", "Players", "", "players", ({ now }) => now.value),
  chart("connections", "Connections", "", "connections", ({ now }) => now.value),
  chart("commands", "Commands", "/s", "command_seconds", (s) => sum(s.rise.counts) / s.seconds),
  chart("latency", "Mean command time", "ms", "command_seconds", mean),
  chart("delay", "Mean loop delay", "ms", "event_loop_delay_seconds", mean),
  chart("cpu", "Processor", "%", "cpu_seconds", (s) => (s.rise.value / s.seconds) * 100),
  chart("memory", "Resident memory", "MB", "memory_bytes", ({ reading: { series } }) => {
    const resident = series.find(({ tags }) => tags[0] === "resident");
    return resident ? resident.value / 1e6 : null;
  }),
  chart("errors", "Plugin errors", "", "plugin_errors", ({ rise }) => rise.value),
];

/** Samples telemetry for the charts, and returns the last hour's samples, which it keeps up to date. */
export function keepHistory(ctx: Context, telemetry: Telemetry): readonly Sample[] {
  const history = ctx.state("history", () => ({
    samples: [] as Sample[],
    last: { at: 0, totals: new Map<string, Total>() },
  }));

  function sample(): void {
    const { last, samples } = history;
    const at = ctx.now();
    const totals = new Map<string, Total>();
    const values: Sample["values"] = {};
    for (const reading of telemetry.read(CHARTS.map(({ metric }) => metric))) {
      const now = totalOf(reading);
      const before = last.totals.get(reading.name) ?? now;
      totals.set(reading.name, now);
      // A total falls when a plugin or a listener leaves the config.
      const rise = {
        value: Math.max(0, now.value - before.value),
        counts: now.counts.map((each, bucket) => each - (before.counts[bucket] ?? 0)),
      };
      const step = { reading, now, rise, seconds: Math.max(1, at - last.at) / 1000 };
      for (const each of CHARTS)
        if (each.metric === reading.name) values[each.name] = each.plot(step);
    }
    history.last = { at, totals };
    if (samples.push({ at, values }) > KEPT_SAMPLES) samples.shift();
  }

  ctx.every("sample", SAMPLE_MS, sample);
  ctx.onLive(() => history.samples.length === 0 && sample());
  return history.samples;
}
