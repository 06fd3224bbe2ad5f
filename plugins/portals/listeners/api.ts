import type { Socket } from "node:net";
import { defineEvent, defineService, defineVeto } from "runo";
import type { Endpoint } from "./endpoint.ts";

export { certificateSettings, endpointSettings, socketSettings } from "./endpoint.ts";
export type { Endpoint } from "./endpoint.ts";

/** A client's certificate. Unless it is `verified`, it proves only that the client holds its key. */
export interface PeerCertificate {
  subject: string;
  issuer: string;
  serial: string;
  /** SHA-256, as pairs of hex digits with colons between them. */
  fingerprint: string;
  /** Whether the listener's `ca` vouches for it. */
  verified: boolean;
}

/** The other end of a connection. */
export interface Peer {
  /** As the PROXY header gives it, if there is one. A UNIX socket's peer is `local`. */
  address: string;
  secure: boolean;
  certificate?: PeerCertificate | undefined;
}

/** A connection, as plain data. */
export interface ConnectionInfo {
  /** Unique across processes. */
  readonly id: string;
  readonly listener: string;
  readonly protocol: string;
  readonly peer: Peer;
}

/** A connection that is past its PROXY header and its TLS handshake. It holds no code, so it can be kept. */
export interface Connection extends ConnectionInfo {
  /** Its errors are handled. It is half-open: end it when the peer does, or it is cut off shortly after. */
  readonly socket: Socket;
}

/** What is spoken on a listener. */
export interface Protocol {
  /** For the listener's address in the log; TLS adds an `s`. The default is the protocol's name. */
  scheme?: string;
  /** Takes a new connection, whose data starts to flow when this returns. Attach only relays to its socket. */
  accept(connection: Connection): void;
  /** The bytes that tell a refused client why. Not used over TLS, where the handshake never starts. */
  refusal?(reason: string): string | Uint8Array;
  /** The operator is closing this connection: the last chance to write to it. */
  dismiss?(connection: Connection): void;
}

/** A listener, with its totals since the game started. */
export interface ListenerInfo {
  name: string;
  protocol: string;
  /** The plugin that asked for it. */
  plugin: string;
  /** Such as `telnet://127.0.0.1:4444`. */
  url: string;
  /** None for a UNIX socket. */
  port: number | undefined;
  secure: boolean;
  /** Whether its certificate is signed by its own key, so that clients which verify will refuse it. */
  selfSigned?: boolean;
  status: "listening" | "suspended" | "draining" | "stopped";
  /** Open now, handshakes included. */
  connections: number;
  maxConnections: number;
  accepted: number;
  /** Turned away by a limit, a veto or a failed handshake. */
  refused: number;
  bytesIn: number;
  bytesOut: number;
}

/** Methods that take a listener's name throw a `RunoError` if there is none of that name. */
export interface Listeners {
  /** Its connections stay through a reload of the plugin, and are closed when it is disabled. */
  addProtocol(name: string, protocol: Protocol): void;
  /**
   * Asks for a listener; call it in `init`. It opens when the game goes live, and closes when no
   * plugin asks for it. `setting` is where the endpoint stands in your config, for errors.
   */
  listen(name: string, protocol: string, endpoint: Endpoint, setting?: readonly string[]): void;
  /** Ends a connection once its output has gone, and cuts it off if the peer does not follow. */
  hangUp(id: string): void;

  list(): ListenerInfo[];
  /** Stops accepting. Connections stay. */
  suspend(name: string): void;
  /** Accepts again, after `suspend`, `drain` or `stop`. */
  resume(name: string): Promise<void>;
  /** Stops accepting, and closes the connections that remain after `ms` (a minute by default). */
  drain(name: string, ms?: number): void;
  /** Stops accepting, and closes its connections. */
  stop(name: string): void;
  /** Overrules `maxConnections` until that setting changes or the game restarts. */
  limit(name: string, maxConnections: number): void;
}

export const Listeners = defineService<Listeners>("listeners/Listeners");

/** Refuses a connection, with the reason. Asked after the PROXY header and before the TLS handshake. */
export const MayAccept = defineVeto<{ listener: string; protocol: string; address: string }>(
  "listeners/may-accept",
);

/** `MayAccept` has let a connection in. Its TLS handshake is still to come, so there is no certificate yet. */
export const ConnectionAccepted = defineEvent<ConnectionInfo>("listeners/accepted");

/** Follows every `ConnectionAccepted`, even if the handshake failed. */
export const ConnectionClosed = defineEvent<ConnectionInfo>("listeners/closed");

/** A listener has as many connections as one of its `alarms` names, or more. */
export const ListenerAlarm = defineEvent<{
  listener: string;
  connections: number;
  threshold: number;
}>("listeners/alarm");

/** Broadcast it to learn of every process's listeners. Each answers with `ListenersReported`. */
export const ListenersAsked = defineEvent("listeners/asked");

/** From another process: change one of this one's listeners. It answers with `ListenersReported`. */
export const ListenerOrdered = defineEvent<{ name: string; verb: "suspend" | "resume" | "drain" }>(
  "listeners/ordered",
);

/** One process's listeners. */
export const ListenersReported = defineEvent<ListenerInfo[]>("listeners/reported");
