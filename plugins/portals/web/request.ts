import type { IncomingMessage } from "node:http";
import { unescape } from "node:querystring";
import { describeFlaw, validate } from "runo";
import type { Reply, WebRequest } from "./api.ts";

/** Thrown through a handler when the body is not what it asked for. The fault is the client's. */
export class BadBody extends Error {
  readonly reply: Reply;

  constructor(status: number, message: string) {
    super(message);
    this.reply = { status, body: message };
  }
}

/** Splits a request's target into its path and its query. */
export function targetOf({ url = "/" }: IncomingMessage): { path: string; query: string } {
  const [, path, query = ""] = /^(?:https?:\/\/[^/?]*)?([^?#]*)\??([^#]*)/i.exec(url) ?? [];
  return { path: path || "/", query };
}

export function requestOf(
  message: IncomingMessage,
  known: Pick<WebRequest, "address" | "secure" | "crossOrigin" | "params" | "body">,
): WebRequest {
  const { method = "GET", headers } = message;
  const { path, query } = targetOf(message);
  const textOf = (type: string) => {
    if (headers["content-type"]?.split(";")[0]?.trim().toLowerCase() !== type)
      throw new BadBody(415, `The body must be of the type ${type}.`);
    return known.body.toString();
  };
  return {
    ...known,
    method,
    path,
    headers,
    query: new URLSearchParams(query),
    cookies: parseCookies(headers.cookie ?? ""),
    form: () => new URLSearchParams(textOf("application/x-www-form-urlencoded")),
    json(schema) {
      const result = validate(schema, parseJson(textOf("application/json")));
      if (!result.flaws) return result.value;
      throw new BadBody(400, result.flaws.map((flaw) => describeFlaw(flaw, "The body")).join("\n"));
    },
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new BadBody(400, "The body is not valid JSON.");
  }
}

/** Of two cookies with one name the first counts, which is the one with the longer path. */
export function parseCookies(header: string): WebRequest["cookies"] {
  const pairs = [...header.matchAll(/(?:^|;) *([^=; ]+)=([^;]*)/g)].reverse();
  const cookies = Object.fromEntries(
    pairs.map(([, name = "", value = ""]) => [name, unescape(value.trim())]),
  );
  Object.setPrototypeOf(cookies, null);
  return cookies;
}

/** Collects a body, and calls `done` once: with it, or with nothing if it passes `limit` bytes. */
export function readBody(
  message: IncomingMessage,
  limit: number,
  done: (body: Buffer | undefined) => void,
): void {
  const chunks: Buffer[] = [];
  let size = 0;
  const finish = () => done(Buffer.concat(chunks));
  const take = (chunk: Buffer) => {
    size += chunk.length;
    if (size <= limit) return void chunks.push(chunk);
    message.off("data", take).off("end", finish);
    done(undefined);
  };
  message.on("data", take).on("end", finish);
}
