import { randomBytes } from "node:crypto";
import { inject, plain, PluginContext, singleton, z, type Text } from "runo";
import { Accounts, type Account } from "runo/accounts";
import { Characters, playerId } from "runo/characters";
import { MailArrived, PlayerMail } from "runo/mail";
import { Views } from "runo/sessions";
import { Web } from "runo/web";
import { EMAIL_PATHS, type Email, type EmailStatus } from "./api.ts";
import { EmailQueue } from "./queue.ts";
import { HOUR, type EmailContext } from "./settings.ts";
import { digestOf, EmailStore, type EmailRecord, type StoredLink } from "./store.ts";
import { emailViews } from "./views.ts";

const DAY = 24 * HOUR;
const isAddress = (text: string) =>
  text.length <= 254 && z.email({ pattern: z.regexes.html5Email }).safeParse(text).success;

/** Verifies addresses, and sends reset links and notes to them. */
@singleton()
export class Addresses implements Email {
  readonly isOn: boolean;
  readonly #views;
  readonly #linksSent: Map<string, number>;

  constructor(
    @inject(PluginContext) private readonly ctx: EmailContext,
    @inject(EmailStore) private readonly store: EmailStore,
    @inject(EmailQueue) private readonly queue: EmailQueue,
    @inject(Accounts) private readonly accounts: Accounts,
    @inject(Characters) characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.isOn = Boolean(ctx.config.server && ctx.maybe(Web));
    this.#views = views.of(emailViews);
    this.#linksSent = ctx.state("links-sent", () => new Map<string, number>());
    if (!this.isOn) return;
    ctx.every("links-sent", HOUR, () => this.#linksSent.clear());
    ctx.on(MailArrived, ({ to, number }) => characters.online().has(to) || this.#note(to, number));
  }

  /** The address of a page. It comes from the config, and never from a request. */
  urlOf(path: string): string {
    return (this.ctx.maybe(Web)?.url() ?? "") + path;
  }

  async statusOf(account: Account): Promise<EmailStatus> {
    const { address, pending, notes = false } = (await this.store.records.get(account.id)) ?? {};
    return {
      address,
      pending: this.#isLive(pending, account) ? pending?.address : undefined,
      notes,
    };
  }

  async setAddress(account: Account, address: string): Promise<Text | undefined> {
    if (!address) return void (await this.#replace(account, () => ({ address: undefined })));
    if (!this.isOn) return this.#views.off();
    if (!isAddress(address)) return this.#views.badAddress();
    if (!this.#maySend(`account ${account.id}`)) return this.#views.tooMany();
    const { verifyFor } = this.ctx.config;
    const { url, link } = this.#newLink(account, EMAIL_PATHS.verify, verifyFor);
    await this.store.records.update(account.id, (record) => ({
      ...record,
      pending: { ...link, address },
    }));
    // Saying that an address has had its fill would tell that someone else has given it.
    if (!this.#maySend(`verify ${address.toLowerCase()}`)) return undefined;
    const who = this.#who(account.name);
    await this.#send(
      address,
      this.#views.verifySubject(who),
      this.#views.verifyBody(who, url, verifyFor),
      verifyFor,
    );
    return undefined;
  }

  async setNotes({ id }: Account, notes: boolean): Promise<void> {
    await this.store.records.update(id, (record) => ({ ...record, notes }));
  }

  async verify(token: string): Promise<boolean> {
    const account = await this.#accountOf(token);
    if (!account) return false;
    return this.#replace(account, ({ pending }) =>
      pending?.digest === digestOf(token) && this.#isLive(pending, account)
        ? { address: pending.address }
        : undefined,
    );
  }

  requestReset(address: string): void {
    if (this.isOn && isAddress(address))
      void this.ctx.attempt("a reset", () => this.#sendResets(address));
  }

  async accountToReset(token: string): Promise<Account | undefined> {
    const account = await this.#accountOf(token);
    const link = account && (await this.store.records.get(account.id))?.reset;
    return account && link?.digest === digestOf(token) && this.#isLive(link, account)
      ? account
      : undefined;
  }

  async #sendResets(address: string): Promise<void> {
    const { resetFor } = this.ctx.config;
    const holders = await this.store.holdersOf(address);
    if (holders.length === 0 || !this.#maySend(`reset ${address.toLowerCase()}`)) return;
    for (const id of holders) {
      const account = await this.accounts.get(id);
      if (!account || account.ban) continue;
      const { url, link } = this.#newLink(account, EMAIL_PATHS.reset, resetFor);
      const record = await this.store.records.update(id, (before) =>
        before?.address?.toLowerCase() === address.toLowerCase()
          ? { ...before, reset: link }
          : undefined,
      );
      const who = this.#who(account.name);
      if (record?.address)
        await this.#send(
          record.address,
          this.#views.resetSubject(who),
          this.#views.resetBody(who, url, resetFor),
          resetFor,
        );
    }
  }

  /** Every process hears of a letter, and the one whose update wins sends the note. */
  async #note(player: string, letter: number): Promise<void> {
    const account = await this.accounts.get(player);
    if (!account || !(await this.store.records.get(account.id))?.notes) return;
    // The mailbox hides letters from those whom the player ignores.
    const shown = await this.ctx.maybe(PlayerMail)?.letters(player);
    if (shown && !shown.some(({ number }) => number === letter)) return;
    const now = this.ctx.now();
    const record = await this.store.records.update(account.id, (before) =>
      before?.address && before.notes && (before.notedAt ?? 0) + HOUR <= now
        ? { ...before, notedAt: now }
        : undefined,
    );
    const who = this.#who(
      account.characters.find((name) => playerId(name) === player) ?? account.name,
    );
    if (record?.address)
      await this.#send(
        record.address,
        this.#views.noteSubject(who),
        this.#views.noteBody(who, this.urlOf("/account")),
        DAY,
      );
  }

