import type * as $sessions from "runo/sessions";
export declare const SOCKET_PATH = "/socket";
export declare const JSON_PROTOCOL = "v1.runo";
export declare const CLOSE: {
    readonly ended: 1000;
    readonly restarting: 1012;
    readonly replaced: 4000;
};
export type ServerFrame = {
    type: "welcome";
    version: 1;
    secret: string;
    resumed: boolean;
    lines: number;
    lost: number;
    maxFrame: number;
} | {
    type: "output";
    seq: number;
    outputs: readonly $sessions.Output[];
    prompt?: $sessions.Prompt;
    chosen?: $sessions.Display;
} | {
    type: "error";
    code: string;
    message: string;
} | {
    type: "pong";
} | {
    type: "goodbye";
    reason: string;
};
export type ClientFrame = {
    type: "line";
    text: string;
} | {
    type: "data";
    name: string;
    value?: unknown;
} | ({
    type: "client";
    name?: string | undefined;
} & Omit<$sessions.Display, "colour">) | {
    type: "resume";
    secret: string;
    after: number;
} | {
    type: "ping";
};
