import { plain, z, type Text } from "runo";
import { Sessions, type Conn, type OutOfBand } from "runo/sessions";
import { AskCode, AskName, AskPassword, ChoosePassword, ConfirmName } from "./dialogues.ts";
import { leave, MOST_FAILURES, type Office } from "./dialogues.ts";
import { spell } from "./names.ts";
import { inForce, type AccountRecord } from "./records.ts";
import { isAppCode } from "./second-factor.ts";

declare module "runo/sessions" {
  interface SessionData {
    failedLogins?: number;
  }
}

const gmcpCredentials = z.object({ account: z.string().min(1), password: z.string().min(1) });

/** The dialogue of a returning player, typed or by GMCP. */
export function addLogin({ ctx, views, records, doorkeeper, registrar, admission }: Office): void {
  const sessions = ctx.use(Sessions);

  const offerGmcp = (conn: Conn) =>
    conn.send("Char.Login.Default", { type: ["password-credentials"] });

  function refuse(conn: Conn, message: Text, gmcp: boolean): void {
    const { data } = conn.session;
    if (gmcp) conn.send("Char.Login.Result", { success: false, message: plain(message) });
    conn.print(message);
    data.failedLogins = (data.failedLogins ?? 0) + 1;
    if (data.failedLogins >= MOST_FAILURES) conn.halt(plain(views.tooManyFailures()));
  }

  async function accept(conn: Conn, name: string, account: AccountRecord, gmcp: boolean) {
    const ban = inForce(account.ban, ctx.now());
    const message = ban && plain(views.banned(ban));
    if (gmcp) conn.send("Char.Login.Result", { success: !ban, message });
    if (ban || !account.temporary) return admission.admit(conn, name, account.stamp);
    conn.print(views.replaceTemporary());
    conn.switch(ChoosePassword, { for: { name, stamp: account.stamp } });
  }

  async function tryPassword(conn: Conn, name: string, password: string, gmcp: boolean) {
    const { address } = conn.session.client;
    const verdict = await doorkeeper.checkPassword({ name, password, address }, { oneTime: true });
    if ("refused" in verdict) return refuse(conn, verdict.message, gmcp);
    const { account, needsCode } = verdict;
    if (needsCode) conn.switch(AskCode, { name, stamp: account.stamp, gmcp });
    else await accept(conn, name, account, gmcp);
  }

  async function data(conn: Conn, { name, value }: OutOfBand) {
    if (/^core\.supports\.(set|add)$/i.test(name) && /"char\.login /i.test(JSON.stringify(value)))
      return offerGmcp(conn);
    // A client with no stored login sends an empty object, and its player types instead.
    const given = name.toLowerCase() === "char.login.credentials" && value;
    const credentials = gmcpCredentials.safeParse(given).data;
    if (!credentials) return;
    // Some clients send `account:character`, and the character's name is all that is needed.
    const character = spell(credentials.account.split(":").at(-1) ?? "");
    await tryPassword(conn, character, credentials.password, true);
  }

  sessions.startWith(AskName, () => ({ greet: true }));
  sessions.addController(AskName, {
    init(conn) {
      if (conn.flash.greet) {
        conn.print(views.greeting(ctx.game.name));
        offerGmcp(conn);
      }
      conn.prompt(views.askName());
    },
    data,
    async line(conn, typed) {
      const name = spell(typed);
      if (!name) return;
      if (name.toLowerCase() === "quit") return conn.halt(plain(views.goodbye()));
      if (await records.find(name)) return conn.switch(AskPassword, { name });
      const refusal =
        (await registrar.refuseName(name)) ?? registrar.refuseAccount(conn.session.client.address);
      if (refusal === undefined) conn.switch(ConfirmName, { name, answers: {} });
      else conn.print(refusal);
    },
  });

  sessions.addController(AskPassword, {
    init: (conn) => conn.prompt(views.askPassword(), { secret: true }),
    data,
    line: (conn, password) =>
      password ? tryPassword(conn, conn.flash.name, password, false) : leave(conn),
  });

  sessions.addController(AskCode, {
    init(conn) {
      conn.print(views.codeNeeded());
      conn.prompt(views.askCode(), { secret: true });
    },
    async line(conn, code) {
      if (!code.trim()) return leave(conn);
      const { name, stamp, gmcp } = conn.flash;
      const { address } = conn.session.client;
      const verdict = await doorkeeper.checkCode({ name, address }, code);
      if ("refused" in verdict) return refuse(conn, verdict.message, gmcp);
      // The password that was given may have been changed since.
      if (verdict.account.stamp !== stamp) return conn.halt(plain(views.accountChanged()));
      const left = verdict.account.secondFactor?.recovery.length ?? 0;
      if (!isAppCode(code)) conn.print(views.recoveryCodeUsed(left - 1));
      await accept(conn, name, verdict.account, gmcp);
    },
  });
}
