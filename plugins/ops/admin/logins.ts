import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { inject, PluginContext, singleton } from "runo";
import { Accounts, type Account } from "runo/accounts";
import { hasRole } from "runo/characters";
import type { Cookie, WebRequest } from "runo/web";
import type { AdminContext } from "./settings.ts";

const LOGINS_AN_ACCOUNT = 20;

/** What came of the last action. It is shown once. */
export interface Notice {
  tone: "good" | "bad" | "pending";
  text: string;
}

/** One browser's login to the dashboard. */
export interface Login {
  /** The digest of the cookie's secret. */
  key: string;
  account: string;
  stamp: number;
  /** Every form carries it, and no other site can read it. */
  token: string;
  startedAt: number;
  activeAt: number;
  notice: Notice | undefined;
}

export interface Visitor {
  login: Login;
  account: Account;
}

const newSecret = () => randomBytes(32).toString("base64url");
const digest = (text: string) => createHash("sha256").update(text).digest();
const keyOf = (secret: string) => digest(secret).toString("hex");

export const isToken = ({ token }: Login, offered: string): boolean =>
  timingSafeEqual(digest(token), digest(offered));

/** Who is logged in. LoginStore outlive a reload, but not the process. */
@singleton()
export class LoginStore {
  readonly #logins: Map<string, Login>;
  readonly #cookie: Pick<Cookie, "name" | "path">;

  constructor(
    @inject(PluginContext) private readonly ctx: AdminContext,
    @inject(Accounts) private readonly accounts: Accounts,
  ) {
    this.#logins = ctx.state("logins", () => new Map<string, Login>());
    // Cookies ignore ports, so two games or nodes on one host would log each other's admins out.
    this.#cookie = { name: `admin-${keyOf(ctx.game.dataDir).slice(0, 8)}`, path: "/admin" };
  }

  start({ id: account, stamp }: Account): Cookie {
    for (const login of this.#logins.values()) if (this.#hasExpired(login)) this.end(login);
    const own = [...this.#logins.values()].filter((login) => login.account === account);
    for (const login of own.slice(0, 1 - LOGINS_AN_ACCOUNT)) this.end(login);

    const [secret, token, now] = [newSecret(), newSecret(), this.ctx.now()];
    const key = keyOf(secret);
    const times = { startedAt: now, activeAt: now };
    this.#logins.set(key, { key, account, stamp, token, ...times, notice: undefined });
    return { ...this.#cookie, value: secret };
  }

  /** The account is read afresh each time, so a change made in any process counts at once. */
  async visitorOf({ cookies }: WebRequest): Promise<Visitor | undefined> {
    const login = this.#logins.get(keyOf(cookies[this.#cookie.name] ?? ""));
    if (!login) return undefined;
    const account = await this.accounts.get(login.account);
    if (account?.stamp === login.stamp && hasRole(account, "admin") && !this.#hasExpired(login))
      return { login, account };
    this.end(login);
    return undefined;
  }

  /** Returns the cookie that makes the browser forget it. */
  end({ key }: Login): Cookie {
    this.#logins.delete(key);
    return { ...this.#cookie, value: "", maxAge: 0 };
  }

  tell(key: string, notice: Notice): void {
    const login = this.#logins.get(key);
    if (login) login.notice = notice;
  }

  #hasExpired({ startedAt, activeAt }: Login): boolean {
    const { idleTimeout, lifetime } = this.ctx.config;
    return this.ctx.now() >= Math.min(activeAt + idleTimeout, startedAt + lifetime);
  }
}
