import type * as $runo from "runo";
import type * as $sessions from "runo/sessions";
import type * as $telnet from "runo/telnet";
export declare function encodeOnce<Message extends object, Encoded>(encode: (message: Message) => Encoded): (message: Message) => Encoded;
export declare const sessionViews: $runo.ViewSet<{
    apology: (ref: string) => $runo.Text;
    more: (shown: number, total: number) => $runo.Text;
    tooMuchInput: () => $runo.Text;
    notSaved: () => $runo.Text;
    loginTooSlow: () => string;
    unavailable: () => string;
    shuttingDown: () => string;
}>;
export interface Display {
    width?: number | undefined;
    height?: number | undefined;
    colour?: $runo.ColourDepth | undefined;
    screenReader?: boolean | undefined;
}
export interface Display {
    encoding?: $telnet.Encoding | undefined;
    goAhead?: boolean | undefined;
    keepAlive?: boolean | undefined;
}
export interface Client extends $sessions.Display {
    address: string;
    secure: boolean;
    takesData?: boolean | undefined;
    takesLinks?: boolean | undefined;
    name?: string | undefined;
    certificate?: {
        subject: string;
        issuer: string;
        serial: string;
        fingerprint: string;
        verified: boolean;
    } | undefined;
}
export interface OutOfBand {
    name: string;
    value?: unknown;
}
export interface Output {
    readonly text?: $runo.Text | undefined;
    readonly data?: $sessions.OutOfBand | undefined;
}
export interface Prompt {
    text: $runo.Text;
    secret?: boolean | undefined;
}
export interface Delivery {
    outputs: readonly $sessions.Output[];
    prompt?: $sessions.Prompt | undefined;
    chosen?: $sessions.Display | undefined;
    close?: string | undefined;
    serial?: number | undefined;
    released?: $sessions.Snapshot | undefined;
}
export interface Snapshot {
    openedAt: number;
    data: $sessions.SessionData;
    chosen: $sessions.Display;
    frames: {
        controller: string;
        flash: unknown;
        prompt: $sessions.Prompt | undefined;
    }[];
    held: $sessions.Output[];
}
export interface Portal {
    open(id: string, client: $sessions.Client): void;
    line(id: string, text: string): void;
    data(id: string, data: $sessions.OutOfBand): void;
    update(id: string, client: Partial<$sessions.Client>): void;
    end(id: string): void;
    close(id: string): void;
}
export interface Portals {
    add(name: string, deliver: (id: string, delivery: $sessions.Delivery) => void): $sessions.Portal;
}
export declare const Portals: $runo.Service<$sessions.Portals>;
export type Input = {
    line: string;
} | {
    data: $sessions.OutOfBand;
} | {
    end: true;
};
export interface Transfers {
    input(id: string, input: $sessions.Input, serial: number): void;
    isBusy(id: string): boolean;
    snapshot(id: string): $sessions.Snapshot | undefined;
    release(id: string): void;
    adopt(portal: string, id: string, client: $sessions.Client, snapshot: $sessions.Snapshot, prepare: (session: $sessions.Session) => unknown): void;
}
export declare const Transfers: $runo.Service<$sessions.Transfers>;
export declare const InputTaken: $runo.GameEvent<{
    session: $sessions.Session;
    serial: number;
}>;
export interface SessionData {
    [key: string]: unknown;
}
export interface Session {
    readonly id: string;
    readonly portal: string;
    readonly openedAt: number;
    readonly activeAt: number;
    readonly client: Readonly<$sessions.Client>;
    readonly data: $sessions.SessionData;
    character: string | undefined;
}
export type ControllerName<Flash> = string & {
    readonly [flashType]: (flash: Flash) => Flash;
};
export declare const defineController: <Flash = undefined>(name: string) => $sessions.ControllerName<Flash>;
export interface Conn<Flash = unknown> {
    readonly session: $sessions.Session;
    readonly flash: Flash;
    readonly assigns: Record<string, unknown>;
    print(text: $runo.Text): void;
    page(text: $runo.Text): void;
    send(name: string, value?: unknown): void;
    prompt(text: $runo.Text, options?: {
        secret?: boolean;
    }): void;
    emit<P>(event: $runo.GameEvent<P>, payload: NoInfer<P>): void;
    switch<F>(controller: $sessions.ControllerName<F>, flash: NoInfer<F>): void;
    push<F>(controller: $sessions.ControllerName<F>, flash: NoInfer<F>): void;
    pop(): void;
    attempt(owner: $runo.Context, what: string, run: () => unknown): unknown;
    halt(reason?: string): void;
}
export interface SessionEvent {
    name: string;
    payload: unknown;
}
export interface Controller<Flash> {
    init?(conn: $sessions.Conn<Flash>): unknown;
    line(conn: $sessions.Conn<Flash>, text: string): unknown;
    data?(conn: $sessions.Conn<Flash>, data: $sessions.OutOfBand): unknown;
    event?(conn: $sessions.Conn<Flash>, event: $sessions.SessionEvent): unknown;
    display?(output: $sessions.Output, session: $sessions.Session): "show" | "hold" | "drop";
    prompt?(session: $sessions.Session): $runo.Text;
}
export interface Sessions {
    get(id: string): $sessions.Session | undefined;
    all(): Iterable<$sessions.Session>;
    addController<Flash>(name: $sessions.ControllerName<Flash>, controller: $sessions.Controller<NoInfer<Flash>>): void;
    startWith<Flash>(controller: $sessions.ControllerName<Flash>, flash: () => NoInfer<Flash>, options?: {
        fallback?: boolean;
    }): void;
    onData(name: string, handler: (conn: $sessions.Conn, value: unknown) => unknown): void;
    send(id: string, output: $sessions.Output): void;
    notify<P>(id: string, event: $runo.GameEvent<P>, payload: NoInfer<P>): void;
    control(id: string, act: (conn: $sessions.Conn) => unknown): void;
    choose(id: string, display: $sessions.Display): void;
}
export declare const Sessions: $runo.Service<$sessions.Sessions>;
export interface Views {
    of<V extends $runo.ViewMap>(set: $runo.ViewSet<V>): V;
    override<V extends $runo.ViewMap>(set: $runo.ViewSet<V>, views: Partial<V>): void;
}
export declare const Views: $runo.Service<$sessions.Views>;
export declare const MayConnect: $runo.Veto<{
    portal: string;
    client: $sessions.Client;
}, string>;
export declare const MayProceed: $runo.Veto<$sessions.Session, number>;
export declare const SessionOpened: $runo.GameEvent<$sessions.Session>;
export declare const SessionClosed: $runo.GameEvent<$sessions.Session>;
