import { createHash, timingSafeEqual } from "node:crypto";
import type { Context } from "runo";
import { Web } from "runo/web";
import { Telemetry } from "./api.ts";
import { exposition, MEDIA_TYPE } from "./prometheus.ts";
import type { Settings } from "./settings.ts";

const digest = (text: string) => createHash("sha256").update(text).digest();

/** Adds `/healthz` and `/metrics`. */
export function addRoutes(ctx: Context<Settings>): void {
  const web = ctx.use(Web);
  const telemetry = ctx.use(Telemetry);

  web.route("GET", "/healthz", () =>
    telemetry.failing().length > 0 ? { status: 503, body: "failing\n" } : { body: "ok\n" },
  );

  // The address is no proof: behind a proxy on this machine, everyone comes from loopback.
  const { token } = ctx.config;
  if (!token) return;
  web.route("GET", "/metrics", ({ headers }) => {
    const [, offered = ""] = /^Bearer +(.*)$/i.exec(headers.authorization ?? "") ?? [];
    if (timingSafeEqual(digest(offered), digest(token)))
      return { type: MEDIA_TYPE, body: exposition(telemetry.read()) };
    return {
      status: 401,
      headers: { "www-authenticate": "Bearer" },
      body: "This page needs the bearer token of the telemetry plugin.\n",
    };
  });
}
