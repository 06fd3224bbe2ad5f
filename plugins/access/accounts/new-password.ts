import { createHmac, randomBytes } from "node:crypto";
import { inject, plain, PluginContext, singleton } from "runo";
import { Characters, playerId } from "runo/characters";
import { Sessions, Views, type Conn } from "runo/sessions";
import { Admission } from "./admission.ts";
import { ChoosePassword, leave, type Draft, type Proof } from "./dialogues.ts";
import { normalise, PasswordHasher } from "./hasher.ts";
import { Registration } from "./registration.ts";
import type { AccountsContext } from "./settings.ts";
import { AccountStore } from "./store.ts";
import { PasswordStrength } from "./strength.ts";
import { accountViews } from "./views.ts";

/** The dialogue that sets a password: a new account's, or one in place of another. */
@singleton()
export class NewPasswordDialogue {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: AccountsContext,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(PasswordHasher) private readonly hasher: PasswordHasher,
    @inject(PasswordStrength) strength: PasswordStrength,
    @inject(Registration) private readonly registration: Registration,
    @inject(Admission) private readonly admission: Admission,
    @inject(Characters) private readonly characters: Characters,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(accountViews);

    // Between the two prompts, flash holds only a seal, which is useless without this key.
    const key = ctx.keep("seal-key", () => randomBytes(32));
    const seal = (password: string) =>
      createHmac("sha256", key).update(normalise(password)).digest("base64");

    sessions.addController(ChoosePassword, {
      init: (conn) => conn.prompt(this.#views.askNewPassword(), { secret: true }),
      line: async (conn, password) => {
        const { flash } = conn;
        if (flash.seal === undefined) {
          if (!password) {
            conn.print(this.#views.cancelled());
            return leave(conn);
          }
          const { name } = flash.for;
          const names = (await store.find(name))?.account.characters ?? [name];
          const weakness = await strength.weaknessOf(password, names);
          if (weakness)
            return conn.print(this.#views.weakPassword(weakness, ctx.config.shortestPassword));
          flash.seal = seal(password);
          return conn.prompt(this.#views.askRepeat(), { secret: true });
        }
        const repeated = flash.seal === seal(password);
        flash.seal = undefined;
        conn.prompt(this.#views.askNewPassword(), { secret: true });
        if (!repeated) return conn.print(this.#views.passwordsDiffer());
        await ("stamp" in flash.for
          ? this.#replace(conn, flash.for, password)
          : this.#register(conn, flash.for, password));
      },
    });
  }

  async #register(conn: Conn, draft: Draft, password: string): Promise<void> {
    const refusal = await this.registration.register(draft, password, conn.session.client.address);
    if (refusal === undefined) {
      const { formerStamp = 0 } = await this.store.require(draft.name);
      return this.admission.admit(conn, draft.name, formerStamp + 1);
    }
    conn.print(refusal);
    leave(conn);
  }

  async #replace(conn: Conn, { name, stamp }: Proof, password: string): Promise<void> {
    const { owner } = await this.store.require(name);
    const hash = await this.hasher.queue(() => this.hasher.hash(password));
    if (hash === undefined) return conn.print(this.#views.busy());
    const account = await this.store.announce(owner, (before) =>
      before.stamp === stamp
        ? { hash, stamp: stamp + 1, temporary: undefined, oneTime: undefined }
        : undefined,
    );
    conn.print(account ? this.#views.passwordChanged() : this.#views.accountChanged());
    if (!account) return leave(conn);
    this.ctx.log.info({ account: owner }, "a password was changed");
    const playing = conn.session.character;
    if (playing === undefined) return this.admission.admit(conn, name, account.stamp);
    for (const other of account.characters.map(playerId))
      if (other !== playing) this.characters.signOut(other, plain(this.#views.accountChanged()));
    leave(conn);
  }
}
