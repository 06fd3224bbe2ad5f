import { defineService } from "runo";
import type { Peer, Protocol } from "runo/listeners";
import type { Codec, Fields, Packet, Values } from "./packet.ts";

export { delimitedText } from "./delimited-text.ts";
export { lengthPrefixed } from "./length-prefixed.ts";
export { definePacket, field } from "./packet.ts";
export type { Codec, Decoded, Field, Packet, Values } from "./packet.ts";

/** One client of a packet protocol. Once it has closed, its methods do nothing. */
export interface PacketConn<State> {
  readonly id: string;
  readonly peer: Peer;
  /** Plain data that lasts as long as the connection, through reloads. */
  readonly state: State;
  /** Throws if the values do not fit the packet's fields. */
  send<F extends Fields>(packet: Packet<F>, values: NoInfer<Values<F>>): void;
  /** Ends the connection, after what has been sent. Packets that are waiting are dropped. */
  close(): void;
}

export interface ProtocolOptions<State> {
  codec: Codec;
  /** Makes a new connection's state. */
  state: () => State;
  opened?(conn: PacketConn<State>): unknown;
  closed?(conn: PacketConn<State>): unknown;
  /**
   * A packet is unknown, malformed or too long, or a field is not valid. Without this, the
   * connection is closed; after one that is too long, it is closed anyway.
   */
  invalid?(conn: PacketConn<State>, reason: string): unknown;
}

/** A protocol made of packets. Hand it to `Listeners.addProtocol`. */
export interface PacketProtocol<State> extends Protocol {
  /** Handles a packet. The connection's next one waits for an async handler; a throw closes it. */
  on<F extends Fields>(
    packet: Packet<F>,
    handler: (conn: PacketConn<State>, values: Values<F>) => unknown,
  ): void;
  /** The open connections, for sending outside a handler. */
  connections(): PacketConn<State>[];
}

export interface Packets {
  /** Declares a protocol; call it in `init`. Its connections find it again by `name` after a reload. */
  protocol<State>(name: string, options: ProtocolOptions<State>): PacketProtocol<State>;
}

export const Packets = defineService<Packets>("packets/Packets");
