import { inject, PluginContext, RunoError, singleton, type Context } from "runo";
import { playerId } from "runo/characters";
import { Storage, type Collection } from "runo/storage";
import { AccountChanged, type AccountQuery, type Page } from "./api.ts";
import { pageOf } from "./paging.ts";
import type { SecondFactor } from "./second-factor.ts";
import type { Account, LinkedKey, Sanction } from "./types.ts";

/** The answers to the creation steps, by step. */
export type Answers = Record<string, string>;

/** An account as it is stored, secrets and all. */
export interface AccountRecord {
  id: string;
  characters: string[];
  roles: string[];
  createdAt: number;
  stamp: number;
  hash: string;
  /** The password is one that staff handed out. */
  temporary?: boolean | undefined;
  secondFactor?: SecondFactor | undefined;
  oneTime?: { digest: string; until: number } | undefined;
  keys?: LinkedKey[] | undefined;
  ban?: Sanction | undefined;
  mute?: Sanction | undefined;
}

/**
 * Who holds a name. An account lives inside the claim to its first name, so that one atomic write
 * both settles a race for the name and makes the account. All else can be made again from claims.
 */
export interface Claim {
  name: string;
  owner: string;
  answers: Answers;
  account?: AccountRecord;
  /**
   * The stamp of the account that last gave the name up. The next has a higher one, so that no login
   * or cookie from before passes for it. While nobody holds the name, `owner` is empty.
   */
  formerStamp?: number | undefined;
  /** Until then a renaming or a deletion is about to rewrite this claim, and nothing else may. */
  busyUntil?: number | undefined;
}

/** A character's name with its account. */
export interface Holder extends Claim {
  account: AccountRecord;
}

/** Longer than any name, and well inside what storage takes as a key. */
const POSSIBLE_KEY = /^[\p{L}\p{M}\p{N}\p{P}\p{S} ]{1,100}$/u;

/** After this long, a renaming or a deletion that has not been committed is taken to have failed. */
const BUSY_MS = 30_000;

const busy = (name: string) =>
  new RunoError({
    code: "ACCOUNT_BUSY",
    cause: `a character of ${name}'s account is being renamed or deleted.`,
    remedy: "Try again in a moment.",
  });

const vacancy = (name: string, formerStamp?: number): Claim => ({
  name,
  owner: "",
  answers: {},
  formerStamp,
});

export const inForce = (sanction: Sanction | undefined, now: number): Sanction | undefined =>
  sanction && (sanction.until ?? Infinity) > now ? sanction : undefined;

export const hasKey = (account: AccountRecord | undefined, fingerprint: string): boolean =>
  account?.keys?.some((key) => key.fingerprint === fingerprint) ?? false;

