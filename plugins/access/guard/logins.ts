import { inject, PluginContext, singleton } from "runo";
import { LoginChecked, MayLogIn, MayRegister, Registered, type Attempt } from "runo/accounts";
import { AddressUnbanned } from "./api.ts";
import { AUTOMATIC, Bans } from "./bans.ts";
import { remember, WindowCounter } from "./counters.ts";
import { Limiter } from "./limiter.ts";
import { HOUR, MINUTE, type GuardContext } from "./settings.ts";

const FIRST_WAIT_MS = 1000;
const FORGIVEN_AFTER_MS = 24 * HOUR;

/** The address that last logged in has a streak of its own, so strangers cannot lock its player out. */
const streakOf = ({ account, familiar }: Attempt) =>
  account && `${account} ${familiar ? "home" : "away"}`;

/** Limits guesses at passwords and codes, and new accounts. */
@singleton()
export class LoginLimits {
  readonly #strikes;
  readonly #streaks;

  constructor(
    @inject(PluginContext) private readonly ctx: GuardContext,
    @inject(Limiter) limiter: Limiter,
    @inject(Bans) private readonly bans: Bans,
  ) {
    const { loginsPerMinute, banAt, accountsPerHour } = ctx.config;
    const guesses = new WindowCounter(ctx, "guesses", loginsPerMinute, MINUTE);
    this.#strikes = new WindowCounter(ctx, "strikes", banAt, MINUTE);
    const registrations = new WindowCounter(ctx, "registrations", accountsPerHour, HOUR);
    this.#streaks = ctx.state("streaks", () => new Map<string, { failures: number; at: number }>());

    ctx.veto(MayLogIn, (attempt) => {
      const { address } = attempt;
      const network = limiter.counted(address);
      const slowed = this.#accountWait(attempt);
      const refusal =
        limiter.screen(address, (counted) => {
          const wait = guesses.wait(counted);
          return wait > 0
            ? limiter.refuse("loginsPerMinute", address, limiter.views.slowDown(wait))
            : undefined;
        }) ??
        (slowed > 0
          ? limiter.refuse("slowAfter", address, limiter.views.slowDown(slowed))
          : undefined);
      if (refusal !== undefined) this.#strike(network);
      // It counts until it proves right, so that guesses made side by side cannot slip past the limit.
      else if (network !== undefined) guesses.add(network);
      return refusal;
    });

    ctx.on(LoginChecked, (attempt) => {
      const network = limiter.counted(attempt.address);
      if (attempt.outcome === "wrong") this.#strike(network);
      else if (network !== undefined) guesses.refund(network);

      const key = streakOf(attempt);
      // Knowing the password must not buy fresh guesses at the code.
      if (!key || attempt.outcome === "halfway") return;
      if (attempt.outcome === "right") this.#streaks.delete(key);
      else
        remember(this.#streaks, key, {
          failures: (this.#streaks.get(key)?.failures ?? 0) + 1,
          at: ctx.now(),
        });
    });
    ctx.every("streaks", HOUR, () => {
      for (const [key, { at }] of this.#streaks)
        if (ctx.now() - at > FORGIVEN_AFTER_MS) this.#streaks.delete(key);
    });
    ctx.on(AddressUnbanned, ({ address }) => {
      guesses.forget(address);
      this.#strikes.forget(address);
    });

    ctx.veto(MayRegister, ({ address }) =>
      limiter.screen(address, (network) => {
        const wait = registrations.wait(network);
        if (wait === 0) return undefined;
        return limiter.refuse("accountsPerHour", address, limiter.views.tooManyAccounts(wait));
      }),
    );
    ctx.on(Registered, ({ address }) => {
      const network = limiter.counted(address);
      if (network !== undefined) registrations.add(network);
    });
  }

  #accountWait(attempt: Attempt): number {
    const { slowAfter, slowAtMost } = this.ctx.config;
    const streak = this.#streaks.get(streakOf(attempt) ?? "");
    if (!streak || streak.failures < slowAfter) return 0;
    const pause = Math.min(FIRST_WAIT_MS * 2 ** (streak.failures - slowAfter), slowAtMost);
    return streak.at + pause - this.ctx.now();
  }

  /** Counts a failed or throttled attempt towards a ban. */
  #strike(network: string | undefined): void {
    if (network === undefined || this.bans.on(network)) return;
    this.#strikes.add(network);
    if (this.#strikes.wait(network) === 0) return;
    this.bans.impose(network, { by: AUTOMATIC, reason: "too many login attempts" });
    this.ctx.log.warn(
      { address: network },
      `banned ${network} after ${this.ctx.config.banAt} login attempts in a minute; "runo ctl unban-address ${network}" lifts it`,
    );
  }
}
