import { defineService } from "runo";

export { exposition } from "./prometheus.ts";

declare const signalType: unique symbol;

/** Names a telemetry event, and types the names of its measurements and of its tags. */
export type Signal<Measurement extends string, Tag extends string> = string & {
  readonly [signalType]: (measurement: Measurement, tag: Tag) => [Measurement, Tag];
};

/** Declares a signal's name, by convention as `plugin/what`. */
export const defineSignal = <Measurement extends string = never, Tag extends string = never>(
  name: string,
) => name as Signal<Measurement, Tag>;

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

/** What a plugin declares goes when it stops. Its totals stay, and go on when it declares the same again. */
export interface Telemetry {
  /** Feeds the metrics that are declared on this signal, in this process. */
  emit<Measurement extends string, Tag extends string>(
    signal: Signal<Measurement, Tag>,
    measurements: NoInfer<Readonly<Record<Measurement, number>>>,
    tags: NoInfer<Readonly<Record<Tag, string>>>,
  ): void;
  /** Declares a metric on a signal of any plugin. The result removes it early. */
  declare<Measurement extends string, Tag extends string>(
    signal: Signal<Measurement, Tag>,
    metric: NoInfer<Metric<Measurement, Tag>>,
  ): () => void;
  probe(probe: Probe): () => void;
  /** The metrics of these names, or all. */
  read(names?: readonly string[]): Reading[];

  /** Makes `/healthz` fail for as long as `isWell` gives false or throws. */
  addCheck(name: string, isWell: () => boolean): () => void;
  /** The names of the checks that fail now. */
  failing(): string[];
}

export const Telemetry = defineService<Telemetry>("telemetry/Telemetry");
