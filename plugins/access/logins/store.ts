import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { Context } from "runo";
import type { Account, Accounts } from "runo/accounts";
import { hasRole } from "runo/characters";
import type { Cookie, WebRequest } from "runo/web";
import type { AreaOptions, Login, Notice } from "./options.ts";

const LOGINS_AN_ACCOUNT = 20;

/** Someone who is logged in, and has the area's role. */
export interface Visitor {
  login: Login;
  account: Account;
}

const newSecret = () => randomBytes(32).toString("base64url");
const digest = (text: string) => createHash("sha256").update(text).digest();
const keyOf = (secret: string) => digest(secret).toString("hex");

export const isToken = ({ token }: Login, offered: string): boolean =>
  timingSafeEqual(digest(token), digest(offered));

/** Who is logged in. Logins outlive a reload, and a restart too if the area stores them. */
export class LoginStore {
  readonly #logins: Map<string, Login>;
  readonly #cookie: Pick<Cookie, "name" | "path">;
  #isRestored = false;

  constructor(
    private readonly ctx: Context,
    private readonly accounts: Accounts,
    private readonly options: AreaOptions,
  ) {
    const { path } = options;
    this.#logins = ctx.state(`logins ${path}`, () => new Map<string, Login>());
    // Cookies ignore ports, so two games or nodes on one host would log each other's visitors out.
    this.#cookie = { name: `${path.slice(1)}-${keyOf(ctx.game.dataDir).slice(0, 8)}`, path };
  }

  start({ id: account, stamp }: Account): Cookie {
    for (const login of this.#logins.values()) if (this.#hasExpired(login)) this.end(login);
    const own = [...this.#logins.values()].filter((login) => login.account === account);
    for (const login of own.slice(0, 1 - LOGINS_AN_ACCOUNT)) this.end(login);

    const [secret, token, now] = [newSecret(), newSecret(), this.ctx.now()];
    const key = keyOf(secret);
    const times = { startedAt: now, activeAt: now };
    const login = { key, account, stamp, token, ...times, notice: undefined };
    this.#logins.set(key, login);
    this.options.stored?.put(this.#storedKey(key), login);
    return { ...this.#cookie, value: secret };
  }

  /** The account is read afresh each time, so a change made in any process counts at once. */
  async visitorOf({ cookies }: WebRequest): Promise<Visitor | undefined> {
    if (!this.#isRestored) await this.#restore();
    const login = this.#logins.get(keyOf(cookies[this.#cookie.name] ?? ""));
    if (!login) return undefined;
    const account = await this.accounts.get(login.account);
    const { role } = this.options;
    if (account?.stamp === login.stamp && hasRole(account, role) && !this.#hasExpired(login))
      return { login, account };
    this.end(login);
    return undefined;
  }

  /** Puts off a login's idle timeout. */
  touch(login: Login): void {
    if (!this.#logins.has(login.key)) return;
    login.activeAt = this.ctx.now();
    const kept = { ...login, notice: undefined };
    this.options.stored?.put(this.#storedKey(login.key), kept, { lazy: true });
  }

  /** Returns the cookie that makes the browser forget it. */
  end({ key }: Login): Cookie {
    this.#logins.delete(key);
    this.options.stored?.delete(this.#storedKey(key));
    return { ...this.#cookie, value: "", maxAge: 0 };
  }

  tell(key: string, notice: Notice): void {
    const login = this.#logins.get(key);
    if (login) login.notice = notice;
  }

  /** The nodes of a cluster share the collection, and each keeps to its own logins. */
  #storedKey(key: string): string {
    return `${this.#cookie.name} ${key}`;
  }

  async #restore(): Promise<void> {
    const stored = await this.options.stored?.list({ prefix: this.#storedKey("") });
    // A request that overtook this one may have ended one of them.
    if (this.#isRestored) return;
    this.#isRestored = true;
    for (const { value } of stored ?? [])
      if (!this.#logins.has(value.key)) this.#logins.set(value.key, value);
  }

  #hasExpired({ startedAt, activeAt }: Login): boolean {
    const { idleTimeout, lifetime } = this.options;
    return this.ctx.now() >= Math.min(activeAt + idleTimeout, startedAt + lifetime);
  }
}
