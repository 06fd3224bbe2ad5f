import type * as $listeners from "runo/listeners";
import type * as $runo from "runo";
export declare const certificateSettings: () => $runo.z.ZodObject<{
    cert: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
    key: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
    ca: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
    clientCertificates: $runo.z.ZodDefault<$runo.z.ZodEnum<{
        optional: "optional";
        off: "off";
        required: "required";
    }>>;
}, $runo.z.core.$strip>;
export declare const endpointSettings: (port?: number) => $runo.z.ZodObject<{
    host: $runo.z.ZodOptional<$runo.z.ZodString>;
    port: $runo.z.ZodDefault<$runo.z.ZodInt> | $runo.z.ZodOptional<$runo.z.ZodInt>;
    path: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
    fd: $runo.z.ZodOptional<$runo.z.ZodInt>;
    proxy: $runo.z.ZodDefault<$runo.z.ZodUnion<readonly [
        $runo.z.ZodBoolean,
        $runo.z.ZodArray<$runo.z.ZodUnion<readonly [
            $runo.z.ZodIPv4,
            $runo.z.ZodIPv6,
            $runo.z.ZodCIDRv4,
            $runo.z.ZodCIDRv6
        ]>>
    ]>>;
    maxConnections: $runo.z.ZodDefault<$runo.z.ZodInt>;
    handshakeTimeout: $runo.z.ZodDefault<$runo.z.ZodInt>;
    alarms: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodObject<{
        connections: $runo.z.ZodInt;
        cooldown: $runo.z.ZodDefault<$runo.z.ZodInt>;
    }, $runo.z.core.$strip>>>;
    tls: $runo.z.ZodDefault<$runo.z.ZodUnion<readonly [
        $runo.z.ZodBoolean,
        $runo.z.ZodObject<{
            cert: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
            key: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
            ca: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
            clientCertificates: $runo.z.ZodDefault<$runo.z.ZodEnum<{
                optional: "optional";
                off: "off";
                required: "required";
            }>>;
        }, $runo.z.core.$strip>
    ]>>;
}, $runo.z.core.$strip>;
export declare function socketSettings(port?: number): $runo.z.ZodObject<{
    host: $runo.z.ZodOptional<$runo.z.ZodString>;
    port: $runo.z.ZodDefault<$runo.z.ZodInt> | $runo.z.ZodOptional<$runo.z.ZodInt>;
    path: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string, string>>>;
    fd: $runo.z.ZodOptional<$runo.z.ZodInt>;
    proxy: $runo.z.ZodDefault<$runo.z.ZodUnion<readonly [
        $runo.z.ZodBoolean,
        $runo.z.ZodArray<$runo.z.ZodUnion<readonly [
            $runo.z.ZodIPv4,
            $runo.z.ZodIPv6,
            $runo.z.ZodCIDRv4,
            $runo.z.ZodCIDRv6
        ]>>
    ]>>;
    maxConnections: $runo.z.ZodDefault<$runo.z.ZodInt>;
    handshakeTimeout: $runo.z.ZodDefault<$runo.z.ZodInt>;
    alarms: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodObject<{
        connections: $runo.z.ZodInt;
        cooldown: $runo.z.ZodDefault<$runo.z.ZodInt>;
    }, $runo.z.core.$strip>>>;
}, $runo.z.core.$strip>;
export type Endpoint = $runo.z.output<ReturnType<typeof $listeners.endpointSettings>>;
export interface PeerCertificate {
    subject: string;
    issuer: string;
    serial: string;
    fingerprint: string;
    verified: boolean;
}
export interface Peer {
    address: string;
    secure: boolean;
    certificate?: $listeners.PeerCertificate | undefined;
}
export interface ConnectionInfo {
    readonly id: string;
    readonly listener: string;
    readonly protocol: string;
    readonly peer: $listeners.Peer;
}
export interface Connection extends $listeners.ConnectionInfo {
    readonly socket: import("node:net").Socket;
}
export interface Protocol {
    scheme?: string;
    accept(connection: $listeners.Connection): void;
    refusal?(reason: string): string | Uint8Array;
    dismiss?(connection: $listeners.Connection): void;
}
export interface ListenerInfo {
    name: string;
    protocol: string;
    plugin: string;
    url: string;
    port: number | undefined;
    secure: boolean;
    status: "listening" | "suspended" | "draining" | "stopped";
    connections: number;
    maxConnections: number;
    accepted: number;
    refused: number;
    bytesIn: number;
    bytesOut: number;
}
export interface Listeners {
    addProtocol(name: string, protocol: $listeners.Protocol): void;
    listen(name: string, protocol: string, endpoint: $listeners.Endpoint, setting?: readonly string[]): void;
    hangUp(id: string): void;
    list(): $listeners.ListenerInfo[];
    suspend(name: string): void;
    resume(name: string): Promise<void>;
    drain(name: string, ms?: number): void;
    stop(name: string): void;
    limit(name: string, maxConnections: number): void;
}
export declare const Listeners: $runo.Service<$listeners.Listeners>;
export declare const MayAccept: $runo.Veto<{
    listener: string;
    protocol: string;
    address: string;
}, string>;
export declare const ConnectionAccepted: $runo.GameEvent<$listeners.ConnectionInfo>;
export declare const ConnectionClosed: $runo.GameEvent<$listeners.ConnectionInfo>;
export declare const ListenerAlarm: $runo.GameEvent<{
    listener: string;
    connections: number;
    threshold: number;
}>;
