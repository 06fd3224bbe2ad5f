import type * as $characters from "runo/characters";
import type * as $runo from "runo";
import type * as $sessions from "runo/sessions";
import type * as $testing from "runo/testing";
export declare function startGame(options?: $testing.GameOptions): Promise<$testing.TestGame>;
export declare const describe: typeof import("@jest/globals").describe;
export declare const expect: typeof import("@jest/globals").expect;
export declare const test: typeof import("@jest/globals").test;
export interface JoinOptions {
    roles?: readonly string[];
    room?: string;
    client?: Partial<$sessions.Client>;
}
export interface TestGame {
    readonly dir: string;
    readonly log: $runo.LogLine[];
    start(): Promise<void>;
    get now(): number;
    get ctx(): $runo.Context;
    use<T>(service: $runo.Service<T>): T;
    record<P>(event: $runo.GameEvent<P>): P[];
    connect(client?: Partial<$sessions.Client>): Promise<$testing.TestPlayer>;
    join(name: string, { roles, room, client }?: $testing.JoinOptions): Promise<$testing.TestPlayer>;
    advance(ms: number): Promise<void>;
    idle(): Promise<void>;
    reload(plugin: string | $runo.Plugin): Promise<$runo.Reload>;
    configure(name: string, settings: object | false): Promise<$runo.Reload>;
    saveZone(zone: $testing.ZoneSource, name?: string): Promise<void>;
    filesChanged(...files: string[]): Promise<void>;
    ctl(...words: string[]): Promise<string>;
    takeFaults(): $runo.Fault[];
    stop(): Promise<void>;
}
export interface GameOptions {
    plugins?: readonly (string | $runo.Plugin)[];
    settings?: Record<string, object | false>;
    world?: $testing.ZoneSource | readonly $testing.ZoneSource[];
    config?: string;
    seed?: number;
    now?: number;
    dataDir?: string;
}
export type ZoneSource = string | object;
export interface TestPlayer {
    readonly id: `${string}-${string}-${string}-${string}-${string}`;
    readonly outputs: $sessions.Output[];
    connected: boolean;
    get character(): $characters.Character;
    get room(): string | undefined;
    get prompt(): string;
    get secret(): boolean;
    send(line: string): Promise<string>;
    sendData(name: string, value?: unknown): Promise<string>;
    read(): string;
    data(name: string): unknown;
    disconnect(): Promise<void>;
    receive(delivery: $sessions.Delivery): void;
}
interface Stage {
    act(act: (portal: $sessions.Portal) => void): Promise<void>;
    characterOf(session: string): $characters.Character | undefined;
}
