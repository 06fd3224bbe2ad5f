import type { ServerResponse } from "node:http";
import { pipeline, Readable } from "node:stream";
import type { Cookie, Reply } from "./api.ts";
import { isHtml, sourceOf } from "./html.ts";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "form-action 'self'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
];

const STANDARD_HEADERS = Object.entries({
  "content-security-policy": POLICY.join("; "),
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
  // Under "no-referrer", browsers would also hide the Origin of this site's own forms.
  "referrer-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "cache-control": "no-store",
});

const TEXTUAL = /^text\/[^;]+$|^application\/(json|xml)$/;

function setCookie(cookie: Cookie, secure: boolean): string {
  const { name, value, maxAge, path = "/", sameSite = "strict" } = cookie;
  if (!/^[\w.-]+$/.test(name) || !/^\/[^;\s]*$/.test(path))
    throw new TypeError(`a cookie cannot have the name "${name}" and the path "${path}"`);
  return [
    `${name}=${encodeURIComponent(value)}`,
    `Path=${path}`,
    ...(maxAge === undefined ? [] : [`Max-Age=${Math.ceil(maxAge / 1000)}`]),
    `SameSite=${sameSite === "lax" ? "Lax" : "Strict"}`,
    "HttpOnly",
    ...(secure ? ["Secure"] : []),
  ].join("; ");
}

/** Sends a reply. If this throws, nothing has been sent, and another reply can take its place. */
export function send(response: ServerResponse, reply: Reply, secure: boolean): void {
  const { body, status = body === undefined ? 204 : 200, headers = {}, cookies = [] } = reply;
  const content = isHtml(body) ? sourceOf(body) : body;
  const usual = typeof body === "string" ? "text/plain" : "application/octet-stream";
  const type = reply.type ?? (isHtml(body) ? "text/html" : usual);

  for (const name of response.getHeaderNames()) response.removeHeader(name);
  for (const [name, value] of STANDARD_HEADERS) response.setHeader(name, value);
  if (content !== undefined)
    response.setHeader("content-type", TEXTUAL.test(type) ? `${type}; charset=utf-8` : type);
  if (!(content instanceof Readable) && status !== 204 && status !== 304)
    response.setHeader("content-length", Buffer.byteLength(content ?? ""));
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  for (const cookie of cookies) response.appendHeader("set-cookie", setCookie(cookie, secure));
  response.writeHead(status);

  if (!(content instanceof Readable)) {
    response.end(content);
  } else if (response.req.method === "HEAD") {
    content.destroy();
    response.end();
  } else {
    response.flushHeaders();
    // If either side fails, both are closed, which is all that can be done after the head has gone.
    pipeline(content, response, () => {});
  }
}
