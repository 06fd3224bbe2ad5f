import { oneLine, plain, type Context } from "runo";
import type { Protocol } from "runo/listeners";
import { Portals, Views } from "runo/sessions";
import { adapt } from "./claims.ts";
import { MCCP2, MXP } from "./codes.ts";
import type { Config } from "./config.ts";
import { Input, type Surroundings } from "./input.ts";
import { newLink, type Link } from "./link.ts";
import { statusReport } from "./mssp.ts";
import { offerOptions } from "./options.ts";
import { Output, signOff } from "./output.ts";
import { telnetViews } from "./views.ts";

/** How many bytes one client may have read before the others get their turn. */
const SHARE = 1024;

/** Joins telnet connections to sessions. */
export function telnetPortal(ctx: Context<Config>): Protocol {
  const { colour, compression, mxp, keepAlive } = ctx.config;
  const views = ctx.maybe(Views)?.of(telnetViews) ?? telnetViews.standard;
  const farewell = plain(views.portClosing());
  const links = ctx.keep(
    "links",
    () => new Map<string, Link>(),
    (all) => {
      for (const link of all.values()) {
        if (!link.closed) link.plain += `\r\n${farewell}\r\n`;
        signOff(link, farewell);
      }
    },
  );
  const output = new Output(ctx, links);
  const portal = ctx.use(Portals).add("telnet", (id, delivery) => {
    const link = links.get(id);
    if (link) output.deliver(link, delivery);
  });
  // The theme or the usual colours may be new.
  ctx.onLive(() => links.forEach((link) => portal.update(link.id, adapt(link, colour))));
  const withheld = new Set([...(compression ? [] : [MCCP2]), ...(mxp ? [] : [MXP])]);
  const around: Surroundings = {
    ...{ ctx, portal, output, views, withheld },
    statusReport: statusReport(ctx),
  };

  const withLink = <Args extends unknown[]>(
    name: string,
    act: (link: Link, ...args: Args) => void,
  ) =>
    ctx.relay(name, (id: string, ...args: Args) => {
      const link = links.get(id);
      if (link) act(link, ...args);
    });
  const readOn = withLink("read-on", (link) => {
    const rest = link.unread.shift();
    if (rest) read(link, rest);
    if (link.unread.length > 0) setImmediate(readOn, link.id);
    else if (link.socket.readableEnded) end(link);
    else link.socket.resume();
  });
  const read = (link: Link, bytes: Buffer) => {
    if (link.closed) return;
    if (bytes.length > SHARE) link.unread.unshift(bytes.subarray(SHARE));
    new Input(around, link).read(bytes.subarray(0, SHARE));
  };
  const received = withLink("received", (link, bytes: Buffer) => {
    if (link.unread.length > 0) return void link.unread.push(bytes);
    read(link, bytes);
    if (link.unread.length === 0) return;
    link.socket.pause();
    setImmediate(readOn, link.id);
  });
  const end = (link: Link) => {
    if (link.unread.length === 0) portal.end(link.id);
  };
  const ended = withLink("ended", end);
  const closed = withLink("closed", ({ id }) => {
    links.delete(id);
    portal.close(id);
  });
  if (keepAlive > 0)
    ctx.every("keep-alive", keepAlive, () => links.forEach((link) => output.keepAlive(link)));

  return {
    accept({ id, socket, peer }) {
      const link = newLink(id, socket);
      links.set(id, link);
      socket.on("data", received.bind(null, id));
      socket.on("end", ended.bind(null, id));
      socket.on("close", closed.bind(null, id));
      offerOptions(link, withheld);
      output.send(link);
      portal.open(id, { ...adapt(link, colour), ...peer });
    },
    refusal: (reason) => `${oneLine(reason)}\r\n`,
    dismiss({ id }) {
      const link = links.get(id);
      if (link) output.dismiss(link, views.portClosing(), farewell);
    },
  };
}