/** The stored accounts. */
@singleton()
export class AccountStore {
  readonly #claims: Collection<Claim>;
  readonly #logins: Collection<NonNullable<Account["lastLogin"]>>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Storage) storage: Storage,
  ) {
    this.#claims = storage.collection("names");
    this.#logins = storage.collection("logins");
  }

  async find(name: string): Promise<Holder | undefined> {
    const id = playerId(name.trim().normalize("NFKC"));
    const claim = POSSIBLE_KEY.test(id) ? await this.#claims.get(id) : undefined;
    const account =
      claim?.owner && (claim.account ?? (await this.#claims.get(claim.owner))?.account);
    return claim && account ? { ...claim, account } : undefined;
  }

  async require(name: string): Promise<Holder> {
    const holder = await this.find(name);
    if (holder) return holder;
    throw new RunoError({
      code: "ACCOUNT_UNKNOWN",
      cause: `no account has a character named "${name}".`,
    });
  }

  /** False if someone holds the name. */
  async claim(claim: Claim): Promise<boolean> {
    const id = playerId(claim.name);
    const { formerStamp } = (await this.#claims.get(id)) ?? {};
    const above = ({ stamp }: AccountRecord) => ({
      stamp: Math.max(stamp, (formerStamp ?? 0) + 1),
    });
    if (formerStamp && !claim.account) await this.update(claim.owner, above);
    const account = claim.account && { ...claim.account, ...above(claim.account) };
    const won = await this.#claims.update(id, (held) =>
      this.#isFree(held) && held?.formerStamp === formerStamp
        ? { ...claim, ...(account && { account }), formerStamp }
        : undefined,
    );
    return won !== undefined;
  }

  async release(name: string): Promise<void> {
    await this.#claims.update(playerId(name), (held) => vacancy(name, held?.formerStamp));
  }

  /** Keeps a free name for a character that is being renamed. Resolves to its former stamp. */
  async reserve(name: string): Promise<number> {
    const reserved = await this.#claims.update(playerId(name), (held) =>
      this.#isFree(held)
        ? { ...vacancy(name, held?.formerStamp), busyUntil: this.ctx.now() + BUSY_MS }
        : undefined,
    );
    if (reserved) return reserved.formerStamp ?? 0;
    throw new RunoError({ code: "NAME_TAKEN", cause: `the name ${name} is taken.` });
  }

  /** Stops all changes to an account until `rehome`, so that none is lost under it. */
  async freeze(id: string): Promise<AccountRecord> {
    const frozen = await this.#claims.update(id, (claim) =>
      claim?.account && !this.#isBusy(claim)
        ? { ...claim, busyUntil: this.ctx.now() + BUSY_MS }
        : undefined,
    );
    if (frozen?.account) return frozen.account;
    throw busy(id);
  }

  /** Frees a name, which an account with this stamp held. */
  vacate(name: string, stamp: number): void {
    this.#claims.put(playerId(name), vacancy(name, stamp));
  }

  /** Writes a frozen account anew, with all its claims, under its id as that is now. With no `account` it is gone. */
  rehome(
    formerId: string,
    account: AccountRecord | undefined,
    claims: readonly Claim[],
    lastLogin: Account["lastLogin"],
  ): void {
    this.#logins.delete(formerId);
    if (!account) return;
    if (lastLogin) this.#logins.put(account.id, lastLogin);
    for (const { name, answers, formerStamp } of claims) {
      const id = playerId(name);
      const claim = { name, owner: account.id, answers, formerStamp };
      this.#claims.put(id, id === account.id ? { ...claim, account } : claim);
    }
  }

  #isBusy({ busyUntil = 0 }: Claim): boolean {
    return busyUntil > this.ctx.now();
  }

  #isFree(claim: Claim | undefined): boolean {
    return !claim || (!claim.owner && !this.#isBusy(claim));
  }

  /** Changes an account atomically. `change` gives the fields to replace, or undefined to leave it. */
  async update(
    id: string,
    change: (account: AccountRecord) => Partial<AccountRecord> | undefined,
  ): Promise<AccountRecord | undefined> {
    const written = await this.#claims.update(id, (claim) => {
      if (claim && this.#isBusy(claim)) throw busy(claim.name);
      const fields = claim?.account && change(claim.account);
      // Whoever knew the old password may have linked a key. A mere rehash leaves the stamp alone.
      if (fields?.hash && fields.stamp) fields.keys = undefined;
      return claim?.account && fields && { ...claim, account: { ...claim.account, ...fields } };
    });
    return written?.account;
  }

  /** Like `update`, and tells every process. */
  async announce(...update: Parameters<AccountStore["update"]>): Promise<Account | undefined> {
    const record = await this.update(...update);
    const account = record && (await this.describe(record));
    if (account) this.ctx.broadcast(AccountChanged, account);
    return account;
  }

  lastLogin(id: string): Promise<Account["lastLogin"]> {
    return this.#logins.get(id);
  }

  noteLogin(id: string, address: string): void {
    this.#logins.put(id, { at: this.ctx.now(), address }, { lazy: true });
  }

  async describe(record: AccountRecord): Promise<Account> {
    const { id, characters, roles, createdAt, stamp } = record;
    return {
      id,
      name: characters[0] ?? id,
      characters,
      roles,
      createdAt,
      stamp,
      lastLogin: await this.lastLogin(id),
      twoFactor: record.secondFactor !== undefined,
      ban: inForce(record.ban, this.ctx.now()),
      mute: inForce(record.mute, this.ctx.now()),
    };
  }

  async list(query: AccountQuery): Promise<Page<Account>> {
    const { role, sanction } = query;
    const search = playerId(query.search?.trim() ?? "");
    const wanted = (account: AccountRecord) =>
      account.characters.some((name) => playerId(name).includes(search)) &&
      (!role || role === "player" || account.roles.includes(role)) &&
      (!sanction || inForce(account[sanction], this.ctx.now()));
    const { items, next } = await pageOf(this.#claims, query, ({ account }) =>
      account && wanted(account) ? account : undefined,
    );
    return { items: await Promise.all(items.map((record) => this.describe(record))), next };
  }
}
