import { inject, plain, PluginContext, singleton, type Text } from "runo";
import { Characters, playerId } from "runo/characters";
import { Views } from "runo/sessions";
import { Admission } from "./admission.ts";
import type { Account, Outcome, SelfService } from "./api.ts";
import { Authenticator } from "./authenticator.ts";
import { PasswordHasher } from "./hasher.ts";
import { spell } from "./names.ts";
import { Registration } from "./registration.ts";
import { newKey, newRecoveryCodes, stepOf } from "./second-factor.ts";
import type { AccountsContext } from "./settings.ts";
import { AccountStore, type AccountRecord, type Answers } from "./store.ts";
import { PasswordStrength } from "./strength.ts";
import { accountViews } from "./views.ts";

const KEY = /^[A-Z2-7]{32}$/;

/** What players do to their own accounts from outside the game. */
@singleton()
export class OwnAccount implements SelfService {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: AccountsContext,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(PasswordHasher) private readonly hasher: PasswordHasher,
    @inject(PasswordStrength) private readonly strength: PasswordStrength,
    @inject(Registration) private readonly registration: Registration,
    @inject(Authenticator) private readonly authenticator: Authenticator,
    @inject(Admission) private readonly admission: Admission,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(accountViews);
  }

  nextQuestion(typed: Readonly<Answers>): ReturnType<SelfService["nextQuestion"]> {
    return this.#read(typed).question;
  }

  refuseRegistration(address: string): Text | undefined {
    return this.registration.refuseAccount(address);
  }

  async register({
    password,
    address,
    ...request
  }: Parameters<SelfService["register"]>[0]): Promise<Outcome> {
    const name = spell(request.name.trim());
    const { answers, question } = this.#read(request.typed);
    const refusal =
      this.refuseRegistration(address) ??
      question?.error ??
      question?.prompt ??
      (await this.registration.refuseName(name)) ??
      (await this.refusePassword({ characters: [name] }, password)) ??
      (await this.registration.register({ name, answers }, password, address));
    if (refusal !== undefined) return { refusal };
    return { account: await this.store.describe((await this.store.require(name)).account) };
  }

  async refusePassword(
    { characters }: Pick<Account, "characters">,
    password: string,
  ): Promise<Text | undefined> {
    const weakness = await this.strength.weaknessOf(password, characters);
    return weakness && this.#views.weakPassword(weakness, this.ctx.config.shortestPassword);
  }

  async setPassword(account: Account, password: string): Promise<Outcome> {
    const refusal = await this.refusePassword(account, password);
    if (refusal !== undefined) return { refusal };
    const hash = await this.hasher.queue(() => this.hasher.hash(password));
    if (hash === undefined) return { refusal: this.#views.busy() };
    const outcome = await this.#change(account, { hash, temporary: undefined });
    if ("refusal" in outcome) return outcome;
    this.ctx.log.info({ account: account.id }, "a password was changed");
    for (const name of account.characters)
      this.characters.signOut(playerId(name), plain(this.#views.accountChanged()));
    return outcome;
  }

  async checkCode({ name }: Account, code: string, address: string): Promise<Text | undefined> {
    const verdict = await this.authenticator.checkCode({ name, address }, code);
    return "refused" in verdict ? verdict.message : undefined;
  }

  offerKey({ name }: Account, key = ""): Promise<{ key: string; uri: string }> {
    return newKey(this.ctx.game.name, name, KEY.test(key) ? key : undefined);
  }

  async enableTwoFactor(
    account: Account,
    key: string,
    code: string,
  ): ReturnType<SelfService["enableTwoFactor"]> {
    const step = KEY.test(key) ? await stepOf(key, code, this.ctx.wallClock()) : undefined;
    if (step === undefined) return { refusal: this.#views.wrong("code") };
    const { codes, recovery } = newRecoveryCodes(account.id);
    const outcome = await this.#change(account, { secondFactor: { key, step, recovery } });
    return "refusal" in outcome ? outcome : { ...outcome, recoveryCodes: codes };
  }

  disableTwoFactor(account: Account): Promise<Outcome> {
    return this.#change(account, { secondFactor: undefined });
  }

  refuseDeletion({ mute }: Account): Text | undefined {
    if (!this.ctx.config.deletion) return this.#views.noDeletion();
    return mute && this.#views.noDeletionWhileMuted();
  }

  async #change({ id, stamp }: Account, fields: Partial<AccountRecord>): Promise<Outcome> {
    const account = await this.store.announce(id, (before) =>
      before.stamp === stamp ? { ...fields, stamp: stamp + 1, oneTime: undefined } : undefined,
    );
    return account ? { account } : { refusal: this.#views.accountChanged() };
  }

  /** Takes the creation steps in order, as far as the typed lines answer them. */
  #read(typed: Readonly<Answers>): {
    answers: Answers;
    question?: ReturnType<SelfService["nextQuestion"]>;
  } {
    const answers: Answers = {};
    for (const [step, { owner, value }] of this.admission.steps.named) {
      const asked = owner.attempt(`creation step "${step}"`, () => value.ask(answers));
      if (!asked) continue;
      const line = Object.hasOwn(typed, step) ? typed[step] : undefined;
      const read =
        line === undefined
          ? undefined
          : owner.attempt(`creation step "${step}"`, () => value.parse(line.trim(), answers));
      if (!read || "error" in read)
        return {
          answers,
          question: { step, text: asked.text ?? "", prompt: asked.prompt, ...read },
        };
      answers[step] = read.value;
    }
    return { answers };
  }
}
