import { Sessions, type Conn } from "runo/sessions";
import { ChoosePassword, Enrol, leave, MOST_FAILURES, proceed, Reconfirm } from "./dialogues.ts";
import type { Errand, Office, Proof } from "./dialogues.ts";
import { newKey, newRecoveryCodes, stepOf, type SecondFactor } from "./second-factor.ts";

/** The dialogues in which a player in the game changes how the account is protected. */
export function addSecurity({ ctx, views, records, doorkeeper }: Office): void {
  const sessions = ctx.use(Sessions);

  /** Sets the second factor, with fresh recovery codes, or removes it. */
  async function setFactor(
    conn: Conn,
    { name, stamp }: Proof,
    factor: (before: SecondFactor | undefined) => Omit<SecondFactor, "recovery"> | undefined,
  ): Promise<void> {
    const { owner } = await records.require(name);
    const { codes, recovery } = newRecoveryCodes(owner);
    const account = await records.announce(owner, (before) => {
      const after = factor(before.secondFactor);
      return before.stamp === stamp
        ? { secondFactor: after && { ...after, recovery }, stamp: stamp + 1, oneTime: undefined }
        : undefined;
    });
    if (!account) conn.print(views.accountChanged());
    else conn.print(account.twoFactor ? views.recoveryCodes(codes) : views.twoFactorOff());
    leave(conn);
  }

  const errands: Record<Errand, (conn: Conn, proof: Proof) => unknown> = {
    password: (conn, proof) => proceed(conn, ChoosePassword, { for: proof }),
    withdraw: (conn, proof) => setFactor(conn, proof, () => undefined),
    recovery: (conn, proof) => setFactor(conn, proof, (before) => before),
    async enrol(conn, proof) {
      const { key, uri } = await newKey(ctx.game.name, proof.name);
      conn.print(views.enrol(key, uri, conn.session.client.secure));
      proceed(conn, Enrol, { ...proof, key });
    },
  };

  function cancel(conn: Conn): void {
    conn.print(views.cancelled());
    leave(conn);
  }

  sessions.addController(Reconfirm, {
    init: (conn) => conn.prompt(views.askCurrentPassword(), { secret: true }),
    async line(conn, secret) {
      if (!secret) return cancel(conn);
      const { name, errand, halfway } = conn.flash;
      const { address } = conn.session.client;
      const verdict = await (halfway
        ? doorkeeper.checkCode({ name, address }, secret)
        : doorkeeper.checkPassword({ name, address, password: secret }));
      if ("refused" in verdict) {
        conn.print(verdict.message);
        return ++conn.flash.failures >= MOST_FAILURES && cancel(conn);
      }
      const proof = halfway ?? { name, stamp: verdict.account.stamp };
      if (!verdict.needsCode) return errands[errand](conn, proof);
      conn.flash.halfway = proof;
      conn.print(views.codeNeeded());
      conn.prompt(views.askCode(), { secret: true });
    },
  });

  sessions.addController(Enrol, {
    init: (conn) => conn.prompt(views.askCode()),
    async line(conn, code) {
      if (!code.trim()) return cancel(conn);
      const { key } = conn.flash;
      const step = await stepOf(key, code, ctx.now());
      if (step === undefined) conn.print(views.wrong("code"));
      else await setFactor(conn, conn.flash, () => ({ key, step }));
    },
  });
}
