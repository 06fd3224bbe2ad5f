import { checkText, inject, PluginContext, singleton, type Context } from "runo";
import { Views } from "runo/sessions";
import { LoginChecked, MayLogIn, type Accounts, type Credentials, type Refusal } from "./api.ts";
import { PasswordHasher } from "./hasher.ts";
import { spend, stepOf } from "./second-factor.ts";
import { digestOf, newSecret } from "./secrets.ts";
import { AccountStore, hasKey, inForce, type AccountRecord } from "./store.ts";
import { accountViews } from "./views.ts";

const ONE_TIME_MS = 300_000;

type Outcome = "right" | "halfway" | "wrong";

/** The account as it stood when its secret was checked, or the refusal. */
export type Verdict = { account: AccountRecord; needsCode: boolean } | Refusal;

/** Checks passwords and codes. Every guess, from whatever portal or page, passes through here. */
@singleton()
export class Authenticator {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(PasswordHasher) private readonly hasher: PasswordHasher,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(accountViews);
  }

  /** With `oneTime`, a one-time password will also do, and needs no code. */
  checkPassword(who: Omit<Credentials, "code">, { oneTime = false } = {}): Promise<Verdict> {
    return this.#attempt(who, "password", async (account) => {
      if (oneTime && (await this.#spendOneTime(account, who.password))) return "right";
      return this.#judge(account, who.password, undefined);
    });
  }

  /** For a key that the client has proved to the portal that it holds. It needs no code. */
  checkKey(who: { name: string; address: string }, fingerprint: string): Promise<Verdict> {
    return this.#attempt(who, "any", (account) =>
      Promise.resolve(hasKey(account, fingerprint) ? "right" : "wrong"),
    );
  }

  /** The second half of a login whose password was right. */
  checkCode(who: { name: string; address: string }, code: string): Promise<Verdict> {
    return this.#attempt(who, "code", (account) => this.#spendCode(account, code));
  }

  async authenticate(credentials: Credentials): ReturnType<Accounts["authenticate"]> {
    const { password, code, address } = credentials;
    const verdict = await this.#attempt(credentials, "any", (account) =>
      this.#judge(account, password, code),
    );
    if ("refused" in verdict) return verdict;
    const { account, needsCode } = verdict;
    if (needsCode) return { refused: "code-needed", message: this.#views.codeNeeded() };
    const ban = inForce(account.ban, this.ctx.now());
    if (ban) return { refused: "banned", message: this.#views.banned(ban) };
    if (account.temporary)
      return { refused: "password-temporary", message: this.#views.replaceInGame() };
    this.store.noteLogin(account.id, address);
    return { account: await this.store.describe(account) };
  }

  async issueOneTimePassword(name: string): ReturnType<Accounts["issueOneTimePassword"]> {
    const { owner } = await this.store.require(name);
    const [password, until] = [newSecret(), this.ctx.now() + ONE_TIME_MS];
    const oneTime = { digest: digestOf(owner, password), until };
    await this.store.update(owner, () => ({ oneTime }));
    return { password, until };
  }

  /**
   * The veto is asked inside the queue, where few attempts run at once. A limit can so count each
   * as a failure until it proves right, and yet let a household log in all at the same moment.
   */
  async #attempt(
    { name, address }: { name: string; address: string },
    secret: "password" | "code" | "any",
    judge: (account: AccountRecord) => Promise<Outcome>,
  ): Promise<Verdict> {
    const verdict = await this.hasher.queue(async (): Promise<Verdict> => {
      const account = (await this.store.find(name))?.account;
      const familiar = account && (await this.store.lastLogin(account.id))?.address === address;
      const attempt = { address, account: account?.id, familiar: familiar ?? false };
      const message = this.ctx.ask(MayLogIn, attempt, checkText);
      if (message !== undefined) return { refused: "throttled", message };

      // Names are public in a game, so an unknown one need not take as long as a known one.
      const outcome = account ? await judge(account) : "wrong";
      this.ctx.emit(LoginChecked, { ...attempt, outcome });
      if (account && outcome !== "wrong") return { account, needsCode: outcome === "halfway" };
      this.ctx.log.info({ account: account?.id, address }, "a login failed");
      return { refused: "wrong", message: this.#views.wrong(secret) };
    });
    return verdict ?? { refused: "busy", message: this.#views.busy() };
  }

  async #judge(account: AccountRecord, password: string, code?: string): Promise<Outcome> {
    if (!(await this.hasher.verify(account.hash, password))) return "wrong";
    if (await this.hasher.isCheap(account.hash)) {
      const hash = await this.hasher.hash(password);
      await this.store.update(account.id, (now) =>
        now.hash === account.hash ? { hash } : undefined,
      );
    }
    if (!account.secondFactor) return "right";
    return code?.trim() ? this.#spendCode(account, code) : "halfway";
  }

  async #spendCode(account: AccountRecord, code: string): Promise<Outcome> {
    const key = account.secondFactor?.key;
    const step = key === undefined ? undefined : await stepOf(key, code, this.ctx.wallClock());
    const spent = await this.store.update(account.id, ({ secondFactor }) => {
      const after = secondFactor && spend(secondFactor, step, account.id, code);
      return after && { secondFactor: after };
    });
    return spent ? "right" : "wrong";
  }

  async #spendOneTime(account: AccountRecord, password: string): Promise<boolean> {
    if (!account.oneTime) return false;
    const spent = await this.store.update(account.id, ({ id, oneTime }) =>
      oneTime?.digest === digestOf(id, password) && oneTime.until > this.ctx.now()
        ? { oneTime: undefined }
        : undefined,
    );
    return spent !== undefined;
  }
}
