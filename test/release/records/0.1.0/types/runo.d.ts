import type * as $runo from "runo";
export declare const z: typeof import("zod").z;
export declare function formatProblem({ file, line, cause, remedy, code }: $runo.Problem): string;
export declare const codeOf: (error: unknown) => string | undefined;
export declare function messageOf(error: unknown): string;
export interface RunoError extends Error {
    name: string;
    readonly problems: readonly $runo.Problem[];
    readonly code: string;
}
export declare const RunoError: {
    new (problems: $runo.Problem | readonly $runo.Problem[], options?: ErrorOptions): $runo.RunoError;
};
export declare function shortPath(file: string): string;
export interface Place {
    file?: string | undefined;
    line?: number | undefined;
}
export interface Problem extends $runo.Place {
    code: string;
    cause: string;
    remedy?: string | undefined;
    plugin?: string | undefined;
    setting?: readonly PropertyKey[] | undefined;
}
export declare const Blocked: $runo.GameEvent<{
    plugin: string;
    what: string;
    ms: number;
}>;
export declare const Broadcast: $runo.GameEvent<{
    event: string;
    payload: unknown;
}>;
export declare const Faulted: $runo.GameEvent<$runo.Fault>;
export interface Fault extends $runo.Place {
    ref: string;
    plugin: string | undefined;
    what: string;
    message: string;
}
export declare const definePlugin: <Config = unknown>(plugin: $runo.Plugin<Config>) => $runo.Plugin<Config>;
export declare const PluginContext: $runo.Service<$runo.Context<unknown>>;
export interface Context<Config = unknown> {
    readonly name: string;
    readonly dir: string;
    readonly config: Config;
    readonly game: Readonly<$runo.GameInfo>;
    readonly log: import("pino").Logger;
    readonly random: $runo.Random;
    readonly order: number;
    now(): number;
    state<T extends object>(key: string, create: () => T, versioning?: $runo.Versioning<T>): T;
    keep<T>(key: string, open: () => T, close?: (resource: Awaited<T>) => unknown): T;
    effect(undo: () => unknown): () => void;
    every(name: string, ms: number, run: () => unknown): () => void;
    timer<Data = void>(name: string, run: (key: string, data: Data) => unknown): $runo.Timer<Data>;
    relay<Args extends unknown[]>(name: string, handler: (...args: Args) => unknown): (...args: Args) => void;
    batch(name: string, handler: () => unknown): () => void;
    on<P>(event: $runo.GameEvent<P>, listener: (payload: P) => unknown): () => void;
    veto<P, R>(veto: $runo.Veto<P, R>, listener: (payload: P) => R | undefined): () => void;
    emit<P>(event: $runo.GameEvent<P>, payload: NoInfer<P>): void;
    broadcast<P>(event: $runo.GameEvent<P>, payload: NoInfer<P>): void;
    ask<P, R>(veto: $runo.Veto<P, R>, payload: NoInfer<P>): R | undefined;
    provide<T>(service: $runo.Service<T>, provider: $runo.Provider<NoInfer<T>>): void;
    use<T>(service: $runo.Service<T>): T;
    maybe<T>(service: $runo.Service<T>): T | undefined;
    create<T>(type: new (...services: never[]) => T): T;
    attempt<T>(what: string, run: () => T, failed?: (ref: string) => void): Attempted<T>;
    fault(what: string, error: unknown): string;
    onSettle(hook: () => unknown): void;
    onLive(hook: () => unknown): void;
    onDisable(hook: () => unknown): void;
    onShutdown(hook: () => unknown): void;
}
export interface GameInfo {
    name: string;
    host: string;
    dataDir: string;
    startedAt: number;
    checking: boolean;
}
export interface Plugin<Config = unknown> {
    name: string;
    description?: string;
    requires?: readonly $runo.Service<unknown>[];
    optional?: readonly $runo.Service<unknown>[];
    provides?: readonly $runo.Service<unknown>[];
    config?: $runo.z.ZodType<Config>;
    timeout?: number;
    init?(ctx: $runo.Context<Config>): unknown;
    pluginInitialized?(name: string, ctx: $runo.Context<Config>): unknown;
}
export type Provider<T> = T | (new (...services: never[]) => T) | ((user: $runo.Context) => T);
export interface Timer<Data = void> {
    start(key: string, ms: number, data: Data): void;
    cancel(key: string): void;
    due(key: string): number | undefined;
}
export interface Random {
    next(): number;
    int(min: number, max: number): number;
    chance(probability: number): boolean;
    pick<T>(choices: readonly T[]): T | undefined;
}
export interface Registry<T> {
    add(owner: $runo.Context, name: string, value: T): () => void;
    get(name: string): $runo.Owned<T> | undefined;
    get all(): readonly $runo.Owned<T>[];
    get named(): ReadonlyMap<string, $runo.Owned<T>>;
}
export declare const Registry: {
    new <T>(): $runo.Registry<T>;
};
export interface Owned<T> {
    readonly owner: $runo.Context;
    readonly name: string;
    readonly value: T;
}
export declare const inject: typeof import("tsyringe").inject;
export declare const injectable: typeof import("tsyringe").injectable;
export declare function upgrade<T>(what: string, held: $runo.Versioned, versioning?: $runo.Versioning<T>): T;
export interface Versioned {
    version: number;
    data: unknown;
}
export interface Versioning<T> {
    version?: number;
    migrate?(old: unknown, from: number): T;
}
export declare const defineEvent: <Payload = void>(name: string) => $runo.GameEvent<Payload>;
export declare const defineService: <T>(name: string) => $runo.Service<T>;
export declare const defineVeto: <Payload, Reason = string>(name: string) => $runo.Veto<Payload, Reason>;
export type GameEvent<Payload> = string & {
    readonly [carries]: {
        event: (payload: Payload) => Payload;
    };
};
export type Service<T> = string & {
    readonly [carries]: {
        service: T;
    };
};
export type Veto<Payload, Reason> = string & {
    readonly [carries]: {
        veto: (payload: Payload, reason: Reason) => [
            Payload,
            Reason
        ];
    };
};
export interface Engine {
    plugins(): $runo.PluginInfo[];
    reload(name?: string, options?: {
        here?: boolean;
    }): Promise<$runo.Reload>;
    spreadReloads(spread: (name: string | undefined) => Promise<string[]>): void;
    setEnabled(name: string, enabled: boolean): Promise<$runo.Reload>;
    watch(path: string, changed: (files: string[]) => unknown): void;
    addVerb(verb: $runo.Verb): void;
    control(words: readonly string[]): Promise<string>;
    recentLog(): $runo.LogLine[];
}
export declare const Engine: $runo.Service<$runo.Engine>;
export declare const Reloaded: $runo.GameEvent<$runo.Reload>;
export declare const ReloadRefused: $runo.GameEvent<{
    problems: readonly $runo.Problem[];
}>;
export interface LogLine {
    time: number;
    level: number;
    msg: string;
    plugin?: string;
    ref?: string;
}
export interface PluginInfo {
    name: string;
    description: string | undefined;
    enabled: boolean;
    dependsOn: string[];
    usage: Usage;
    problems: readonly $runo.Problem[];
}
export interface Reload {
    started: string[];
    stopped: string[];
    ms: number;
    nodes?: string[];
}
export interface Verb {
    usage: string;
    help: string;
    run(args: string[], caller: {
        cwd: string;
    }): string | Promise<string>;
}
export declare function followFiles<T>(ctx: $runo.Context, path: string, read: () => T): {
    readonly current: T;
};
export declare const columns: (rows: readonly (readonly $runo.Text[])[], head?: readonly string[]) => string;
export declare function describeReload({ started, stopped, ms, nodes }: $runo.Reload): string;
export declare function toJson(value: unknown): string;
export declare const filePath: () => $runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>;
export declare function readTextFile(file: string): string;
export declare function describeFlaw({ kind, path, message }: $runo.Flaw, subject: string, noun?: string): string;
export declare function readDataFile<T>(file: string, schema: $runo.z.ZodType<T>): T;
export declare function validate<T>(schema: $runo.z.ZodType<T>, input: unknown): {
    value: T;
    flaws?: undefined;
} | {
    flaws: $runo.Flaw[];
};
export interface Flaw {
    kind: "unknown" | "missing" | "invalid";
    path: $runo.Path;
    message?: string;
    remedy?: string | undefined;
}
export declare const isRecord: (value: unknown) => value is Record<string, unknown>;
export declare function parseYaml(file: string, text: string): $runo.YamlFile;
export declare const readYamlFile: (file: string) => $runo.YamlFile;
export type Path = readonly PropertyKey[];
export interface YamlFile {
    file: string;
    data: unknown;
    lineOf(this: void, path: $runo.Path): number;
}
export declare const clip: (typed: string) => string;
export declare const oneLine: (text: string) => string;
export declare function describeDuration(ms: number): string;
export declare const describeTime: (at: number) => string;
export declare function parseDuration(text: string): number | undefined;
export declare function toLines(text: $runo.Text, screen: $runo.Screen): $runo.Line[];
export interface Line {
    text: $runo.Text[];
    width: number;
}
export interface Screen {
    width: number;
    screenReader?: boolean | undefined;
}
export declare const authored: () => $runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>;
export declare const escapeMarkup: (text: string) => string;
export declare function markup(strings: TemplateStringsArray, ...values: readonly Value[]): $runo.Text;
export declare function parseMarkup(source: string): $runo.Text;
export declare const capitalise: (text: string) => string;
export declare const describeProblem: ({ cause, remedy }: $runo.Problem) => string;
export declare function didYouMean(word: string, candidates: Iterable<string>): string | undefined;
export declare function suggest(word: string, candidates: Iterable<string>, slips?: number): string | undefined;
export declare function terminalRenderer(terminal: $runo.Terminal): (text: $runo.Text) => string;
export interface Terminal extends $runo.Screen {
    colour: $runo.ColourDepth;
    theme?: $runo.Theme;
    newline?: string;
    link?(piece: string, span: $runo.Span): string;
}
export declare const isList: (text: $runo.Text) => text is readonly $runo.Text[];
export declare function join(texts: readonly $runo.Text[], separator: $runo.Text, last?: $runo.Text): $runo.Text;
export declare function lines(...texts: readonly ($runo.Text | undefined | false)[]): $runo.Text;
export declare function plain(text: $runo.Text): string;
export declare const span: (tag: string, body: $runo.Text, more?: Omit<$runo.Span, "tag" | "body">) => $runo.Span;
export declare const table: (rows: $runo.Table["rows"], head?: $runo.Table["head"]) => $runo.Table;
export interface Span {
    readonly tag: string;
    readonly body: $runo.Text;
    readonly command?: string;
    readonly href?: string;
    readonly title?: string;
    readonly menu?: readonly {
        readonly label: string;
        readonly command: string;
    }[];
}
export interface Table {
    readonly rows: readonly (readonly $runo.Text[])[];
    readonly head?: readonly string[];
    readonly tag?: undefined;
}
export type Text = string | $runo.Span | $runo.Table | readonly $runo.Text[];
export declare const defaultTheme: $runo.Theme;
export declare const themeSetting: () => $runo.z.ZodPipe<$runo.z.ZodDefault<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodString>>, $runo.z.ZodTransform<Readonly<Record<string, string>>, Record<string, string>>>;
export type ColourDepth = "none" | "16" | "256" | "true";
export type Theme = Readonly<Record<string, string>>;
export declare const defineViews: <V extends $runo.ViewMap>(name: string, standard: V) => $runo.ViewSet<V>;
export type ViewMap = Record<string, (...facts: never[]) => $runo.Text>;
export interface ViewSet<V extends $runo.ViewMap> {
    readonly name: string;
    readonly standard: V;
}
export declare const displayWidth: (line: string) => number;
type Attempted<T> = (T extends Promise<infer V> ? Promise<V | undefined> : T) | undefined;
interface Usage {
    calls: number;
    ms: number;
    faults: number;
    starts: number;
}
type Value = $runo.Text | number;
