import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import type { Duplex, Readable } from "node:stream";
import { defineService, defineVeto, type z } from "runo";
import type { Html } from "./html.ts";

export { html, sourceOf, type Html, type HtmlValue } from "./html.ts";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** A request. Its body has already arrived, within the route's limit. */
export interface WebRequest {
  readonly method: string;
  /** Without the query, and still percent-encoded. */
  readonly path: string;
  /** The route's `:name` parts, decoded, and `*` for the rest of the path. */
  readonly params: Readonly<Record<string, string | undefined>>;
  readonly query: URLSearchParams;
  readonly headers: IncomingHttpHeaders;
  readonly cookies: Readonly<Record<string, string | undefined>>;
  /** The client's address. A forwarded one is believed only from a trusted proxy. */
  readonly address: string;
  /** Whether the client speaks TLS, to this server or to a trusted proxy. */
  readonly secure: boolean;
  /** Whether a browser sent it for a page of another site. */
  readonly crossOrigin: boolean;
  readonly body: Buffer;
  /** The body as JSON. If it does not fit `schema`, this throws and the client gets a 400 that says why. */
  json<T>(schema: z.ZodType<T>): T;
  /** The fields of a posted form. For any other body, this throws and the client gets a 415. */
  form(): URLSearchParams;
}

/** A cookie to set. Scripts cannot read it, and it is `Secure` when the request was. */
export interface Cookie {
  name: string;
  value: string;
  /** Milliseconds. 0 deletes it; without one it lasts until the browser closes. */
  maxAge?: number;
  /** The default is `/`. */
  path?: string;
  /** The default is `strict`. */
  sameSite?: "strict" | "lax";
}

/** An answer. It has strict security headers and is not cached, unless `headers` says otherwise. */
export interface Reply {
  /** The default is 200, or 204 with no body. */
  status?: number;
  /** `Html` goes as HTML and a string as plain text, unless `type` is given. */
  body?: Html | string | Uint8Array | Readable;
  /** The media type, such as `application/xml`. */
  type?: string;
  headers?: Readonly<Record<string, string>>;
  cookies?: readonly Cookie[];
}

/** Answers with JSON. */
export const json = (value: unknown, status = 200): Reply => ({
  status,
  type: "application/json",
  body: JSON.stringify(value ?? null),
});

/** Sends the browser on to another address, with a GET. */
export const redirect = (location: string): Reply => ({ status: 303, headers: { location } });

/** A throw or rejection is logged against the route's plugin; the client gets a 500 with its reference. */
export type Handler = (request: WebRequest) => Reply | Promise<Reply>;

export interface RouteOptions {
  /** In bytes. The default is 64 KiB; a longer body gets a 413. */
  maxBody?: number;
  /** Lets pages of other sites use a method other than GET. Without it they get a 403. */
  crossOrigin?: boolean;
  /** Answers only if no ordinary route matches, whichever plugin starts first. */
  fallback?: boolean | undefined;
}

/** A connection that asks to change protocol, in the shape that WebSocket libraries take. */
export interface Upgrade {
  message: IncomingMessage;
  socket: Duplex;
  head: Buffer;
}

/** The addresses of a bundle's two files. */
export interface Bundle {
  /** For `<script type="module" src>`. */
  script: string;
  /** For `<link rel="stylesheet" href>`: all the CSS that the script imports. */
  style: string;
}

/** The game's HTTP server. What a plugin adds goes when that plugin stops. */
export interface Web {
  /**
   * Adds a route, such as `/players/:name` or `/files/*`. GET also answers HEAD. Of two plugins
   * with the same route, the one that starts later has it. The result removes it early.
   */
  route(method: Method, path: string, handler: Handler, options?: RouteOptions): () => void;
  /**
   * Takes the connections that ask to be upgraded at `path`. Return a reply to refuse one, or
   * nothing to own its socket from then on. Check `crossOrigin` before you trust a cookie.
   */
  upgrade(path: string, accept: (request: WebRequest, upgrade: Upgrade) => Reply | undefined): void;
  /**
   * Serves browser code as `path.js` and `path.css`. `entry` is relative to the plugin's folder,
   * such as `browser/main.tsx`; JSX is preact's. It is bundled at the first request, and again
   * after an edit under `--watch`.
   */
  bundle(path: string, entry: string): Bundle;
  /** Where players find the site, with no slash at the end. Ask when you need it: the port is not known in `init`. */
  url(): string;
}

export const Web = defineService<Web>("web/Web");

/** Refuses a request or an upgrade, with the words for a 429. */
export const MayRequest = defineVeto<{ address: string; path: string }>("web/may-request");
