import { checkText, inject, PluginContext, singleton, type Text } from "runo";
import { Characters, MayName, playerId } from "runo/characters";
import { Views } from "runo/sessions";
import { MayRegister, Registered } from "./api.ts";
import { PasswordHasher } from "./hasher.ts";
import { flawIn, GAME_WORDS, latinTwinOf } from "./names.ts";
import type { AccountsContext } from "./settings.ts";
import {
  AccountStore,
  type AccountRecord,
  type Answers,
  type Claim,
  type Holder,
} from "./store.ts";
import { accountViews } from "./views.ts";

export const newAccount = (name: string, hash: string, now: number): AccountRecord => ({
  id: playerId(name),
  characters: [name],
  roles: [],
  createdAt: now,
  stamp: 1,
  hash,
});

/** Gives out names, and makes accounts and characters. Each refusal is a text for the player. */
@singleton()
export class Registration {
  readonly #reserved: ReadonlySet<string>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: AccountsContext,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(PasswordHasher) private readonly hasher: PasswordHasher,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#reserved = new Set([...GAME_WORDS, ...ctx.config.reserved.map(playerId)]);
    this.#views = views.of(accountViews);
  }

  async refuseName(name: string): Promise<Text | undefined> {
    const flaw = flawIn(name);
    if (flaw) return this.#views.badName(flaw);
    if (this.#reserved.has(playerId(name))) return this.#views.reservedName(name);
    if (await this.#isTaken(name)) return this.#views.nameTaken(name);
    const twin = latinTwinOf(name);
    if (twin && (this.#reserved.has(twin) || (await this.#isTaken(twin))))
      return this.#views.lookAlike(name);
    return this.ctx.ask(MayName, name, checkText);
  }

  refuseAccount(address: string): Text | undefined {
    return this.ctx.config.registration
      ? this.ctx.ask(MayRegister, { address }, checkText)
      : this.#views.registrationClosed();
  }

  async refuseCharacter(owner: string, name: string): Promise<Text | undefined> {
    const { account } = await this.store.require(owner);
    const most = this.ctx.config.characters;
    return account.characters.length >= most
      ? this.#views.tooManyCharacters(most)
      : this.refuseName(name);
  }

  async register(
    { name, answers }: { name: string; answers: Answers },
    password: string,
    address: string,
  ): Promise<Text | undefined> {
    const done = await this.hasher.queue(async () => {
      const refusal = this.refuseAccount(address);
      if (refusal !== undefined) return { refusal };
      const account = newAccount(name, await this.hasher.hash(password), this.ctx.now());
      const lost = await this.#create({ name, owner: account.id, answers, account });
      if (lost !== undefined) return { refusal: lost };
      this.ctx.log.info({ account: account.id, address }, "a new account");
      this.ctx.emit(Registered, { account: account.id, address });
      return { refusal: undefined };
    });
    return done ? done.refusal : this.#views.busy();
  }

  async addCharacter(owner: string, name: string, answers: Answers): Promise<Text | undefined> {
    const refusal =
      (await this.refuseCharacter(owner, name)) ?? (await this.#create({ name, owner, answers }));
    if (refusal === undefined) await this.complete(await this.store.require(name));
    return refusal;
  }

  /** Makes whatever should have followed a claim, in case the game was killed in between. */
  async complete({ name, account }: Holder): Promise<void> {
    if ((await this.characters.lookUp(name)) === undefined) {
      // If the claim has gone too, the character has just been renamed or deleted.
      if (!(await this.store.find(name))) return;
      await this.characters.create(name);
    }
    if (account.characters.includes(name)) return;
    await this.store.update(account.id, ({ characters }) =>
      characters.includes(name) ? undefined : { characters: [...characters, name] },
    );
  }

  async #create(claim: Claim): Promise<Text | undefined> {
    const { name } = claim;
    if ((await this.#isTaken(name)) || !(await this.store.claim(claim)))
      return this.#views.nameTaken(name);
    if (await this.characters.create(name)) return undefined;
    // Some other plugin has just made a character of this name, which the claim must not capture.
    await this.store.release(name);
    return this.#views.nameTaken(name);
  }

  async #isTaken(name: string): Promise<boolean> {
    return Boolean((await this.store.find(name)) ?? (await this.characters.lookUp(name)));
  }
}
