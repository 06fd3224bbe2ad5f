import { inject, PluginContext, singleton, type Context } from "runo";
import { Sessions, Views, type Conn } from "runo/sessions";
import { Authenticator } from "./authenticator.ts";
import {
  ChoosePassword,
  Enrol,
  leave,
  MOST_FAILURES,
  proceed,
  Reconfirm,
  type Errand,
  type Proof,
  type Reconfirming,
} from "./dialogues.ts";
import { LinkedKeys } from "./linked-keys.ts";
import { NameChanges } from "./name-changes.ts";
import { newKey, newRecoveryCodes, stepOf, type SecondFactor } from "./second-factor.ts";
import { AccountStore, inForce } from "./store.ts";
import { accountViews } from "./views.ts";

/** The dialogues in which a player in the game changes how the account is protected, or deletes a character. */
@singleton()
export class SecurityDialogues {
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Authenticator) authenticator: Authenticator,
    @inject(NameChanges) nameChanges: NameChanges,
    @inject(LinkedKeys) linkedKeys: LinkedKeys,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(accountViews);

    const errands: Record<Errand, (conn: Conn<Reconfirming>, proof: Proof) => unknown> = {
      link: (conn, proof) => conn.flash.key && linkedKeys.confirm(conn, proof, conn.flash.key),
      password: (conn, proof) => proceed(conn, ChoosePassword, { for: proof }),
      withdraw: (conn, proof) => this.#setFactor(conn, proof, () => undefined),
      recovery: (conn, proof) => this.#setFactor(conn, proof, (before) => before),
      delete: async (conn, { name }) => {
        leave(conn);
        // The mute may have come while the password was awaited.
        const { account } = await store.require(name);
        if (inForce(account.mute, ctx.now())) return conn.print(this.#views.noDeletionWhileMuted());
        await nameChanges.delete(name, name);
      },
      enrol: async (conn, proof) => {
        const { key, uri } = await newKey(ctx.game.name, proof.name);
        conn.print(this.#views.enrol(key, uri, conn.session.client.secure));
        proceed(conn, Enrol, { ...proof, key });
      },
    };

    sessions.addController(Reconfirm, {
      init: (conn) => conn.prompt(this.#views.askCurrentPassword(), { secret: true }),
      line: async (conn, secret) => {
        if (!secret) return this.#cancel(conn);
        const { name, errand, halfway } = conn.flash;
        const { address } = conn.session.client;
        const verdict = await (halfway
          ? authenticator.checkCode({ name, address }, secret)
          : authenticator.checkPassword({ name, address, password: secret }));
        if ("refused" in verdict) {
          conn.print(verdict.message);
          return ++conn.flash.failures >= MOST_FAILURES && this.#cancel(conn);
        }
        const proof = halfway ?? { name, stamp: verdict.account.stamp };
        if (!verdict.needsCode) return errands[errand](conn, proof);
        conn.flash.halfway = proof;
        conn.print(this.#views.codeNeeded());
        conn.prompt(this.#views.askCode(), { secret: true });
      },
    });

    sessions.addController(Enrol, {
      init: (conn) => conn.prompt(this.#views.askCode()),
      line: async (conn, code) => {
        if (!code.trim()) return this.#cancel(conn);
        const { key } = conn.flash;
        const step = await stepOf(key, code, ctx.wallClock());
        if (step === undefined) conn.print(this.#views.wrong("code"));
        else await this.#setFactor(conn, conn.flash, () => ({ key, step }));
      },
    });
  }

  /** Sets the second factor, with fresh recovery codes, or removes it. */
  async #setFactor(
    conn: Conn,
    { name, stamp }: Proof,
    factor: (before: SecondFactor | undefined) => Omit<SecondFactor, "recovery"> | undefined,
  ): Promise<void> {
    const { owner } = await this.store.require(name);
    const { codes, recovery } = newRecoveryCodes(owner);
    const account = await this.store.announce(owner, (before) => {
      const after = factor(before.secondFactor);
      return before.stamp === stamp
        ? { secondFactor: after && { ...after, recovery }, stamp: stamp + 1, oneTime: undefined }
        : undefined;
    });
    if (!account) conn.print(this.#views.accountChanged());
    else
      conn.print(account.twoFactor ? this.#views.recoveryCodes(codes) : this.#views.twoFactorOff());
    leave(conn);
  }

  #cancel(conn: Conn): void {
    conn.print(this.#views.cancelled());
    leave(conn);
  }
}
