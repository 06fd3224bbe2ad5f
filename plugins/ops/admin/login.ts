import { ProtectedArea } from "runo/logins";
import { html } from "runo/web";
import type { Layout } from "./layout.ts";
import type { AdminContext } from "./settings.ts";

/** Puts `/admin` behind a login for admins. */
export const protectDashboard = (ctx: AdminContext, layout: Layout): ProtectedArea =>
  new ProtectedArea(ctx, {
    ...ctx.config,
    path: "/admin",
    role: "admin",
    name: "dashboard",
    frame: (title, content) => layout.alone(title, content),
    advice: html`<p class="aside">
      Use your name and password from the game. The game's operator makes an admin with
      <code>runo ctl grant NAME admin</code>.
    </p>`,
  });
