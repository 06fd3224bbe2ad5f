import { oneLine, type ColourDepth } from "runo";
import type { Client } from "runo/sessions";
import type { Encoding } from "./api.ts";
import { block, CHARSET, command, END_OF_RECORD, EOR, GA, GMCP, MXP } from "./codes.ts";
import { NAWS, NEW_ENVIRON, TTYPE, type Bytes } from "./codes.ts";
import { encodingNamed } from "./encoding.ts";
import type { Claims, Connection } from "./connection.ts";
import { isOn, isUnanswered } from "./options.ts";

const MTTS = { ansi: 1, utf8: 4, colours256: 8, screenReader: 64, trueColour: 256 };
const VARIABLES = new Set([
  ...["CLIENT_NAME", "CHARSET", "MTTS", "TERMINAL_TYPE", "SYSTEMTYPE", "COLORTERM"],
  ...["ANSI", "256_COLORS", "TRUECOLOR", "UTF-8", "SCREEN_READER"],
  ...["OSC_HYPERLINKS", "OSC_HYPERLINKS_SEND"],
]);
const [IS, SEND, INFO] = [0, 1, 2];
const [VAR, VALUE, ESC, USERVAR] = [0, 1, 2, 3];
const [REQUEST, ACCEPTED, REJECTED] = [1, 2, 3];
const MOST_TERMINALS = 4;

/** What we ask once a client has agreed to an option. */
export const QUESTIONS = new Map<number, Bytes>([
  [TTYPE, block(TTYPE, String.fromCharCode(SEND))],
  [NEW_ENVIRON, block(NEW_ENVIRON, String.fromCharCode(SEND))],
  [CHARSET, block(CHARSET, `${String.fromCharCode(REQUEST)};UTF-8;ISO-8859-1`)],
]);

/** A client's word for something, made safe to show and to keep. */
export const tidy = (claim: string): string => oneLine(claim.slice(0, 64)).trim();

/** Notes what a subnegotiation says of the client, and asks what follows from it. */
export function hearClaim(connection: Connection, option: number, body: Buffer): void {
  const { claims } = connection;
  if (option === NAWS && body.length === 4) {
    const within = (size: number, least: number) =>
      size ? Math.min(Math.max(size, least), 1000) : undefined;
    claims.width = within(body.readUInt16BE(0), 20);
    claims.height = within(body.readUInt16BE(2), 5);
  } else if (option === TTYPE && body[0] === IS && !toldTerminals(claims)) {
    claims.terminals.push(tidy(body.toString("latin1", 1, 100)));
    if (!toldTerminals(claims)) connection.plain += QUESTIONS.get(TTYPE);
    // Windows telnet names its system only when asked for it.
    else if (mayBeWindows(claims) && isOn(connection, NEW_ENVIRON))
      connection.plain += block(NEW_ENVIRON, `${String.fromCharCode(SEND, VAR)}SYSTEMTYPE`);
  } else if (option === NEW_ENVIRON && (body[0] === IS || body[0] === INFO)) {
    claims.toldVariables = true;
    for (const [name, value] of variablesIn(body.subarray(1)))
      if (VARIABLES.has(name)) claims.variables[name] = tidy(value);
  } else if (option === CHARSET) hearCharset(connection, body[0], body.toString("latin1", 1));
}

function hearCharset(connection: Connection, verb: number | undefined, rest: string): void {
  if (verb === ACCEPTED) connection.claims.charset = encodingNamed(rest.trim()) ?? "rejected";
  if (verb === REJECTED) connection.claims.charset = "rejected";
  if (verb !== REQUEST) return;
  const names = rest.split(rest.charAt(0));
  const name = names.find((each) => encodingNamed(each) === "utf-8") ?? names.find(encodingNamed);
  connection.plain += block(
    CHARSET,
    String.fromCharCode(name ? ACCEPTED : REJECTED) + (name ?? ""),
  );
  if (name) hearCharset(connection, ACCEPTED, name);
}

function variablesIn(body: Buffer): [name: string, value: string][] {
  const pairs: [string, string][] = [];
  let side: 0 | 1 = 0;
  let literal = false;
  for (const byte of body) {
    const pair = pairs.at(-1);
    if (literal || byte > USERVAR) {
      if (pair) pair[side] += String.fromCharCode(byte);
    } else if (byte === VALUE) side = 1;
    else if (byte !== ESC) {
      pairs.push(["", ""]);
      side = 0;
    }
    literal = !literal && byte === ESC;
  }
  return pairs;
}

const mayBeWindows = ({ terminals }: Claims) => terminals[0]?.toUpperCase() === "ANSI";

