import type * as $runo from "runo";
import type * as $storage from "runo/storage";
export interface Range {
    prefix?: string;
    after?: string;
    limit?: number;
}
export interface Collection<T> {
    get(key: string): Promise<T | undefined>;
    list(range?: $storage.Range): Promise<{
        key: string;
        value: T;
    }[]>;
    count(prefix?: string): Promise<number>;
    put(key: string, value: T | (() => T), options?: {
        lazy?: boolean;
    }): void;
    delete(key: string): void;
    update(key: string, change: (value: T | undefined) => T | undefined): Promise<T | undefined>;
}
export interface Fence {
    enlist(writer: string): Promise<void>;
    expel(writer: string): Promise<void>;
}
export interface Storage {
    readonly fence: $storage.Fence | undefined;
    collection<T>(name: string, versioning?: $runo.Versioning<T>): $storage.Collection<T>;
    flush(): Promise<void>;
    readonly progress: Readonly<{
        promised: number;
        committed: number;
        failing: boolean;
    }>;
}
export declare const Storage: $runo.Service<$storage.Storage>;
export declare const Committed: $runo.GameEvent<void>;
export declare const CommitFailed: $runo.GameEvent<{
    message: string;
}>;
