import { PasswordStrength } from "../../plugins/access/accounts/strength.ts";

/**
 * Lets all the games of a test file judge passwords on one thread. Each would otherwise start its
 * own and load the dictionaries, which takes longer than most tests.
 */
export function shareEstimator() {
  const { weaknessOf } = PasswordStrength.prototype;
  const ctx = { timer: () => ({ start() {} }), effect: (stop) => afterAll(stop) };
  const shared = new PasswordStrength(ctx);
  PasswordStrength.prototype.weaknessOf = function (...args) {
    Object.assign(ctx, { config: this.ctx.config, game: this.ctx.game });
    return weaknessOf.apply(shared, args);
  };
}
