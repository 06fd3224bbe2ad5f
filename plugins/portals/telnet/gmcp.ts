import { isRecord } from "runo";
import type { OutOfBand } from "runo/sessions";
import { tidy } from "./claims.ts";
import { block, GMCP, type Bytes } from "./codes.ts";
import { encode } from "./encoding.ts";
import type { Connection } from "./connection.ts";

const MESSAGE = /^([\w.-]{1,100})(?:\s+(.*))?$/s;
const DEEPEST = 32;
const LOGIN_OFFER = { name: "Char.Login.Default", value: { type: ["password-credentials"] } };

export function encodeGmcp({ name, value }: OutOfBand): Bytes {
  const message = value === undefined ? name : `${name} ${JSON.stringify(value)}`;
  return block(GMCP, encode(message, "utf-8"));
}

/** Mudlet answers every login offer with its saved password, so a repeated one would spend another try. */
export function unlessRepeated(connection: Connection, { name }: OutOfBand, encoded: Bytes): Bytes {
  if (name !== LOGIN_OFFER.name) return encoded;
  return connection.loginOffer === encoded ? "" : (connection.loginOffer = encoded);
}

/** A client's message, or undefined if it is not one. */
export function decodeGmcp(body: Buffer): OutOfBand | undefined {
  const [, name, json] = MESSAGE.exec(body.toString().trim()) ?? [];
  if (!name || !json) return name ? { name } : undefined;
  try {
    const value: unknown = JSON.parse(json);
    return isShallow(value, DEEPEST) ? { name, value } : undefined;
  } catch {
    return undefined;
  }
}

/** JSON can be parsed to depths at which whatever walks it next runs out of stack. */
function isShallow(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth > 0 && Object.values(value).every((each) => isShallow(each, depth - 1));
}

/** Does the portal's own part of a message. False if the session has no use for it. */
export function answerGmcp(connection: Connection, { name, value }: OutOfBand): boolean {
  switch (name.toLowerCase()) {
    case "core.hello": {
      const client = isRecord(value) && (value.client ?? value.Client);
      if (typeof client === "string" && tidy(client)) connection.claims.name = tidy(client);
      return false;
    }
    case "core.ping":
      connection.plain += encodeGmcp({ name: "Core.Ping" });
      return false;
    case "core.keepalive":
      return false;
    case "core.supports.set":
    case "core.supports.add":
      if (Array.isArray(value) && value.some(isLogin))
        connection.plain += unlessRepeated(connection, LOGIN_OFFER, encodeGmcp(LOGIN_OFFER));
      return true;
    case "external.discord.get":
      // Mudlet follows this with a line feed that the player did not type.
      connection.editor.within = "line-end";
      return true;
    default:
      return true;
  }
}

const isLogin = (entry: unknown) => typeof entry === "string" && /^char\.login( |$)/i.test(entry);
