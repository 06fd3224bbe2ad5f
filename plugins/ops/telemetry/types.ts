export interface Described<Tag extends string = string> {
  /** Small letters, digits and `_`, with the unit last. Prometheus sees it as `runo_NAME`, with `_total` after a counter or a sum. */
  name: string;
  help: string;
  /** The tags to keep apart. Each combination of their values is one series. */
  tags?: readonly Tag[];
}

/** What to make of a signal: its count, a measurement's rising sum, its last value, or its spread. */
export type Metric<
  Measurement extends string = string,
  Tag extends string = string,
> = Described<Tag> &
  (
    | { kind: "counter" }
    | { kind: "sum" | "gauge"; of: Measurement }
    | { kind: "distribution"; of: Measurement; buckets: readonly number[] }
  );

/** One series of a metric. */
export interface Series {
  /** The values of the metric's tags, in their order. */
  tags: readonly string[];
  /** For a distribution, the sum of its measurements. */
  value: number;
  /** For a distribution, how many fell in each bucket alone, and then how many above the last. */
  counts?: readonly number[];
}

/** A metric whose numbers are kept elsewhere. It costs nothing until someone reads it. */
export interface Probe extends Described {
  kind: "sum" | "gauge";
  read(): number | readonly Series[];
}

/** A metric as it stands. */
export interface Reading extends Required<Described> {
  kind: Metric["kind"];
  /** The upper bounds of a distribution's buckets. */
  buckets: readonly number[];
  series: Series[];
}