/** Windows telnet is not asked twice, because it becomes each terminal that it names. */
function toldTerminals(claims: Claims): boolean {
  const [before, last] = [-2, -1].map((at) => claims.terminals.at(at)?.toUpperCase());
  if (last === undefined) return false;
  const enough = claims.terminals.length >= MOST_TERMINALS || mayBeWindows(claims);
  return enough || last === before || last.startsWith("MTTS");
}

/** Whether the client has agreed to describe itself, and has not finished. */
export const isIntroducing = (connection: Connection): boolean =>
  (isOn(connection, TTYPE) && !toldTerminals(connection.claims)) ||
  (isOn(connection, NEW_ENVIRON) && !connection.claims.toldVariables);

/** Whether the client has said all that it will about itself. */
export const isIntroduced = (connection: Connection): boolean =>
  !isIntroducing(connection) && !isUnanswered(connection, TTYPE);

/** Once it has negotiated anything, this client neither echoes nor edits. */
export const isWindowsTelnet = (claims: Claims): boolean =>
  mayBeWindows(claims) && claims.variables.SYSTEMTYPE?.toUpperCase() === "WIN32";

/** Whether MTTS has a bit set; undefined if the client gave no MTTS. */
function hasBit({ terminals, variables }: Claims, bit: number): boolean | undefined {
  const digits =
    /^\d+/.exec(variables.MTTS ?? "") ?? /(?<=^MTTS *)\d+/i.exec(terminals.at(-1) ?? "");
  return digits ? (Number(digits[0]) & bit) !== 0 : undefined;
}

function colourOf(claims: Claims): ColourDepth | undefined {
  const { terminals, variables } = claims;
  const says = (bit: number, variable: string) =>
    hasBit(claims, bit) || variables[variable] === "1";
  if (says(MTTS.trueColour, "TRUECOLOR")) return "true";
  if (says(MTTS.colours256, "256_COLORS")) return "256";
  if (says(MTTS.ansi, "ANSI")) return "16";
  if (hasBit(claims, MTTS.ansi) === false || variables.ANSI === "0") return "none";
  const names = [...terminals, variables.TERMINAL_TYPE, variables.COLORTERM].join(" ").trim();
  if (/truecolor|24bit|-direct/i.test(names)) return "true";
  if (/256color|kitty|alacritty|ghostty/i.test(names)) return "256";
  if (/\b(dumb|unknown|vt52)\b|-mono/i.test(names)) return "none";
  return names ? "16" : undefined;
}

/** The encoding that the client or the player has named. Without one, what is typed decides. */
export function statedEncoding({ claims, chosen }: Connection): Encoding | undefined {
  const { charset, variables } = claims;
  const saysUtf8 = hasBit(claims, MTTS.utf8) || variables["UTF-8"] === "1";
  return (
    chosen.encoding ??
    (charset === "rejected" ? undefined : charset) ??
    encodingNamed(variables.CHARSET ?? "") ??
    (saysUtf8 ? "utf-8" : undefined)
  );
}

/** Works out again how to write to a client, and returns what its session should know of it. */
export function adapt(connection: Connection, usualColour: ColourDepth): Partial<Client> {
  const { claims, chosen } = connection;
  const { variables } = claims;
  const detected = {
    name: claims.name ?? variables.CLIENT_NAME ?? claims.terminals[0],
    width: claims.width,
    height: claims.height,
    colour: colourOf(claims) ?? usualColour,
    screenReader: hasBit(claims, MTTS.screenReader) || variables.SCREEN_READER === "1",
  };
  const old = claims.charset === "rejected" || hasBit(claims, MTTS.utf8) === false;
  const osc = variables.OSC_HYPERLINKS === "1" ? "osc" : "none";
  const hyperlinks = variables.OSC_HYPERLINKS_SEND === "1" ? "osc-send" : osc;
  connection.renderOptions = {
    width: chosen.width ?? detected.width ?? 80,
    colour: chosen.colour ?? detected.colour,
    screenReader: chosen.screenReader ?? detected.screenReader,
    encoding: statedEncoding(connection) ?? claims.typedIn ?? (old ? "latin-1" : "utf-8"),
    links: isOn(connection, MXP) ? "mxp" : hyperlinks,
  };
  connection.renderKey = Object.values(connection.renderOptions).join();
  connection.promptBytes = undefined;
  connection.gmcp = isOn(connection, GMCP);
  if (isOn(connection, EOR)) connection.promptMark = command(END_OF_RECORD);
  else connection.promptMark = chosen.goAhead === false ? "" : command(GA);
  const { encoding, links } = connection.renderOptions;
  const takesLinks = links === "mxp" || links === "osc-send";
  return { ...detected, encoding, takesData: connection.gmcp, takesLinks };
}
