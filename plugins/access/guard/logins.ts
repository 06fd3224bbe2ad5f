import { LoginChecked, MayLogIn, MayRegister, Registered, type Attempt } from "runo/accounts";
import { AddressUnbanned } from "./api.ts";
import { AUTOMATIC } from "./bans.ts";
import { remember, Tally } from "./counters.ts";
import type { Post } from "./post.ts";
import { HOUR, MINUTE } from "./settings.ts";

const FIRST_WAIT_MS = 1000;
const FORGIVEN_AFTER_MS = 24 * HOUR;

/** The address that last logged in has a streak of its own, so strangers cannot lock its player out. */
const streakOf = ({ account, familiar }: Attempt) =>
  account && `${account} ${familiar ? "home" : "away"}`;

/** Limits guesses at passwords and codes, and new accounts. */
export function guardLogins(post: Post): void {
  const { ctx, views, bans } = post;
  const { loginsPerMinute, banAt, slowAfter, slowAtMost, accountsPerHour } = ctx.config;
  const guesses = new Tally(ctx, "guesses", loginsPerMinute, MINUTE);
  const knocks = new Tally(ctx, "knocks", banAt, MINUTE);
  const registrations = new Tally(ctx, "registrations", accountsPerHour, HOUR);
  const streaks = ctx.state("streaks", () => new Map<string, { failures: number; at: number }>());

  function accountWait(attempt: Attempt): number {
    const streak = streaks.get(streakOf(attempt) ?? "");
    if (!streak || streak.failures < slowAfter) return 0;
    const pause = Math.min(FIRST_WAIT_MS * 2 ** (streak.failures - slowAfter), slowAtMost);
    return streak.at + pause - ctx.now();
  }

  /** Counts a failed or throttled attempt towards a ban. */
  function knock(network: string | undefined): void {
    if (network === undefined || bans.on(network)) return;
    knocks.add(network);
    if (knocks.wait(network) === 0) return;
    bans.impose(network, { by: AUTOMATIC, reason: "too many login attempts" });
    ctx.log.warn(
      { address: network },
      `banned ${network} after ${banAt} login attempts in a minute; "runo ctl unban-address ${network}" lifts it`,
    );
  }

  ctx.veto(MayLogIn, (attempt) => {
    const { address } = attempt;
    const network = post.counted(address);
    const slowed = accountWait(attempt);
    const refusal =
      post.screen(address, (counted) => {
        const wait = guesses.wait(counted);
        return wait > 0 ? post.refuse("loginsPerMinute", address, views.slowDown(wait)) : undefined;
      }) ?? (slowed > 0 ? post.refuse("slowAfter", address, views.slowDown(slowed)) : undefined);
    if (refusal !== undefined) knock(network);
    // It counts until it proves right, so that guesses made side by side cannot slip past the limit.
    else if (network !== undefined) guesses.add(network);
    return refusal;
  });

  ctx.on(LoginChecked, (attempt) => {
    const network = post.counted(attempt.address);
    if (attempt.outcome === "wrong") knock(network);
    else if (network !== undefined) guesses.refund(network);

    const key = streakOf(attempt);
    // Knowing the password must not buy fresh guesses at the code.
    if (!key || attempt.outcome === "halfway") return;
    if (attempt.outcome === "right") streaks.delete(key);
    else remember(streaks, key, { failures: (streaks.get(key)?.failures ?? 0) + 1, at: ctx.now() });
  });
  ctx.every("streaks", HOUR, () => {
    for (const [key, { at }] of streaks)
      if (ctx.now() - at > FORGIVEN_AFTER_MS) streaks.delete(key);
  });
  ctx.on(AddressUnbanned, ({ address }) => {
    guesses.forget(address);
    knocks.forget(address);
  });

  ctx.veto(MayRegister, ({ address }) =>
    post.screen(address, (network) => {
      const wait = registrations.wait(network);
      if (wait === 0) return undefined;
      return post.refuse("accountsPerHour", address, views.tooManyAccounts(wait));
    }),
  );
  ctx.on(Registered, ({ address }) => {
    const network = post.counted(address);
    if (network !== undefined) registrations.add(network);
  });
}
