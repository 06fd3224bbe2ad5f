import { plain } from "runo";
import { Accounts, StaffActed, type Refusal } from "runo/accounts";
import { hasRole } from "runo/characters";
import { html, redirect, Web, type Reply, type WebRequest } from "runo/web";
import type { Layout } from "./layout.ts";
import { isToken, type Logins, type Visitor } from "./logins.ts";
import type { AdminContext } from "./settings.ts";

const STATUS: Partial<Record<Refusal["refused"], number>> = { throttled: 429, busy: 503 };
const OWN_PAGE = /^\/admin(\/[a-z0-9-]+)?(\?[!-~]*)?$/;
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/i;

/** A `page` sends a stranger to the login; `data` is asked for by a script; a `change` needs the token. */
export type Access = "page" | "data" | "change";
export type AdminHandler = (request: WebRequest, visitor: Visitor) => Reply | Promise<Reply>;
export type AddRoute = (access: Access, path: string, handler: AdminHandler) => () => void;

/** Four bytes of UTF-8 are twelve in a form, and an announcement has thousands of characters. */
const MAX_BODY = 256 * 1024;

/** Adds the login and the logout, and returns the one way to add a route behind them. */
export function addEntrance(ctx: AdminContext, logins: Logins, layout: Layout): AddRoute {
  const web = ctx.use(Web);
  const refuse = (words: string): Reply => ({
    status: 403,
    body: layout.alone(
      "Nothing was changed",
      html`<p role="alert" class="notice bad">${words}</p>
        <a class="button" href="/admin">Go to the dashboard</a>`,
    ),
  });

  const addRoute: AddRoute = (access, path, handler) =>
    web.route(
      access === "change" ? "POST" : "GET",
      path,
      async (request) => {
        const visitor = await logins.visitorOf(request);
        if (!visitor && access === "page") return redirect(loginFor(request));
        if (!visitor) return refuse("You are not logged in, or no longer.");
        if (access === "change" && !isToken(visitor.login, request.form().get("token") ?? ""))
          return refuse("The form came from an earlier login, or from another site.");
        if (access !== "data") visitor.login.activeAt = ctx.now();
        return handler(request, visitor);
      },
      { maxBody: MAX_BODY },
    );

  const loginPage = (request: WebRequest, name = "", refusal?: string, status = 200): Reply => ({
    status,
    body: layout.alone("Log in to the dashboard", loginForm(request, name, refusal)),
  });
  web.route("GET", "/admin/login", async (request) =>
    (await logins.visitorOf(request)) ? redirect(destinationOf(request)) : loginPage(request),
  );
  web.route("POST", "/admin/login", async (request) => {
    const { address } = request;
    const form = request.form();
    const [name, password] = [form.get("name")?.trim() ?? "", form.get("password") ?? ""];
    const code = form.get("code") ?? "";
    const verdict = await ctx.use(Accounts).authenticate({ name, password, code, address });
    if ("refused" in verdict)
      return loginPage(request, name, plain(verdict.message), STATUS[verdict.refused] ?? 403);

    const { account } = verdict;
    if (!hasRole(account, "admin"))
      return loginPage(request, name, "Only admins may use the dashboard.", 403);
    const detail = `from ${address}`;
    ctx.emit(StaffActed, { by: account.name, action: "login", target: "dashboard", detail });
    return { ...redirect(destinationOf(request)), cookies: [logins.start(account)] };
  });
  addRoute("change", "/admin/logout", (_, { login }) => ({
    ...redirect("/admin/login"),
    cookies: [logins.end(login)],
  }));
  return addRoute;
}

function loginFor({ path, query }: WebRequest): string {
  const next = query.size > 0 ? `${path}?${query.toString()}` : path;
  return next === "/admin" ? "/admin/login" : `/admin/login?next=${encodeURIComponent(next)}`;
}

function destinationOf({ query }: WebRequest): string {
  const next = query.get("next") ?? "";
  return OWN_PAGE.test(next) ? next : "/admin";
}

function loginForm({ secure, headers }: WebRequest, name: string, refusal: string | undefined) {
  const exposed = !secure && !LOOPBACK.test(headers.host ?? "");
  return html`${refusal !== undefined && html`<p role="alert" class="notice bad">${refusal}</p>`}
    ${
      exposed &&
      html`<p class="notice">This page is not encrypted, so others may read your password.</p>`
    }
    <form method="post" class="stack">
      <label>
        <span>Name</span>
        <input name="name" value="${name}" autocomplete="username" required autofocus />
      </label>
      <label>
        <span>Password</span>
        <input name="password" type="password" autocomplete="current-password" required />
      </label>
      <label>
        <span>Two-factor code, if you use one</span>
        <input name="code" autocomplete="one-time-code" />
      </label>
      <button class="primary">Log in</button>
    </form>
    <p class="aside">
      Use your name and password from the game. The game's operator makes an admin with
      <code>runo ctl grant NAME admin</code>.
    </p>`;
}
