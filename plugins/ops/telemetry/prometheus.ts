import type { Reading, Series } from "./types.ts";

export const MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";

const TYPES = { counter: "counter", sum: "counter", gauge: "gauge", distribution: "histogram" };

type Named = Pick<Reading, "name" | "kind">;

const familyOf = ({ name, kind }: Named) =>
  TYPES[kind] === "counter" ? `runo_${name.replace(/_total$/, "")}_total` : `runo_${name}`;

/** All the names that a metric takes up in Prometheus. */
export const namesOf = (metric: Named): string[] =>
  (metric.kind === "distribution" ? ["", "_bucket", "_sum", "_count"] : [""]).map(
    (suffix) => familyOf(metric) + suffix,
  );

const escaped = (text: string) => text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
const label = (name: string, value = "") => `${name}="${escaped(value).replaceAll('"', '\\"')}"`;
const numeral = (value: number) =>
  String(value)
    .replace(/^Infinity/, "+Inf")
    .replace("inity", "");
const sample = (name: string, labels: readonly string[], value: number) =>
  `${name}${labels.length > 0 ? `{${labels.join(",")}}` : ""} ${numeral(value)}`;

function samplesOf(reading: Reading, { tags, value, counts = [] }: Series): string[] {
  const family = familyOf(reading);
  const labels = reading.tags.map((name, at) => label(name, tags[at]));
  if (reading.kind !== "distribution") return [sample(family, labels, value)];
  let count = 0;
  const buckets = [...reading.buckets, Infinity].map((bound, at) =>
    sample(
      `${family}_bucket`,
      [...labels, label("le", numeral(bound))],
      (count += counts[at] ?? 0),
    ),
  );
  return [
    ...buckets,
    sample(`${family}_sum`, labels, value),
    sample(`${family}_count`, labels, count),
  ];
}

/** Readings in the text format of Prometheus. */
export const exposition = (readings: readonly Reading[]): string =>
  readings
    .flatMap((reading) => [
      `# HELP ${familyOf(reading)} ${escaped(reading.help)}`,
      `# TYPE ${familyOf(reading)} ${TYPES[reading.kind]}`,
      ...reading.series.flatMap((series) => samplesOf(reading, series)),
    ])
    .map((line) => `${line}\n`)
    .join("");
