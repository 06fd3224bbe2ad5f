import { plain, RunoError, type Context, type Text } from "runo";
import { Accounts, StaffActed, type Account, type Refusal } from "runo/accounts";
import { hasRole } from "runo/characters";
import {
  html,
  redirect,
  Web,
  type Cookie,
  type Reply,
  type RouteOptions,
  type WebRequest,
} from "runo/web";
import { loginForm } from "./form.ts";
import type { AreaOptions, Notice } from "./options.ts";
import { isToken, LoginStore, type Visitor } from "./store.ts";
import { wordingFor, type LoginWording } from "./wording.ts";

const STATUS: Partial<Record<Refusal["refused"], number>> = { throttled: 429, busy: 503 };

/** Four bytes of UTF-8 are twelve in a form, and an announcement has thousands of characters. */
const MAX_BODY = 256 * 1024;

/**
 * A `page` is a GET that sends a stranger to the login. `data` is a GET by a script, and does not
 * keep a login alive. A `change` is a POST with the login's token, in the form field `token` or in
 * the header `x-token`.
 */
export type Access = "page" | "data" | "change";

/** Answers a request whose login, role, origin and token have been checked. */
export type AreaHandler = (request: WebRequest, visitor: Visitor) => Reply | Promise<Reply>;

/** Routes under one path that need a login. Make it in `init`, in a plugin that requires `Web` and `Accounts`. */
export class ProtectedArea {
  readonly #logins: LoginStore;
  readonly #wording: LoginWording;

  constructor(
    private readonly ctx: Context,
    private readonly options: AreaOptions,
  ) {
    const { path, fallback } = options;
    if (!/^\/[a-z][a-z0-9-]*$/.test(path))
      throw new RunoError({
        code: "ROUTE_INVALID",
        cause: `a protected area cannot have the path "${path}".`,
        remedy: 'Use a slash and one word in small letters, such as "/guild".',
      });
    this.#wording = options.wording ?? wordingFor(options.name);
    this.#logins = new LoginStore(ctx, ctx.use(Accounts), options);
    const web = ctx.use(Web);
    web.route(
      "GET",
      `${path}/login`,
      async (request) =>
        (await this.visitorOf(request))
          ? redirect(this.#destinationOf(request))
          : this.#loginPage(request),
      { fallback },
    );
    web.route("POST", `${path}/login`, (request) => this.#logIn(request), { fallback });
    this.add("change", `${path}/logout`, (_, { login }) => ({
      ...redirect(`${path}/login`),
      cookies: [this.#logins.end(login)],
    }));
  }

  /** Adds a route at a whole path, which must be under the area's. The result removes it. */
  add(
    access: Access,
    path: string,
    handler: AreaHandler,
    { maxBody = MAX_BODY }: Pick<RouteOptions, "maxBody"> = {},
  ): () => void {
    return this.ctx.use(Web).route(
      access === "change" ? "POST" : "GET",
      path,
      async (request) => {
        const visitor = await this.visitorOf(request);
        if (!visitor && access === "page") return redirect(this.#loginFor(request));
        if (!visitor) return this.#refuse(this.#wording.notLoggedIn());
        if (access === "change" && !isToken(visitor.login, tokenOf(request)))
          return this.#refuse(this.#wording.staleForm());
        if (access !== "data") this.#logins.touch(visitor.login);
        return handler(request, visitor);
      },
      { maxBody, fallback: this.options.fallback },
    );
  }

  /** Who sent a request, if they are logged in here. */
  visitorOf(request: WebRequest): Promise<Visitor | undefined> {
    return this.#logins.visitorOf(request);
  }

  /** Logs in an account that you have checked yourself, such as a new one. Set the cookie in your reply. */
  start(account: Account): Cookie {
    return this.#logins.start(account);
  }

  /** Leaves a notice on the login with this key, for its next page to show. */
  tell(key: string, notice: Notice): void {
    this.#logins.tell(key, notice);
  }

  async #logIn(request: WebRequest): Promise<Reply> {
    const { address } = request;
    const form = request.form();
    const [name, password] = [form.get("name")?.trim() ?? "", form.get("password") ?? ""];
    const code = form.get("code") ?? "";
    const verdict = await this.ctx.use(Accounts).authenticate({ name, password, code, address });
    if ("refused" in verdict)
      return this.#loginPage(request, name, plain(verdict.message), STATUS[verdict.refused] ?? 403);

    const { account } = verdict;
    const { role, name: target } = this.options;
    if (!hasRole(account, role))
      return this.#loginPage(request, name, `Only ${role}s may use the ${target}.`, 403);
    const detail = `from ${address}`;
    if (role !== "player")
      this.ctx.emit(StaffActed, { by: account.name, action: "login", target, detail });
    return { ...redirect(this.#destinationOf(request)), cookies: [this.start(account)] };
  }

  #loginPage(request: WebRequest, name = "", refusal?: string, status = 200): Reply {
    const { advice } = this.options;
    const content = html`${loginForm(request, this.#wording, name, refusal)}
    ${typeof advice === "function" ? advice() : advice}`;
    return { status, body: this.options.frame(plain(this.#wording.loginTitle()), content) };
  }

  #refuse(words: Text): Reply {
    const { path } = this.options;
    return {
      status: 403,
      body: this.options.frame(
        plain(this.#wording.nothingChanged()),
        html`<p role="alert" class="notice bad">${plain(words)}</p>
          <a class="button" href="${path}">${plain(this.#wording.toArea())}</a>`,
      ),
    };
  }

  #loginFor({ path, query }: WebRequest): string {
    const home = this.options.path;
    const next = query.size > 0 ? `${path}?${query.toString()}` : path;
    return next === home ? `${home}/login` : `${home}/login?next=${encodeURIComponent(next)}`;
  }

  #destinationOf({ query }: WebRequest): string {
    const home = this.options.path;
    const next = query.get("next") ?? "";
    return new RegExp(`^${home}(/[a-z0-9-]+)?(\\?[!-~]*)?$`).test(next) ? next : home;
  }
}

function tokenOf(request: WebRequest): string {
  const header = request.headers["x-token"];
  return typeof header === "string" ? header : (request.form().get("token") ?? "");
}
