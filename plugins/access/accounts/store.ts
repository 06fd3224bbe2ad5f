import { inject, PluginContext, RunoError, singleton, type Context } from "runo";
import { playerId } from "runo/characters";
import { Storage, type Collection } from "runo/storage";
import { AccountChanged, type AccountQuery, type Page } from "./api.ts";
import { pageOf } from "./paging.ts";
import type { SecondFactor } from "./second-factor.ts";
import type { Account, Sanction } from "./types.ts";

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
}

/** A character's name with its account. */
export interface Holder extends Claim {
  account: AccountRecord;
}

/** Longer than any name, and well inside what storage takes as a key. */
const POSSIBLE_KEY = /^[\p{L}\p{M}\p{N}\p{P}\p{S} ]{1,100}$/u;

export const inForce = (sanction: Sanction | undefined, now: number): Sanction | undefined =>
  sanction && (sanction.until ?? Infinity) > now ? sanction : undefined;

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
    const account = claim && (claim.account ?? (await this.#claims.get(claim.owner))?.account);
    return account && { ...claim, account };
  }

  async require(name: string): Promise<Holder> {
    const holder = await this.find(name);
    if (holder) return holder;
    throw new RunoError({
      code: "ACCOUNT_UNKNOWN",
      cause: `no account has a character named "${name}".`,
    });
  }

  /** False if the name has been claimed before. */
  async claim(claim: Claim): Promise<boolean> {
    const won = await this.#claims.update(playerId(claim.name), (held) =>
      held ? undefined : claim,
    );
    return won !== undefined;
  }

  release(name: string): void {
    this.#claims.delete(playerId(name));
  }

  /** Changes an account atomically. `change` gives the fields to replace, or undefined to leave it. */
  async update(
    id: string,
    change: (account: AccountRecord) => Partial<AccountRecord> | undefined,
  ): Promise<AccountRecord | undefined> {
    const written = await this.#claims.update(id, (claim) => {
      const fields = claim?.account && change(claim.account);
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
