import { isList, oneLine, terminalRenderer, type Span, type Text, type Theme } from "runo";
import { encodeOnce, type Output } from "runo/sessions";
import type { Bytes } from "./codes.ts";
import { encode } from "./encoding.ts";
import type { Connection, RenderOptions } from "./connection.ts";

/** Clients choose their own widths, so there is no end to the renderings that could be asked for. */
const MOST_RENDERINGS = 256;
const SECURE = "\x1b[4z";
/** What would end an MXP attribute, or the Lua string that Mudlet puts a command in. */
const UNSAFE_IN_MXP = /["|&<>\]]/;
/** Clients split what a link sends at their command separator: `;;` in Mudlet, `;` in most others. */
const SEPARATOR = ";";
const ENTITY = /&#?\w+;/;
const WEB_ADDRESS = /^https?:\/\/[!-~]+$/i;

const isSafe = (text: string) => !UNSAFE_IN_MXP.test(text) && oneLine(text) === text;
const isOneCommand = (command: string) =>
  !command.includes(SEPARATOR) && oneLine(command) === command;
const isSendable = (command: string) => isSafe(command) && isOneCommand(command);

function mxpLink(piece: string, { command, href = "", title, menu = [] }: Span): string {
  const wrap = (tag: string, attributes: string) =>
    `${SECURE}<${tag} ${attributes}>${piece}${SECURE}</${tag}>`;
  if (command === undefined) {
    // Mudlet opens an address as it stands, so `&` is not escaped. Other clients would expand an entity.
    const usable = WEB_ADDRESS.test(href) && !ENTITY.test(href) && isSafe(href.replaceAll("&", ""));
    return usable ? wrap("A", `HREF="${href}"`) : piece;
  }
  if (!isSendable(command)) return piece;
  const more = menu.filter(
    (each) => each.command !== command && isSendable(each.command) && isSafe(each.label),
  );
  const first = title && isSafe(title) ? title : command;
  const hints = [first, ...more.map(({ label }) => label)].join("|");
  const commands = [command, ...more.map((each) => each.command)].join("|");
  return wrap("SEND", `HREF="${commands}"${hints === commands ? "" : ` HINT="${hints}"`}`);
}

const hyperlink = (piece: string, uri: string) => `\x1b]8;;${uri}\x1b\\${piece}\x1b]8;;\x1b\\`;
const webLink = (piece: string, { href = "" }: Span) =>
  WEB_ADDRESS.test(href) ? hyperlink(piece, href) : piece;

const LINKS = {
  none: {},
  mxp: { link: mxpLink },
  osc: { link: webLink },
  "osc-send": {
    link(piece: string, span: Span) {
      if (span.command === undefined) return webLink(piece, span);
      if (!isOneCommand(span.command) || span.command.includes("]]")) return piece;
      // By way of UTF-8, because a lone surrogate would make the escaping throw.
      const command = Buffer.from(span.command).toString();
      return hyperlink(piece, `send:${encodeURIComponent(command)}`);
    },
  },
};

/** Renders for one kind of client. */
interface Rendering {
  render(text: Text): Bytes;
  /** An output's text with its line end. */
  lines(output: Output): Bytes;
}

function renderingFor({ encoding, links, ...screen }: RenderOptions, theme: Theme): Rendering {
  const render = terminalRenderer({ ...screen, ...LINKS[links], theme });
  return {
    render: (text) => encode(render(text), encoding),
    lines: encodeOnce(({ text = "" }) => {
      const shown = render(text);
      // Art that a screen reader is spared leaves no empty line behind.
      return shown || !hasArt(text) ? encode(`${shown}\r\n`, encoding) : "";
    }),
  };
}

/** Whether two texts would be rendered alike. It may say no when they would. */
export function isSameText(a: Text, b: Text): boolean {
  if (a === b) return true;
  if (typeof a === "string" || typeof b === "string") return false;
  if (isList(a) || isList(b)) {
    if (!isList(a) || !isList(b) || a.length !== b.length) return false;
    return a.every((part, at) => isSameText(part, b[at] ?? ""));
  }
  if (a.tag === undefined || b.tag === undefined) return false;
  const linksAlike = a.command === b.command && a.href === b.href && a.menu === b.menu;
  const looksAlike = a.tag === b.tag && a.title === b.title && a.authored === b.authored;
  return linksAlike && looksAlike && isSameText(a.body, b.body);
}

export function hasArt(text: Text): boolean {
  if (typeof text === "string") return false;
  if (isList(text)) return text.some(hasArt);
  return text.tag !== undefined && (text.tag === "art" || hasArt(text.body));
}

/** Returns the way to each connection's rendering, which it shares with all that have the same options. */
export function renderings(theme: Theme): (connection: Connection) => Rendering {
  const known = new Map<string, Rendering>();
  return ({ renderOptions, renderKey }) => {
    let rendering = known.get(renderKey);
    if (rendering) return rendering;
    if (known.size >= MOST_RENDERINGS) known.clear();
    known.set(renderKey, (rendering = renderingFor(renderOptions, theme)));
    return rendering;
  };
}
