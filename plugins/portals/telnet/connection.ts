import type { Socket } from "node:net";
import type { ColourDepth } from "runo";
import type { Delivery, Display, Prompt } from "runo/sessions";
import type { Encoding } from "./api.ts";
import type { Bytes } from "./codes.ts";
import { compress, endCompression, type Compression } from "./compression.ts";
import { newEditor, type Editor } from "./editor.ts";
import { newParser, type Parser } from "./parser.ts";

/** What a client has said of itself. */
export interface Claims {
  name?: string;
  width?: number | undefined;
  height?: number | undefined;
  /** The answers to TTYPE. */
  terminals: string[];
  /** The variables of NEW-ENVIRON that matter here. */
  variables: Partial<Record<string, string>>;
  toldVariables?: true;
  /** Agreed through CHARSET. */
  charset?: Encoding | "rejected";
  /** What the last line that was not ASCII looked like. */
  typedIn?: Encoding;
}

/** All that decides how text is rendered. Clients that agree in it get the same bytes. */
export interface RenderOptions {
  width: number;
  colour: ColourDepth;
  screenReader: boolean;
  encoding: Encoding;
  links: "none" | "mxp" | "osc" | "osc-send";
}

/** One connection. It is plain data around a socket, so a reload picks up in the middle of a byte sequence. */
export interface Connection {
  readonly id: string;
  readonly socket: Socket;
  /** What has come and waits for its turn to be parsed. */
  readonly unread: Buffer[];
  readonly parser: Parser;
  readonly editor: Editor;

  /** Options that are on, and those that we offered and have had no answer to, as bits. */
  agreed: number;
  offered: number;
  /** How many negotiations have been answered. */
  answered: number;
  readonly claims: Claims;
  chosen: Display;

  /** These four follow from the options, the claims and the player's choices. */
  renderOptions: RenderOptions;
  renderKey: string;
  promptMark: Bytes;
  gmcp: boolean;

  /** Bytes for the next write: those that may still be compressed, behind those that are ready. */
  plain: Bytes;
  ready: Bytes;
  compression: Compression | undefined;
  /** A greeting with art, and all after it, while the client says whether it reads aloud. */
  held: Delivery[] | undefined;
  greeted: boolean;

  prompt: Prompt | undefined;
  /** The last prompt as it was sent, since everyone has their own and it seldom changes. */
  promptBytes: Bytes | undefined;
  /** The cursor stands after a prompt. */
  atPrompt: boolean;
  /** The client was told not to echo, for a password. */
  hiding: boolean;
  /** The client cannot echo, so we do. */
  echoing: boolean;
  /** The last `Char.Login.Default` that was sent. */
  loginOffer: Bytes;
  heardLine: boolean;
  /** Nothing has been sent since the last round of keep-alives. */
  idle: boolean;
  closed: boolean;
}

export const newConnection = (id: string, socket: Socket): Connection => ({
  id,
  socket,
  unread: [],
  parser: newParser(),
  editor: newEditor(),
  agreed: 0,
  offered: 0,
  answered: 0,
  claims: { terminals: [], variables: {} },
  chosen: {},
  renderOptions: {
    width: 80,
    colour: "none",
    screenReader: false,
    encoding: "utf-8",
    links: "none",
  },
  renderKey: "",
  promptMark: "",
  gmcp: false,
  plain: "",
  ready: "",
  compression: undefined,
  held: undefined,
  greeted: false,
  prompt: undefined,
  promptBytes: undefined,
  atPrompt: false,
  hiding: false,
  echoing: false,
  loginOffer: "",
  heardLine: false,
  idle: false,
  closed: false,
});

/** Makes what is pending ready, so that compression can start or end behind it. */
export function seal(connection: Connection): void {
  if (!connection.plain) return;
  connection.ready += connection.compression
    ? compress(connection.compression, connection.plain)
    : connection.plain;
  connection.plain = "";
}

export function stopCompressing(connection: Connection): void {
  seal(connection);
  if (connection.compression) connection.ready += endCompression(connection.compression);
  connection.compression = undefined;
}

/** Sends all that is pending, in one write. */
export function flush(connection: Connection): void {
  seal(connection);
  const { ready, socket } = connection;
  if (!ready) return;
  connection.ready = "";
  connection.idle = false;
  if (socket.writable) socket.write(ready, "latin1");
}
