import type * as $runo from "runo";
import type * as $telemetry from "runo/telemetry";
export type Signal<Measurement extends string, Tag extends string> = string & {
    readonly [signalType]: (measurement: Measurement, tag: Tag) => [
        Measurement,
        Tag
    ];
};
export declare const defineSignal: <Measurement extends string = never, Tag extends string = never>(name: string) => $telemetry.Signal<Measurement, Tag>;
export interface Described<Tag extends string = string> {
    name: string;
    help: string;
    tags?: readonly Tag[];
}
export type Metric<Measurement extends string = string, Tag extends string = string> = $telemetry.Described<Tag> & ({
    kind: "counter";
} | {
    kind: "sum" | "gauge";
    of: Measurement;
} | {
    kind: "distribution";
    of: Measurement;
    buckets: readonly number[];
});
export interface Series {
    tags: readonly string[];
    value: number;
    counts?: readonly number[];
}
export interface Probe extends $telemetry.Described {
    kind: "sum" | "gauge";
    read(): number | readonly $telemetry.Series[];
}
export interface Reading extends Required<$telemetry.Described> {
    kind: $telemetry.Metric["kind"];
    buckets: readonly number[];
    series: $telemetry.Series[];
}
export interface Telemetry {
    emit<Measurement extends string, Tag extends string>(signal: $telemetry.Signal<Measurement, Tag>, measurements: NoInfer<Readonly<Record<Measurement, number>>>, tags: NoInfer<Readonly<Record<Tag, string>>>): void;
    declare<Measurement extends string, Tag extends string>(signal: $telemetry.Signal<Measurement, Tag>, metric: NoInfer<$telemetry.Metric<Measurement, Tag>>): () => void;
    probe(probe: $telemetry.Probe): () => void;
    read(names?: readonly string[]): $telemetry.Reading[];
    addCheck(name: string, isWell: () => boolean): () => void;
    failing(): string[];
}
export declare const Telemetry: $runo.Service<$telemetry.Telemetry>;
