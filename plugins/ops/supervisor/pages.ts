import { once } from "node:events";
import { request, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import type { Context } from "runo";
import { exposition, Telemetry } from "runo/telemetry";
import { Web, type Reply, type WebRequest } from "runo/web";
import { LocalCluster } from "./local-cluster.ts";
import { mergeMetrics } from "./metrics.ts";
import type { Settings } from "./settings.ts";

/** The world's own routes have their own, smaller limits. */
const LARGEST_BODY = 8 * 2 ** 20;
/** A request that finds no world waits this long for one. */
const WAIT = { tries: 100, ms: 100 };
const HOP_BY_HOP = ["connection", "keep-alive", "transfer-encoding", "upgrade", "expect"];

const AWAY: Reply = {
  status: 503,
  headers: { "retry-after": "5" },
  body: "The game is restarting. Try again in a moment.",
};

const without = <T>(headers: Record<string, T>) =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.includes(name)));

/** Passes each request that this process has no route for on to the world process, as a reverse proxy would. */
export function relayPages(ctx: Context<Settings>): void {
  const web = ctx.maybe(Web);
  const { channel } = ctx.create(LocalCluster);
  if (!web) return;

  async function ask({ method, path, query, headers, address, secure, body }: WebRequest) {
    const isUp = () => channel.peer?.responding && !channel.peer.draining;
    for (let tries = 0; !isUp() && tries < WAIT.tries; tries++) await pause(WAIT.ms);
    if (!isUp()) return undefined;
    const sent = request({
      socketPath: ctx.config.pages,
      agent: false,
      method,
      path: query.size > 0 ? `${path}?${query.toString()}` : path,
      headers: {
        ...without(headers),
        "content-length": body.length,
        "x-forwarded-for": address,
        "x-forwarded-proto": secure ? "https" : "http",
      },
    });
    const answer = once(sent.on("error", () => {}).end(body), "response");
    return answer.then(
      ([response]) => response as IncomingMessage,
      () => undefined,
    );
  }

  // Node takes the list that `set-cookie` is, though a `Reply` promises only strings.
  const replyOf = (response: IncomingMessage | undefined): Reply =>
    response
      ? {
          status: response.statusCode ?? 502,
          headers: without(response.headers) as Record<string, string>,
          body: response,
        }
      : AWAY;

  for (const method of ["GET", "POST", "PUT", "PATCH", "DELETE"] as const) {
    const options = { maxBody: method === "GET" ? 0 : LARGEST_BODY, crossOrigin: true };
    web.route(method, "/*", async (asked) => replyOf(await ask(asked)), options);
  }
  const telemetry = ctx.maybe(Telemetry);
  if (!telemetry) return;
  // The world process checks the token.
  web.route("GET", "/metrics", async (asked) => {
    const response = await ask(asked);
    if (response?.statusCode !== 200) return replyOf(response);
    const own = exposition(telemetry.read());
    return {
      type: response.headers["content-type"] ?? "",
      body: mergeMetrics(await text(response), own),
    };
  });
}
