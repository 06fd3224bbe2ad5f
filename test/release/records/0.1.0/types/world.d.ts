import type * as $runo from "runo";
import type * as $world from "runo/world";
export interface Zone {
    readonly id: string;
    readonly name: string;
    readonly credits: string | undefined;
    readonly file: string;
}
export type Entry<Fields> = Fields & {
    readonly id: string;
    readonly zone: string;
};
export interface Inspector {
    readonly zone: string;
    problem(path: $runo.Path, cause: string, remedy?: string): void;
    warn(path: $runo.Path, cause: string): void;
    refer(path: $runo.Path, table: string, reference: string): void;
}
export interface Table<T> {
    get(id: string): T | undefined;
    inZone(zone: string): readonly T[];
}
export interface World {
    zone(id: string): $world.Zone | undefined;
    zones(): Iterable<$world.Zone>;
    table<Shape extends $runo.z.ZodRawShape>(key: string, fields: Shape, check?: (entry: $world.Entry<$runo.z.output<$runo.z.ZodObject<Shape>>>, inspector: $world.Inspector) => void): $world.Table<$world.Entry<$runo.z.output<$runo.z.ZodObject<Shape>>>>;
    section<T>(key: string, schema: $runo.z.ZodType<T>, check?: (value: T, inspector: $world.Inspector) => void): (zone: string) => T | undefined;
    put(...zones: readonly (Pick<$runo.YamlFile, "file" | "data"> & Partial<$runo.YamlFile>)[]): void;
    refresh(...files: readonly string[]): void;
    isLocal(zone: string): boolean;
    limitTo(isLocal: (zone: string) => boolean): void;
    readonly path: string | undefined;
}
export declare const World: $runo.Service<$world.World>;
export declare const reference: () => $runo.z.ZodUnion<readonly [
    $runo.z.ZodString,
    $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
]>;
export declare const resolveId: (written: string, zone: string) => string;
export declare const zoneOf: (id: string) => string;
export declare const ZonesChanged: $runo.GameEvent<{
    zones: readonly string[];
}>;
export declare const ZoneReleased: $runo.GameEvent<string>;
