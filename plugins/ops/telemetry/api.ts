import { defineService } from "runo";
import type { Metric, Probe, Reading } from "./types.ts";

export { exposition } from "./prometheus.ts";
export type { Described, Metric, Probe, Reading, Series } from "./types.ts";

declare const signalType: unique symbol;

/** Names a telemetry event, and types the names of its measurements and of its tags. */
export type Signal<Measurement extends string, Tag extends string> = string & {
  readonly [signalType]: (measurement: Measurement, tag: Tag) => [Measurement, Tag];
};

/** Declares a signal's name, by convention as `plugin/what`. */
export const defineSignal = <Measurement extends string = never, Tag extends string = never>(
  name: string,
) => name as Signal<Measurement, Tag>;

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
