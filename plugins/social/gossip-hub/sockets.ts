import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import type { Context } from "runo";
import { Listeners } from "runo/listeners";
import { WebSocketServer, type WebSocket } from "ws";
import type { Network } from "./network.ts";
import { CLOSE, MOST, send, type Peer } from "./protocol.ts";
import type { Settings } from "./settings.ts";

const PATH = "/socket";
const MOST_MISSES = 3;
const isOurs = ({ url = "" }: IncomingMessage) => url.split("?")[0] === PATH;

/** Takes connections through the WebSocket handshake, and keeps up their heartbeat. */
export function serveSockets(
  ctx: Context<Settings>,
  network: Network,
  receive: (peer: Peer, text: string) => unknown,
): void {
  const listeners = ctx.use(Listeners);
  const { heartbeat, handshakeTimeout } = ctx.config;
  const ids = ctx.keep("ids", () => new WeakMap<Duplex, string>());
  const upgrader = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: MOST.frame,
    allowSynchronousEvents: false,
  });

  const handshake = ctx.timer("handshake", (id) => listeners.hangUp(id));
  const beat = ctx.timer("heartbeat", (id) => {
    const peer = network.peers.get(id);
    if (!peer) return;
    if (peer.misses++ >= MOST_MISSES) return network.dismiss(peer, CLOSE.silent);
    if (peer.login) send(peer, { event: "heartbeat" });
    beat.start(id, heartbeat);
  });

  const message = ctx.relay("message", (peer: Peer, bytes: Buffer, binary: boolean) =>
    network.peers.has(peer.id) ? receive(peer, binary ? "" : bytes.toString()) : undefined,
  );
  // The library answers pings by itself, and its answers can pile up like any other output.
  const ping = ctx.relay(
    "ping",
    ({ socket }: Peer) => socket.bufferedAmount > MOST.backlog && socket.terminate(),
  );
  const error = ctx.relay("error", (failure: Error) => ctx.log.debug(`socket: ${failure.message}`));
  const close = ctx.relay("close", (peer: Peer) => network.forget(peer));

  function welcome(id: string, socket: WebSocket): void {
    const peer: Peer = { id, socket, buckets: new Map(), misses: 0 };
    network.peers.set(id, peer);
    handshake.cancel(id);
    beat.start(id, heartbeat);
    socket.on("message", message.bind(null, peer)).on("ping", ping.bind(null, peer));
    socket.on("error", error).on("close", close.bind(null, peer));
  }

  const request = ctx.relay("request", (asked: IncomingMessage, response: ServerResponse) => {
    response.writeHead(isOurs(asked) ? 426 : 404, {
      connection: "close",
      "content-type": "text/plain",
    });
    response.end(`This is a Gossip hub. Games connect by WebSocket at ${PATH}.\n`);
  });
  const upgrade = ctx.relay("upgrade", (asked: IncomingMessage, socket: Duplex, head: Buffer) => {
    const id = ids.get(socket);
    if (id && isOurs(asked))
      upgrader.handleUpgrade(asked, socket, head, (opened) => welcome(id, opened));
    else socket.resume().end("HTTP/1.1 404 Not Found\r\nConnection: close\r\n\r\n");
  });
  // It never listens: it only reads the HTTP on the connections that it is handed.
  const http = ctx.keep("http", () => createServer().on("request", request).on("upgrade", upgrade));

  listeners.addProtocol(ctx.name, {
    scheme: "ws",
    accept({ id, socket }) {
      ids.set(socket, id);
      handshake.start(id, handshakeTimeout);
      http.emit("connection", socket);
    },
    refusal: () => "HTTP/1.1 503 Service Unavailable\r\nConnection: close\r\n\r\n",
    dismiss: ({ id }) => network.peers.get(id)?.socket.close(CLOSE.leaving, "goodbye"),
  });
  listeners.listen(ctx.name, ctx.name, ctx.config);
}
