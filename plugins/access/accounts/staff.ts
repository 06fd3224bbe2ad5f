import {
  describeDuration,
  didYouMean,
  inject,
  oneLine,
  plain,
  PluginContext,
  RunoError,
  singleton,
} from "runo";
import { Characters, playerId } from "runo/characters";
import { Views } from "runo/sessions";
import { StaffActed } from "./api.ts";
import { PasswordHasher } from "./hasher.ts";
import { newAccount } from "./registration.ts";
import { newSecret } from "./secrets.ts";
import type { AccountsContext } from "./settings.ts";
import { AccountStore, inForce, type AccountRecord } from "./store.ts";
import type { Account, Deed, Terms } from "./types.ts";
import { accountViews } from "./views.ts";

const LONGEST_SANCTION_MS = 100 * 365 * 86_400_000;

type Kind = "ban" | "mute";

/** What staff can do to accounts. */
@singleton()
export class StaffActions {
  /** The roles that can be granted. */
  readonly roles: readonly string[];
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: AccountsContext,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(PasswordHasher) private readonly hasher: PasswordHasher,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.roles = [...new Set(["builder", "admin", ...ctx.config.roles])].filter(
      (role) => role !== "player",
    );
    this.#views = views.of(accountViews);
  }

  async impose(kind: Kind, target: string, { by, reason = "", duration }: Terms): Promise<Account> {
    if (duration !== undefined && !(duration > 0 && duration <= LONGEST_SANCTION_MS)) {
      const cause = `a ${kind} lasts more than no time and at most 100 years, or has no end.`;
      throw new RunoError({ code: "DURATION_INVALID", cause });
    }
    const at = this.ctx.now();
    const sanction = { by, reason: oneLine(reason), at, until: duration && at + duration };
    const length = duration ? `for ${describeDuration(duration)}` : "until lifted";
    const detail = reason ? `${length}: ${reason}` : length;
    return this.#act({ by, action: kind, target, detail }, ({ stamp }) =>
      kind === "ban" ? { ban: sanction, stamp: stamp + 1 } : { mute: sanction },
    );
  }

  lift(kind: Kind, target: string, by: string): Promise<Account> {
    return this.#act({ by, action: `un${kind}`, target, detail: "" }, (before) =>
      inForce(before[kind], this.ctx.now()) ? { [kind]: undefined } : `is under no ${kind}`,
    );
  }

  async grant(target: string, typed: string, by: string): Promise<Account> {
    const role = typed.toLowerCase();
    if (!this.roles.includes(role)) {
      throw new RunoError({
        code: "ROLE_UNKNOWN",
        cause: `there is no role "${typed}" to grant.`,
        remedy: didYouMean(role, this.roles) ?? `The roles are ${this.roles.join(", ")}.`,
      });
    }
    // Granting twice is no failure, so that a set-up script can run again.
    const { account } = await this.store.require(target);
    if (account.roles.includes(role)) return this.store.describe(account);
    return this.#act({ by, action: "grant", target, detail: role }, (before) => ({
      roles: [...new Set([...before.roles, role])],
      stamp: before.stamp + 1,
    }));
  }

  revoke(target: string, typed: string, by: string): Promise<Account> {
    const role = typed.toLowerCase();
    return this.#act({ by, action: "revoke", target, detail: role }, (before) =>
      before.roles.includes(role)
        ? { roles: before.roles.filter((each) => each !== role), stamp: before.stamp + 1 }
        : `has not been granted the role "${typed}"`,
    );
  }

  async resetPassword(target: string, by: string): Promise<string> {
    const password = newSecret();
    const hash = await this.hasher.hash(password);
    await this.#adopt(target, hash);
    const deed = { by, action: "reset-password", target, detail: "" };
    const account = await this.#act(deed, ({ stamp }) => ({
      hash,
      temporary: true,
      oneTime: undefined,
      stamp: stamp + 1,
    }));
    for (const name of account.characters)
      this.characters.signOut(playerId(name), plain(this.#views.passwordWasReset()));
    return password;
  }

  resetTwoFactor(target: string, by: string): Promise<Account> {
    return this.#act(
      { by, action: "reset-twofactor", target, detail: "" },
      ({ secondFactor, stamp }) =>
        secondFactor ? { secondFactor: undefined, stamp: stamp + 1 } : "has no second factor",
    );
  }

  kick(name: string, { by, reason = "" }: Omit<Terms, "duration">): Promise<void> {
    const online = this.characters.online().get(playerId(name));
    if (!online) {
      const cause = `nobody named "${name}" is online.`;
      return Promise.reject(new RunoError({ code: "PLAYER_OFFLINE", cause }));
    }
    this.ctx.emit(StaffActed, { by, action: "kick", target: online.name, detail: reason });
    this.characters.signOut(online.id, plain(this.#views.kicked(oneLine(reason))));
    return Promise.resolve();
  }

  /** Changes an account, on the record. `change` gives a text if there is nothing to do. */
  async #act(
    deed: Deed,
    change: (account: AccountRecord) => Partial<AccountRecord> | string,
  ): Promise<Account> {
    const { name, owner } = await this.store.require(deed.target);
    let needless = "";
    const account = await this.store.announce(owner, (record) => {
      const fields = change(record);
      if (typeof fields !== "string") return fields;
      needless = fields;
      return undefined;
    });
    if (!account) throw new RunoError({ code: "ACCOUNT_UNCHANGED", cause: `${name} ${needless}.` });
    this.ctx.emit(StaffActed, { ...deed, target: name });
    return account;
  }

  /** Gives an account to a character that some other plugin made. */
  async #adopt(typed: string, hash: string): Promise<void> {
    const name = /^\P{C}{1,100}$/u.test(typed) && (await this.characters.lookUp(typed));
    if (!name) return;
    const account = newAccount(name, hash, this.ctx.now());
    await this.store.claim({ name, owner: account.id, answers: {}, account });
  }
}
