import type * as $listeners from "runo/listeners";
import type * as $packets from "runo/packets";
import type * as $runo from "runo";
export declare function delimitedText({ delimiter, separator }?: {
    delimiter?: string | undefined;
    separator?: string | undefined;
}): $packets.Codec;
export declare function lengthPrefixed(layout?: BinaryLayout): $packets.Codec;
export declare function definePacket<F extends Fields>(name: string, fields: F, id?: number): $packets.Packet<F>;
export declare const field: {
    u8: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    u16: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    u32: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    i8: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    i16: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    i32: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    f32: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    f64: <Narrow extends number = number>(rule?: $runo.z.ZodType<Narrow, number, $runo.z.core.$ZodTypeInternals<Narrow, number>> | undefined) => $packets.Field<Narrow>;
    bool: <Narrow extends boolean = boolean>(rule?: $runo.z.ZodType<Narrow, boolean, $runo.z.core.$ZodTypeInternals<Narrow, boolean>> | undefined) => $packets.Field<Narrow>;
    string: <Narrow extends string = string>(rule?: $runo.z.ZodType<Narrow, string, $runo.z.core.$ZodTypeInternals<Narrow, string>> | undefined) => $packets.Field<Narrow>;
    bytes: <Narrow extends Uint8Array<ArrayBufferLike> = Uint8Array<ArrayBufferLike>>(rule?: $runo.z.ZodType<Narrow, Uint8Array<ArrayBufferLike>, $runo.z.core.$ZodTypeInternals<Narrow, Uint8Array<ArrayBufferLike>>> | undefined) => $packets.Field<Narrow>;
};
export interface Codec {
    take(bytes: Buffer): number | undefined;
    decode(frame: Buffer, packets: readonly $packets.Packet[]): $packets.Decoded | undefined;
    encode(packet: $packets.Packet, values: Readonly<Record<string, unknown>>): Uint8Array;
}
export type Decoded = {
    packet: $packets.Packet;
    values: Record<string, unknown>;
} | {
    error: string;
};
export interface Field<T = unknown> {
    readonly type: NumberType | "bool" | "string" | "bytes";
    readonly schema: $runo.z.ZodType<T>;
}
export interface Packet<F extends Fields = Fields> {
    readonly name: string;
    readonly id: number | undefined;
    readonly fields: F;
}
export type Values<F extends Fields> = {
    [Name in keyof F]: $runo.z.output<F[Name]["schema"]>;
};
export interface PacketConn<State> {
    readonly id: string;
    readonly peer: $listeners.Peer;
    readonly state: State;
    send<F extends Fields>(packet: $packets.Packet<F>, values: NoInfer<$packets.Values<F>>): void;
    close(): void;
}
export interface ProtocolOptions<State> {
    codec: $packets.Codec;
    state: () => State;
    opened?(conn: $packets.PacketConn<State>): unknown;
    closed?(conn: $packets.PacketConn<State>): unknown;
    invalid?(conn: $packets.PacketConn<State>, reason: string): unknown;
}
export interface PacketProtocol<State> extends $listeners.Protocol {
    on<F extends Fields>(packet: $packets.Packet<F>, handler: (conn: $packets.PacketConn<State>, values: $packets.Values<F>) => unknown): void;
    connections(): $packets.PacketConn<State>[];
}
export interface Packets {
    protocol<State>(name: string, options: $packets.ProtocolOptions<State>): $packets.PacketProtocol<State>;
}
export declare const Packets: $runo.Service<$packets.Packets>;
interface BinaryLayout {
    length?: Count;
    id?: Count;
    size?: Count;
    littleEndian?: boolean;
}
type Fields = Readonly<Record<string, $packets.Field>>;
type NumberType = "u8" | "u16" | "u32" | "i8" | "i16" | "i32" | "f32" | "f64";
type Count = "u8" | "u16" | "u32";
