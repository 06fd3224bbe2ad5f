import { digestOf, newSecret } from "./secrets.ts";

const STEP_MS = 30_000;
const RECOVERY_CODES = 10;

export interface SecondFactor {
  /** The TOTP key, in base 32. */
  key: string;
  /** The time step of the last code that was used. None at or before it counts again. */
  step: number;
  /** Digests of the unused recovery codes. */
  recovery: string[];
  /** The ids that the account had before. A digest holds the id of the time when its code was made. */
  formerIds?: string[];
}

/** A new TOTP key, and the address that sets an authenticator app up with it. */
export async function newKey(
  game: string,
  name: string,
  secret?: string,
): Promise<{ key: string; uri: string }> {
  const { TOTP } = await import("otpauth");
  const totp = new TOTP({ issuer: game, label: name, ...(secret && { secret }) });
  return { key: totp.secret.base32, uri: totp.toString() };
}

/** Whether a code has the form of an authenticator's, rather than of a recovery code. */
export const isAppCode = (code: string): boolean => /^\d{6}$/.test(code.replace(/\s/g, ""));

/** The time step that a code belongs to, if it is now or one to either side. */
export async function stepOf(key: string, code: string, now: number): Promise<number | undefined> {
  if (!isAppCode(code)) return undefined;
  const token = code.replace(/\s/g, "");
  const { TOTP } = await import("otpauth");
  const drift = new TOTP({ secret: key }).validate({ token, timestamp: now, window: 1 });
  return drift === null ? undefined : Math.floor(now / STEP_MS) + drift;
}

export function newRecoveryCodes(account: string): { codes: string[]; recovery: string[] } {
  const codes = Array.from({ length: RECOVERY_CODES }, newSecret);
  return { codes, recovery: codes.map((code) => digestOf(account, code)) };
}

/** The factor of an account that leaves this id for another. */
export const movedFrom = (id: string, factor: SecondFactor): SecondFactor => ({
  ...factor,
  formerIds: [...new Set([...(factor.formerIds ?? []), id])],
});

/** The factor once a time step or a recovery code is used up. Undefined if neither is good. */
export function spend(
  factor: SecondFactor,
  step: number | undefined,
  account: string,
  code: string,
): SecondFactor | undefined {
  if (step !== undefined) return step > factor.step ? { ...factor, step } : undefined;
  const digests = [account, ...(factor.formerIds ?? [])].map((id) => digestOf(id, code));
  const recovery = factor.recovery.filter((each) => !digests.includes(each));
  return recovery.length < factor.recovery.length ? { ...factor, recovery } : undefined;
}
