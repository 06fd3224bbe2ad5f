import type * as $runo from "runo";
import type * as $web from "runo/web";
export declare function html(strings: TemplateStringsArray, ...values: $web.HtmlValue[]): $web.Html;
export interface Html {
    readonly [SOURCE]: string;
}
export type HtmlValue = $web.Html | string | number | false | null | undefined | readonly $web.HtmlValue[];
export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
export interface WebRequest {
    readonly method: string;
    readonly path: string;
    readonly params: Readonly<Record<string, string | undefined>>;
    readonly query: URLSearchParams;
    readonly headers: import("node:http").IncomingHttpHeaders;
    readonly cookies: Readonly<Record<string, string | undefined>>;
    readonly address: string;
    readonly secure: boolean;
    readonly crossOrigin: boolean;
    readonly body: Buffer;
    json<T>(schema: $runo.z.ZodType<T>): T;
    form(): URLSearchParams;
}
export interface Cookie {
    name: string;
    value: string;
    maxAge?: number;
    path?: string;
    sameSite?: "strict" | "lax";
}
export interface Reply {
    status?: number;
    body?: $web.Html | string | Uint8Array | import("node:stream").Readable;
    type?: string;
    headers?: Readonly<Record<string, string>>;
    cookies?: readonly $web.Cookie[];
}
export declare const json: (value: unknown, status?: number) => $web.Reply;
export declare const redirect: (location: string) => $web.Reply;
export type Handler = (request: $web.WebRequest) => $web.Reply | Promise<$web.Reply>;
export interface RouteOptions {
    maxBody?: number;
    crossOrigin?: boolean;
}
export interface Upgrade {
    message: import("node:http").IncomingMessage;
    socket: import("node:stream").Duplex;
    head: Buffer;
}
export interface Bundle {
    script: string;
    style: string;
}
export interface Web {
    route(method: $web.Method, path: string, handler: $web.Handler, options?: $web.RouteOptions): () => void;
    upgrade(path: string, accept: (request: $web.WebRequest, upgrade: $web.Upgrade) => $web.Reply | undefined): void;
    bundle(path: string, entry: string): $web.Bundle;
    url(): string;
}
export declare const Web: $runo.Service<$web.Web>;
export declare const MayRequest: $runo.Veto<{
    address: string;
    path: string;
}, string>;
