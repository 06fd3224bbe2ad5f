import { describeDuration, didYouMean, oneLine, plain, RunoError } from "runo";
import { playerId, Characters } from "runo/characters";
import { StaffActed, type Account, type Accounts, type Deed } from "./api.ts";
import type { Office } from "./dialogues.ts";
import { inForce, type AccountRecord } from "./records.ts";
import { newAccount } from "./registrar.ts";
import { newSecret } from "./secrets.ts";

const LONGEST_SANCTION_MS = 100 * 365 * 86_400_000;

type Kind = "ban" | "mute";

type Powers = Pick<
  Accounts,
  "roles" | "grant" | "revoke" | "resetPassword" | "resetTwoFactor" | "kick" | Kind | `un${Kind}`
>;

/** What staff can do to accounts. */
export function staffPowers({ ctx, views, records, hashing }: Office): Powers {
  const characters = ctx.use(Characters);
  const roles = [...new Set(["builder", "admin", ...ctx.config.roles])].filter(
    (role) => role !== "player",
  );

  /** Changes an account, on the record. `change` gives a text if there is nothing to do. */
  async function act(
    deed: Deed,
    change: (account: AccountRecord) => Partial<AccountRecord> | string,
  ): Promise<Account> {
    const { name, owner } = await records.require(deed.target);
    let needless = "";
    const account = await records.announce(owner, (record) => {
      const fields = change(record);
      if (typeof fields !== "string") return fields;
      needless = fields;
      return undefined;
    });
    if (!account) throw new RunoError({ code: "ACCOUNT_UNCHANGED", cause: `${name} ${needless}.` });
    ctx.emit(StaffActed, { ...deed, target: name });
    return account;
  }

  /** Gives an account to a character that some other plugin made. */
  async function adopt(typed: string, hash: string): Promise<void> {
    const name = /^\P{C}{1,100}$/u.test(typed) && (await characters.lookUp(typed));
    if (!name) return;
    const account = newAccount(name, hash, ctx.now());
    await records.claim({ name, owner: account.id, answers: {}, account });
  }

  const impose =
    (kind: Kind): Accounts[Kind] =>
    async (target, { by, reason = "", duration }) => {
      if (duration !== undefined && !(duration > 0 && duration <= LONGEST_SANCTION_MS)) {
        const cause = `a ${kind} lasts more than no time and at most 100 years, or has no end.`;
        throw new RunoError({ code: "DURATION_INVALID", cause });
      }
      const at = ctx.now();
      const sanction = { by, reason: oneLine(reason), at, until: duration && at + duration };
      const length = duration ? `for ${describeDuration(duration)}` : "until lifted";
      const detail = reason ? `${length}: ${reason}` : length;
      return act({ by, action: kind, target, detail }, ({ stamp }) =>
        kind === "ban" ? { ban: sanction, stamp: stamp + 1 } : { mute: sanction },
      );
    };

  const lift = (kind: Kind) => (target: string, by: string) =>
    act({ by, action: `un${kind}`, target, detail: "" }, (before) =>
      inForce(before[kind], ctx.now()) ? { [kind]: undefined } : `is under no ${kind}`,
    );

  return {
    roles,

    async grant(target, typed, by) {
      const role = typed.toLowerCase();
      if (!roles.includes(role)) {
        throw new RunoError({
          code: "ROLE_UNKNOWN",
          cause: `there is no role "${typed}" to grant.`,
          remedy: didYouMean(role, roles) ?? `The roles are ${roles.join(", ")}.`,
        });
      }
      // Granting twice is no failure, so that a set-up script can run again.
      const { account } = await records.require(target);
      if (account.roles.includes(role)) return records.describe(account);
      return act({ by, action: "grant", target, detail: role }, (before) => ({
        roles: [...new Set([...before.roles, role])],
        stamp: before.stamp + 1,
      }));
    },

    revoke(target, typed, by) {
      const role = typed.toLowerCase();
      return act({ by, action: "revoke", target, detail: role }, (before) =>
        before.roles.includes(role)
          ? { roles: before.roles.filter((each) => each !== role), stamp: before.stamp + 1 }
          : `has not been granted the role "${typed}"`,
      );
    },

    async resetPassword(target, by) {
      const password = newSecret();
      const hash = await hashing.hash(password);
      await adopt(target, hash);
      const deed = { by, action: "reset-password", target, detail: "" };
      const account = await act(deed, ({ stamp }) => ({
        hash,
        temporary: true,
        oneTime: undefined,
        stamp: stamp + 1,
      }));
      for (const name of account.characters)
        characters.signOut(playerId(name), plain(views.passwordWasReset()));
      return password;
    },

    resetTwoFactor: (target, by) =>
      act({ by, action: "reset-twofactor", target, detail: "" }, ({ secondFactor, stamp }) =>
        secondFactor ? { secondFactor: undefined, stamp: stamp + 1 } : "has no second factor",
      ),

    kick(name, { by, reason = "" }) {
      const online = characters.online().get(playerId(name));
      if (!online) {
        const cause = `nobody named "${name}" is online.`;
        return Promise.reject(new RunoError({ code: "PLAYER_OFFLINE", cause }));
      }
      ctx.emit(StaffActed, { by, action: "kick", target: online.name, detail: reason });
      characters.signOut(online.id, plain(views.kicked(oneLine(reason))));
      return Promise.resolve();
    },

    ban: impose("ban"),
    unban: lift("ban"),
    mute: impose("mute"),
    unmute: lift("mute"),
  };
}
