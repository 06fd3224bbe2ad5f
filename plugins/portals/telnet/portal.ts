import { oneLine, plain, type Context } from "runo";
import type { Protocol } from "runo/listeners";
import { Portals, Views } from "runo/sessions";
import { adapt } from "./claims.ts";
import { MCCP2, MXP } from "./codes.ts";
import type { Config } from "./config.ts";
import { Input, type InputServices } from "./input.ts";
import { newConnection, type Connection } from "./connection.ts";
import { Connections } from "./connections.ts";
import { statusReport } from "./mssp.ts";
import { offerOptions } from "./options.ts";
import { Output } from "./output.ts";
import { telnetViews } from "./views.ts";

/** How many bytes one client may have read before the others get their turn. */
const SHARE = 1024;

/** Joins telnet connections to sessions. */
export function telnetPortal(ctx: Context<Config>): Protocol {
  const { colour, compression, mxp, keepAlive } = ctx.config;
  const views = ctx.maybe(Views)?.of(telnetViews) ?? telnetViews.standard;
  const farewell = plain(views.portClosing());
  const connections = ctx.create(Connections).all;
  const output = ctx.create(Output);
  const portal = ctx.use(Portals).add("telnet", (id, delivery) => {
    const connection = connections.get(id);
    if (connection) output.deliver(connection, delivery);
  });
  // The theme or the usual colours may be new.
  ctx.onLive(() =>
    connections.forEach((connection) => portal.update(connection.id, adapt(connection, colour))),
  );
  const withheld = new Set([...(compression ? [] : [MCCP2]), ...(mxp ? [] : [MXP])]);
  const services: InputServices = {
    ...{ ctx, portal, output, views, withheld },
    statusReport: statusReport(ctx),
  };

  const withConnection = <Args extends unknown[]>(
    name: string,
    act: (connection: Connection, ...args: Args) => void,
  ) =>
    ctx.relay(name, (id: string, ...args: Args) => {
      const connection = connections.get(id);
      if (connection) act(connection, ...args);
    });
  const readOn = withConnection("read-on", (connection) => {
    const rest = connection.unread.shift();
    if (rest) read(connection, rest);
    if (connection.unread.length > 0) setImmediate(readOn, connection.id);
    else if (connection.socket.readableEnded) end(connection);
    else connection.socket.resume();
  });
  const read = (connection: Connection, bytes: Buffer) => {
    if (connection.closed) return;
    const isLong = bytes.length > SHARE;
    if (isLong) connection.unread.unshift(bytes.subarray(SHARE));
    new Input(services, connection).read(isLong ? bytes.subarray(0, SHARE) : bytes);
  };
  const received = withConnection("received", (connection, bytes: Buffer) => {
    if (connection.unread.length > 0) return void connection.unread.push(bytes);
    read(connection, bytes);
    if (connection.unread.length === 0) return;
    connection.socket.pause();
    setImmediate(readOn, connection.id);
  });
  const end = (connection: Connection) => {
    if (connection.unread.length === 0) portal.end(connection.id);
  };
  const ended = withConnection("ended", end);
  const closed = withConnection("closed", ({ id }) => {
    connections.delete(id);
    portal.close(id);
  });
  if (keepAlive > 0)
    ctx.every("keep-alive", keepAlive, () =>
      connections.forEach((connection) => output.keepAlive(connection)),
    );

  return {
    accept({ id, socket, peer }) {
      const connection = newConnection(id, socket);
      connections.set(id, connection);
      socket.on("data", received.bind(null, id));
      socket.on("end", ended.bind(null, id));
      socket.on("close", closed.bind(null, id));
      offerOptions(connection, withheld);
      output.send(connection);
      portal.open(id, { ...adapt(connection, colour), ...peer });
    },
    refusal: (reason) => `${oneLine(reason)}\r\n`,
    dismiss({ id }) {
      const connection = connections.get(id);
      if (connection) output.dismiss(connection, views.portClosing(), farewell);
    },
  };
}
