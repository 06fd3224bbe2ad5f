import type { Reply, Upgrade, WebRequest } from "runo/web";
import { WebSocketServer } from "ws";
import { JSON_PROTOCOL } from "./api.ts";
import type { Settings } from "./settings.ts";
import { newLineBuffer } from "./line-buffer.ts";
import type { Connection } from "./connection.ts";

const TERMINAL = "terminal.mudstandards.org";
const GMCP = "gmcp.mudstandards.org";
const PROTOCOLS = [JSON_PROTOCOL, GMCP, TERMINAL];

const choose = (offered: Iterable<string>) => [...offered].find((name) => PROTOCOLS.includes(name));

/** Makes the handler of upgrades, which calls `connected` for each that it accepts. */
export function handshake(
  { origins, maxFrame }: Settings,
  connected: (connection: Connection, request: WebRequest) => void,
): (request: WebRequest, upgrade: Upgrade) => Reply | undefined {
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: maxFrame,
    handleProtocols: (offered) => choose(offered) ?? false,
  });

  return (request, { message, socket: stream, head }) => {
    const { address, secure, crossOrigin, headers } = request;
    if (crossOrigin && !origins.some((origin) => origin === "*" || origin === headers.origin))
      return { status: 403, body: "Pages of that site are not among websocket.origins." };
    const offered = headers["sec-websocket-protocol"]?.split(",").map((name) => name.trim());
    const protocol = offered ? choose(offered) : JSON_PROTOCOL;
    if (!protocol) return { status: 400, body: `The subprotocols are ${PROTOCOLS.join(", ")}.` };

    server.handleUpgrade(message, stream, head, (socket) => {
      const terminal =
        protocol === JSON_PROTOCOL
          ? undefined
          : {
              gmcp: protocol === GMCP,
              input: newLineBuffer(),
              chosen: {},
              atPrompt: false,
              concealing: false,
            };
      const client = { address, secure };
      connected({ socket, stream, client, heard: true, session: undefined, terminal }, request);
    });
    return undefined;
  };
}
