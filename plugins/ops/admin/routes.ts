import { inject, plain, PluginContext, singleton, type Context } from "runo";
import { Accounts, StaffActed, type Refusal } from "runo/accounts";
import { hasRole } from "runo/characters";
import { html, redirect, Web, type Reply, type WebRequest } from "runo/web";
import { Layout } from "./layout.ts";
import { isToken, LoginStore, type Visitor } from "./logins.ts";

const STATUS: Partial<Record<Refusal["refused"], number>> = { throttled: 429, busy: 503 };
const OWN_PAGE = /^\/admin(\/[a-z0-9-]+)?(\?[!-~]*)?$/;
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])(:\d+)?$/i;

/** A `page` sends a stranger to the login; `data` is asked for by a script; a `change` needs the token. */
export type Access = "page" | "data" | "change";
export type AdminHandler = (request: WebRequest, visitor: Visitor) => Reply | Promise<Reply>;

/** Four bytes of UTF-8 are twelve in a form, and an announcement has thousands of characters. */
const MAX_BODY = 256 * 1024;

/** The routes that log in and out, and the one way to add a route that needs a login. */
@singleton()
export class AdminRoutes {
  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Web) private readonly web: Web,
    @inject(Accounts) private readonly accounts: Accounts,
    @inject(LoginStore) private readonly logins: LoginStore,
    @inject(Layout) private readonly layout: Layout,
  ) {
    web.route("GET", "/admin/login", async (request) =>
      (await logins.visitorOf(request))
        ? redirect(destinationOf(request))
        : this.#loginPage(request),
    );
    web.route("POST", "/admin/login", (request) => this.#logIn(request));
    this.add("change", "/admin/logout", (_, { login }) => ({
      ...redirect("/admin/login"),
      cookies: [logins.end(login)],
    }));
  }

  /** The result removes the route. */
  add(access: Access, path: string, handler: AdminHandler): () => void {
    return this.web.route(
      access === "change" ? "POST" : "GET",
      path,
      async (request) => {
        const visitor = await this.logins.visitorOf(request);
        if (!visitor && access === "page") return redirect(loginFor(request));
        if (!visitor) return this.#refuse("You are not logged in, or no longer.");
        if (access === "change" && !isToken(visitor.login, request.form().get("token") ?? ""))
          return this.#refuse("The form came from an earlier login, or from another site.");
        if (access !== "data") visitor.login.activeAt = this.ctx.now();
        return handler(request, visitor);
      },
      { maxBody: MAX_BODY },
    );
  }

  async #logIn(request: WebRequest): Promise<Reply> {
    const { address } = request;
    const form = request.form();
    const [name, password] = [form.get("name")?.trim() ?? "", form.get("password") ?? ""];
    const code = form.get("code") ?? "";
    const verdict = await this.accounts.authenticate({ name, password, code, address });
    if ("refused" in verdict)
      return this.#loginPage(request, name, plain(verdict.message), STATUS[verdict.refused] ?? 403);

    const { account } = verdict;
    if (!hasRole(account, "admin"))
      return this.#loginPage(request, name, "Only admins may use the dashboard.", 403);
    const detail = `from ${address}`;
    this.ctx.emit(StaffActed, { by: account.name, action: "login", target: "dashboard", detail });
    return { ...redirect(destinationOf(request)), cookies: [this.logins.start(account)] };
  }

  #loginPage(request: WebRequest, name = "", refusal?: string, status = 200): Reply {
    return {
      status,
      body: this.layout.alone("Log in to the dashboard", loginForm(request, name, refusal)),
    };
  }

  #refuse(words: string): Reply {
    return {
      status: 403,
      body: this.layout.alone(
        "Nothing was changed",
        html`<p role="alert" class="notice bad">${words}</p>
          <a class="button" href="/admin">Go to the dashboard</a>`,
      ),
    };
  }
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
