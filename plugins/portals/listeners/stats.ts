import type { Socket } from "node:net";
import type { Context } from "runo";
import type { ListenerInfo, Peer } from "./api.ts";

/** What is known of one listener while the game runs. */
export interface ListenerStats {
  status: ListenerInfo["status"];
  /** A limit set by hand, and the setting that it overrules. */
  limit: { value: number; over: number } | undefined;
  connections: number;
  accepted: number;
  refused: number;
  /** The traffic of connections that have closed. */
  bytesIn: number;
  bytesOut: number;
  /** When each alarm last rang, by its threshold. */
  rang: Map<number, number>;
}

/** One connection, from the moment it is accepted. */
export interface ConnectionState {
  readonly id: string;
  readonly listener: string;
  readonly protocol: string;
  readonly raw: Socket;
  /** What the protocol reads and writes: `raw`, or TLS over it. */
  socket: Socket;
  peer: Peer;
  stage: "header" | "handshake" | "open" | "refused";
  /** Whether `ConnectionAccepted` was emitted. */
  announced: boolean;
  /** As much of the PROXY header as has come. */
  header: Buffer | undefined;
}

/** Returns the way to each listener's stats. Stats count live sockets, so they are kept and never rolled back. */
export function keepStats(ctx: Context): (listener: string) => ListenerStats {
  const all = ctx.keep("tallies", () => new Map<string, ListenerStats>());
  return (listener) => {
    const stats = all.get(listener) ?? {
      status: "listening",
      limit: undefined,
      connections: 0,
      accepted: 0,
      refused: 0,
      bytesIn: 0,
      bytesOut: 0,
      rang: new Map(),
    };
    all.set(listener, stats);
    return stats;
  };
}

/** The limit in force, given the one in the settings. */
export const limitOf = ({ limit }: ListenerStats, configured: number): number =>
  limit?.over === configured ? limit.value : configured;
