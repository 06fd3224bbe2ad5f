import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { Context } from "runo";
import type { Peer, Protocol } from "runo/listeners";
import type { Upgrade } from "./api.ts";

export interface HttpHandler {
  request(peer: Peer, message: IncomingMessage, response: ServerResponse): void;
  /** False if nothing takes upgrades at that path. */
  upgrade(peer: Peer, upgrade: Upgrade): boolean;
}

const TIMEOUTS = {
  headersTimeout: 20_000,
  requestTimeout: 60_000,
  connectionsCheckingInterval: 5000,
  // Longer than proxies keep an idle connection, so that they never send on one that is closing.
  keepAliveTimeout: 65_000,
};

function open(): Server {
  const server = createServer(TIMEOUTS);
  // It is handed its connections, and Node starts to enforce the timeouts only at this event.
  server.emit("listening");
  return server;
}

/** HTTP as a protocol for listeners. Its parser and its connections outlive a reload. */
export function httpProtocol(ctx: Context, handler: HttpHandler): Protocol {
  const peers = ctx.keep("peers", () => new WeakMap<Duplex, Peer>());
  const onRequest = ctx.relay("request", (message: IncomingMessage, response: ServerResponse) => {
    const peer = peers.get(message.socket);
    if (peer) handler.request(peer, message, response);
  });
  const onUpgrade = ctx.relay(
    "upgrade",
    (message: IncomingMessage, socket: Duplex, head: Buffer) => {
      const peer = peers.get(socket);
      if (!peer || socket.destroyed || handler.upgrade(peer, { message, socket, head })) return;
      // Some clients offer HTTP/2 with every request. Node cannot decline, so it reads this one again.
      socket.unshift(Buffer.concat([headWithoutUpgrade(message), head]));
      server.emit("connection", socket);
    },
  );
  const server: Server = ctx.keep(
    "server",
    () => open().on("request", onRequest).on("upgrade", onUpgrade),
    (kept) => kept.close(),
  );

  return {
    scheme: "http",
    accept({ socket, peer }) {
      peers.set(socket, peer);
      server.emit("connection", socket);
    },
    refusal: (reason) =>
      [
        "HTTP/1.1 503 Service Unavailable",
        "Content-Type: text/plain; charset=utf-8",
        `Content-Length: ${Buffer.byteLength(reason)}`,
        "Connection: close",
        "",
        reason,
      ].join("\r\n"),
  };
}

function headWithoutUpgrade({
  method,
  url,
  httpVersion,
  headersDistinct,
}: IncomingMessage): Buffer {
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => name !== "upgrade")
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`));
  return Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${headers.join("")}\r\n`, "latin1");
}
