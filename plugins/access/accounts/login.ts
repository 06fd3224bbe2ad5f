import { inject, plain, PluginContext, singleton, z, type Context, type Text } from "runo";
import { Language } from "runo/commands";
import { Sessions, Views, type Conn, type OutOfBand } from "runo/sessions";
import { Admission } from "./admission.ts";
import { Authenticator } from "./authenticator.ts";
import {
  AskCode,
  AskName,
  AskPassword,
  ChoosePassword,
  ConfirmName,
  leave,
  MOST_FAILURES,
} from "./dialogues.ts";
import { spell } from "./names.ts";
import { Registration } from "./registration.ts";
import { isAppCode } from "./second-factor.ts";
import { AccountStore, hasKey, inForce, type AccountRecord } from "./store.ts";
import { accountViews } from "./views.ts";

declare module "runo/sessions" {
  interface SessionData {
    failedLogins?: number;
    gmcpLoginOffered?: boolean;
  }
}

const gmcpCredentials = z.object({ account: z.string().min(1), password: z.string().min(1) });

/** Mudlet answers every offer with its saved password, so a second would spend another try. */
function offerGmcp(conn: Conn): void {
  const { data, client } = conn.session;
  if (data.gmcpLoginOffered || client.takesData === false) return;
  data.gmcpLoginOffered = true;
  conn.send("Char.Login.Default", { type: ["password-credentials"] });
}

/** The dialogue of a returning player, typed or by GMCP. */
@singleton()
export class LoginDialogue {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Authenticator) private readonly authenticator: Authenticator,
    @inject(Registration) registration: Registration,
    @inject(Admission) private readonly admission: Admission,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
    @inject(Language) language: Language,
  ) {
    const readQuit = language.reader(["quit"]);
    this.#views = views.of(accountViews);

    sessions.startWith(AskName, () => ({ greet: true }));
    sessions.addController(AskName, {
      init: (conn) => {
        if (conn.flash.greet) {
          conn.print(this.#views.greeting(ctx.game.name));
          offerGmcp(conn);
        }
        conn.prompt(this.#views.askName());
      },
      data: (conn, message) => this.#onGmcp(conn, message),
      line: async (conn, typed) => {
        const name = spell(typed);
        if (!name) return;
        // A character may be older than the game's word for "quit".
        const holder = await store.find(name);
        if (holder) return this.#askProof(conn, name, holder.account);
        if (readQuit(name).toLowerCase() === "quit") return conn.halt(plain(this.#views.goodbye()));
        const refusal =
          (await registration.refuseName(name)) ??
          registration.refuseAccount(conn.session.client.address);
        if (refusal === undefined) conn.switch(ConfirmName, { name, answers: {} });
        else conn.print(refusal);
      },
    });

    sessions.addController(AskPassword, {
      init: (conn) => conn.prompt(this.#views.askPassword(), { secret: true }),
      data: (conn, message) => this.#onGmcp(conn, message),
      line: (conn, password) =>
        password ? this.#tryPassword(conn, conn.flash.name, password, false) : leave(conn),
    });

    sessions.addController(AskCode, {
      init: (conn) => {
        conn.print(this.#views.codeNeeded());
        conn.prompt(this.#views.askCode(), { secret: true });
      },
      line: async (conn, code) => {
        if (!code.trim()) return leave(conn);
        const { name, stamp, gmcp } = conn.flash;
        const { address } = conn.session.client;
        const verdict = await authenticator.checkCode({ name, address }, code);
        if ("refused" in verdict) return this.#refuse(conn, verdict.message, gmcp);
        // The password that was given may have been changed since.
        if (verdict.account.stamp !== stamp) return conn.halt(plain(this.#views.accountChanged()));
        const left = verdict.account.secondFactor?.recovery.length ?? 0;
        if (!isAppCode(code)) conn.print(this.#views.recoveryCodeUsed(left - 1));
        await this.accept(conn, name, verdict.account, gmcp);
      },
    });
  }

  /** A client certificate that is linked to the account stands in for the password. */
  async #askProof(conn: Conn, name: string, account: AccountRecord): Promise<void> {
    const { address, certificate } = conn.session.client;
    if (!certificate || !hasKey(account, certificate.fingerprint))
      return conn.switch(AskPassword, { name });
    const verdict = await this.authenticator.checkKey({ name, address }, certificate.fingerprint);
    if ("refused" in verdict) this.#refuse(conn, verdict.message, false);
    else await this.accept(conn, name, verdict.account, false);
  }

  #refuse(conn: Conn, message: Text, gmcp: boolean): void {
    const { data } = conn.session;
    if (gmcp) conn.send("Char.Login.Result", { success: false, message: plain(message) });
    conn.print(message);
    data.failedLogins = (data.failedLogins ?? 0) + 1;
    if (data.failedLogins >= MOST_FAILURES) conn.halt(plain(this.#views.tooManyFailures()));
  }

  /** Lets in a player who has proved all that the account asks for. */
  async accept(conn: Conn, name: string, account: AccountRecord, gmcp: boolean) {
    const ban = inForce(account.ban, this.ctx.now());
    const message = ban && plain(this.#views.banned(ban));
    if (gmcp) conn.send("Char.Login.Result", { success: !ban, message });
    if (ban || !account.temporary) return this.admission.admit(conn, name, account.stamp);
    conn.print(this.#views.replaceTemporary());
    conn.switch(ChoosePassword, { for: { name, stamp: account.stamp } });
  }

  async #tryPassword(conn: Conn, name: string, password: string, gmcp: boolean) {
    const { address } = conn.session.client;
    const verdict = await this.authenticator.checkPassword(
      { name, password, address },
      { oneTime: true },
    );
    if ("refused" in verdict) return this.#refuse(conn, verdict.message, gmcp);
    const { account, needsCode } = verdict;
    if (needsCode) conn.switch(AskCode, { name, stamp: account.stamp, gmcp });
    else await this.accept(conn, name, account, gmcp);
  }

  async #onGmcp(conn: Conn, { name, value }: OutOfBand) {
    if (/^core\.supports\.(set|add)$/i.test(name) && /"char\.login /i.test(JSON.stringify(value)))
      return offerGmcp(conn);
    // A client with no stored login sends an empty object, and its player types instead.
    const given = name.toLowerCase() === "char.login.credentials" && value;
    const credentials = gmcpCredentials.safeParse(given).data;
    if (!credentials) return;
    // Some clients send `account:character`, and the character's name is all that is needed.
    const character = spell(credentials.account.split(":").at(-1) ?? "");
    await this.#tryPassword(conn, character, credentials.password, true);
  }
}
