import { inject, plain, PluginContext, singleton, z, type Context } from "runo";
import { Sessions, Views, type Conn } from "runo/sessions";
import type { LoginRequest, LoginResult } from "runo/ssh";
import { Authenticator, type Verdict } from "./authenticator.ts";
import { AskCode, AwaitTerminal, ConfirmName, leave, MOST_FAILURES } from "./dialogues.ts";
import { LoginDialogue } from "./login.ts";
import { spell } from "./names.ts";
import { Registration } from "./registration.ts";
import { AccountStore, hasKey, inForce } from "./store.ts";
import { accountViews } from "./views.ts";

const name = z.string().max(1000);
const loginRequest: z.ZodType<LoginRequest> = z.union([
  z.object({ step: z.enum(["name", "key"]), name }),
  z.object({ step: z.literal("offer"), name, fingerprint: z.string() }),
  z.object({ step: z.literal("password"), name, password: z.string() }),
  z.object({ step: z.literal("enter") }),
]);

const answer = (conn: Conn, accepted: boolean) =>
  conn.send("Portal.Login.Result", { accepted } satisfies LoginResult);

/**
 * Answers a portal whose own protocol asks for the name and the secret, as SSH does. Any client can
 * send these messages, so a key counts only when the portal has put it in `session.client`.
 */
@singleton()
export class PortalLogin {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Authenticator) private readonly authenticator: Authenticator,
    @inject(Registration) private readonly registration: Registration,
    @inject(LoginDialogue) private readonly dialogue: LoginDialogue,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(accountViews);
    sessions.addController(AwaitTerminal, { line: leave });
    sessions.onData("Portal.Login", (conn, value) => {
      const request = loginRequest.safeParse(value).data;
      if (conn.session.character !== undefined) return undefined;
      return request ? this.#handle(conn, request) : answer(conn, false);
    });
  }

  async #handle(conn: Conn, request: LoginRequest): Promise<void> {
    if (request.step === "enter") return this.#enter(conn);
    const name = spell(request.name);
    const { address, publicKey = "" } = conn.session.client;
    const account = (await this.store.find(name))?.account;
    if (request.step === "offer") return answer(conn, hasKey(account, request.fingerprint));
    if (request.step === "name") return account ? answer(conn, false) : this.#await(conn, { name });
    const verdict = await (request.step === "password"
      ? this.authenticator.checkPassword(
          { name, address, password: request.password },
          { oneTime: true },
        )
      : this.authenticator.checkKey({ name, address }, publicKey));
    this.#judge(conn, name, verdict);
  }

  #judge(conn: Conn, name: string, verdict: Verdict): void {
    if ("refused" in verdict) {
      const { data } = conn.session;
      data.failedLogins = (data.failedLogins ?? 0) + 1;
      if (verdict.refused !== "wrong") return conn.halt(plain(verdict.message));
      if (data.failedLogins < MOST_FAILURES) return answer(conn, false);
      return conn.halt(plain(this.#views.tooManyFailures()));
    }
    const { account, needsCode } = verdict;
    const ban = needsCode ? undefined : inForce(account.ban, this.ctx.now());
    if (ban) conn.halt(plain(this.#views.banned(ban)));
    else this.#await(conn, { name, proved: { stamp: account.stamp, needsCode } });
  }

  /** Nobody is signed in yet, or a refused `scp` would take over its player's character. */
  #await(conn: Conn, login: PendingLogin): void {
    conn.session.data.pendingLogin = login;
    conn.switch(AwaitTerminal, undefined);
    answer(conn, true);
  }

  async #enter(conn: Conn): Promise<void> {
    const { data, client } = conn.session;
    if (!data.pendingLogin) return leave(conn);
    const { name, proved } = data.pendingLogin;
    delete data.pendingLogin;
    if (!proved) {
      const refusal =
        (await this.registration.refuseName(name)) ??
        this.registration.refuseAccount(client.address);
      if (refusal === undefined) return conn.switch(ConfirmName, { name, answers: {} });
      conn.print(refusal);
      return leave(conn);
    }
    const { stamp, needsCode } = proved;
    const account = (await this.store.find(name))?.account;
    if (account?.stamp !== stamp) return conn.halt(plain(this.#views.accountChanged()));
    if (needsCode) conn.switch(AskCode, { name, stamp, gmcp: false });
    else await this.dialogue.accept(conn, name, account, false);
  }
}

/** With nothing `proved`, the name is nobody's, and its player may register it. */
interface PendingLogin {
  name: string;
  proved?: { stamp: number; needsCode: boolean };
}

declare module "runo/sessions" {
  interface SessionData {
    pendingLogin?: PendingLogin;
  }
}