  /** Changes the verified address, ends every link, and tells the old address. */
  async #replace(
    account: Account,
    change: (record: EmailRecord) => EmailRecord | undefined,
  ): Promise<boolean> {
    let former: string | undefined;
    const record = await this.store.records.update(account.id, (before = {}) => {
      former = before.address;
      const fields = change(before);
      return fields && { ...before, ...fields, pending: undefined, reset: undefined };
    });
    if (!record) return false;
    this.store.reindex(account.id, former, record.address);
    const who = this.#who(account.name);
    if (former && former !== record.address)
      await this.#send(former, this.#views.changedSubject(who), this.#views.changedBody(who), DAY);
    return true;
  }

  #newLink(
    { id, stamp }: Account,
    path: string,
    lifetime: number,
  ): { url: string; link: StoredLink } {
    const token = `${Buffer.from(id).toString("base64url")}.${randomBytes(24).toString("hex")}`;
    return {
      url: this.urlOf(`${path}?key=${token}`),
      link: { digest: digestOf(token), until: this.ctx.now() + lifetime, stamp },
    };
  }

  #accountOf(token: string): Promise<Account | undefined> {
    return this.accounts.get(Buffer.from(token.split(".")[0] ?? "", "base64url").toString());
  }

  #isLive(link: StoredLink | undefined, { stamp }: Account): boolean {
    return link?.stamp === stamp && link.until > this.ctx.now();
  }

  #maySend(key: string): boolean {
    const sent = (this.#linksSent.get(key) ?? 0) + 1;
    this.#linksSent.set(key, sent);
    return sent <= this.ctx.config.perHour;
  }

  #who(name: string): { game: string; name: string } {
    return { game: this.ctx.game.name, name };
  }

  #send(to: string, subject: Text, body: Text, lifetime: number): Promise<void> {
    return this.queue.add({ to, subject: plain(subject), text: plain(body) }, lifetime);
  }
}
