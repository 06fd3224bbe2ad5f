import { once } from "node:events";
import { request as http } from "node:http";
import { request as https } from "node:https";
import { buffer } from "node:stream/consumers";
import { definePlugin } from "runo";
import { Listeners } from "runo/listeners";
import { startGame } from "runo/testing";
import { Web } from "runo/web";

/** A plugin that adds to the site. */
export const pages = (add, name = "pages") =>
  definePlugin({ name, requires: [Web], init: (ctx) => add(ctx.use(Web), ctx) });

/** One request on a connection of its own, unless it is given an agent. */
export async function visit(url, { body, ...options } = {}) {
  const send = url.startsWith("https") ? https : http;
  const request = send(url, { agent: false, rejectUnauthorized: false, ...options }).end(body);
  const [response] = await once(request, "response");
  const bytes = await buffer(response);
  const { statusCode: status, headers } = response;
  return { status, headers, bytes, text: bytes.toString(), reused: request.reusedSocket };
}

export async function startSite(add = () => {}, web = {}, more = []) {
  const game = await startGame({
    plugins: ["web", pages(add), ...more],
    settings: { web: { port: 0, ...web } },
  });
  const [{ url }] = game.use(Listeners).list();
  const get = (path, options) => visit(url + path, options);
  const post = (path, type, body, headers) =>
    get(path, { method: "POST", body, headers: { "content-type": type, ...headers } });
  return { game, url, get, post };
}
