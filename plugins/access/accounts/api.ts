import { defineEvent, defineService, defineVeto, type Text } from "runo";
import type { Character } from "runo/characters";
import type { PlayerConn } from "runo/commands";
import type { Account, AuditEntry, Deed, LinkedKey, Terms } from "./types.ts";

export type { Account, AuditEntry, Deed, LinkedKey, Sanction, Terms } from "./types.ts";
export { readTerms } from "./terms.ts";
export { accountViews } from "./views.ts";

export interface Credentials {
  /** Any of the account's characters. */
  name: string;
  password: string;
  /** From the authenticator app, or a recovery code. */
  code?: string | undefined;
  address: string;
}

/** Why a login failed, with words to show for it. */
export interface Refusal {
  /** `code-needed`, `banned` and `password-temporary` are given only for the right password. */
  refused: "wrong" | "code-needed" | "throttled" | "busy" | "banned" | "password-temporary";
  message: Text;
}

/** Which accounts to list. They come in the order of their ids. */
export interface AccountQuery {
  /** Part of any character's name, in any letter case. */
  search?: string | undefined;
  /** Has been granted this very role. */
  role?: string | undefined;
  sanction?: "ban" | "mute" | undefined;
  /** The `next` of the page before. */
  after?: string | undefined;
  /** The default is 50. */
  limit?: number | undefined;
}

/** Which audit entries to list. They come newest first. */
export interface AuditQuery {
  /** Only what was done to or by this account, named by any of its characters, or to this other target. */
  about?: string | undefined;
  /** The `next` of the page before. */
  after?: string | undefined;
  /** The default is 50. */
  limit?: number | undefined;
}

export interface Page<T> {
  items: T[];
  /** Undefined on the last page. */
  next: string | undefined;
}

/** A question that a player answers while making a character. */
export interface CreationStep {
  /** Unique among steps. The answer goes by this name. */
  name: string;
  /** `text` is shown once, before the prompt. Undefined skips the step. */
  ask(earlier: Readonly<Record<string, string>>): { text?: Text; prompt: Text } | undefined;
  /** Turns a typed line into the answer to keep, or says why it will not do. */
  parse(
    line: string,
    earlier: Readonly<Record<string, string>>,
  ): { value: string } | { error: Text };
  /** Runs once, when the character first arrives, and before `Attached`. Edit a part here. */
  apply(character: Character, answer: string): void;
}

/**
 * `name` is any character of the account, in any letter case. The methods that change an account
 * check no permission, write to the audit trail in the name of `by`, and take effect at once in every
 * process. They reject with a `RunoError` that says what was wrong with the request.
 */
export interface Accounts {
  /** Checks a login for the web. It counts towards the same limits as one in the game. */
  authenticate(credentials: Credentials): Promise<{ account: Account } | Refusal>;
  get(name: string): Promise<Account | undefined>;
  list(query?: AccountQuery): Promise<Page<Account>>;
  /** A password that logs in to the game once, with no second factor. It replaces any earlier one. */
  issueOneTimePassword(name: string): Promise<{ password: string; until: number }>;

  /** The roles that can be granted. */
  readonly roles: readonly string[];
  grant(name: string, role: string, by: string): Promise<Account>;
  revoke(name: string, role: string, by: string): Promise<Account>;
  /** Signs the account out, and gives a temporary password that must be replaced at the next login. */
  resetPassword(name: string, by: string): Promise<string>;
  /** For a player who has lost both the authenticator and the recovery codes. */
  resetTwoFactor(name: string, by: string): Promise<Account>;

  /** Signs out this one character. */
  kick(name: string, terms: Omit<Terms, "duration">): Promise<void>;
  ban(name: string, terms: Terms): Promise<Account>;
  unban(name: string, by: string): Promise<Account>;
  mute(name: string, terms: Terms): Promise<Account>;
  unmute(name: string, by: string): Promise<Account>;
  audit(query?: AuditQuery): Promise<Page<AuditEntry>>;

  /** Adds a question to the making of every character. Steps come in the plugins' start order. */
  addCreationStep(step: CreationStep): void;
}

export const Accounts = defineService<Accounts>("accounts/Accounts");

/**
 * Renames and deletes characters, online or not, in any process. It checks no permission, writes to
 * the audit trail in the name of `by`, and rejects with a `RunoError` that says what was wrong.
 */
export interface AccountCharacters {
  /** Signs the character out and renames it, by the rules for new names. Resolves to the name as it is spelt. */
  rename(name: string, newName: string, by: string): Promise<string>;
  /** Signs the character out and deletes it for good. An account goes with its last character. */
  delete(name: string, by: string): Promise<void>;
}

export const AccountCharacters = defineService<AccountCharacters>("accounts/AccountCharacters");

/** The keys that log in to an account with no password and no code. A new password unlinks them all. */
export interface AccountKeys {
  /** Undefined if the character has no account. */
  list(name: string): Promise<readonly LinkedKey[] | undefined>;
  /** Asks the player for the password and any second factor, and then links the key. */
  link(conn: PlayerConn, key: Omit<LinkedKey, "linkedAt">): void;
  unlink(name: string, fingerprint: string): Promise<void>;
}

export const AccountKeys = defineService<AccountKeys>("accounts/AccountKeys");

/** The account as it now is, or the words that say why nothing was changed. */
export type Outcome<More = unknown> = ({ account: Account } & More) | { refusal: Text };

/**
 * What players do to their own accounts from outside the game, by the game's own rules. Check first who
 * is asking, as with `Accounts.authenticate`. A change is refused if the account's `stamp` has moved on.
 */
export interface SelfService {
  /** The first creation step that `typed` does not answer well, by the steps' names. Undefined when none is left. */
  nextQuestion(
    typed: Readonly<Record<string, string>>,
  ): { step: string; text: Text; prompt: Text; error?: Text } | undefined;
  /** Why this address may not make an account now, if it may not. */
  refuseRegistration(address: string): Text | undefined;
  register(request: {
    name: string;
    password: string;
    address: string;
    typed: Readonly<Record<string, string>>;
  }): Promise<Outcome>;
  /** Why a new password will not do, if it will not. */
  refusePassword(account: Account, password: string): Promise<Text | undefined>;
  /** Also signs the account's characters out. The second factor stays. */
  setPassword(account: Account, password: string): Promise<Outcome>;
  /** Spends a two-factor or recovery code, under the limits on logins. Resolves to why it failed, if it did. */
  checkCode(account: Account, code: string, address: string): Promise<Text | undefined>;
  /** A key for an authenticator app, and its `otpauth:` address. `key` repeats one that was offered before. */
  offerKey(account: Account, key?: string): Promise<{ key: string; uri: string }>;
  enableTwoFactor(
    account: Account,
    key: string,
    code: string,
  ): Promise<Outcome<{ recoveryCodes: string[] }>>;
  disableTwoFactor(account: Account): Promise<Outcome>;
  /** Why the player may not delete their characters, if they may not. */
  refuseDeletion(account: Account): Text | undefined;
}

export const SelfService = defineService<SelfService>("accounts/SelfService");

/** An account's names, roles, sanctions or `stamp` have changed, in any process. */
export const AccountChanged = defineEvent<Account>("accounts/changed");

/** Emit it to write to the audit trail. */
export const StaffActed = defineEvent<Deed>("accounts/staff-acted");

/** A guess at a password or a code. */
export interface Attempt {
  address: string;
  /** The account's id, if the name has one. */
  account: string | undefined;
  /** Whether the account's last login came from this address. */
  familiar: boolean;
}

/** Refuses an attempt before its secret is looked at. `LoginChecked` follows each one that is allowed. */
export const MayLogIn = defineVeto<Attempt, Text>("accounts/may-log-in");

/** An attempt has been judged. `halfway` is the right password of an account that needs a code too. */
export const LoginChecked = defineEvent<Attempt & { outcome: "right" | "halfway" | "wrong" }>(
  "accounts/login-checked",
);

/** Refuses a new account. It is asked when the name is chosen, and again just before the account is made. */
export const MayRegister = defineVeto<{ address: string }, Text>("accounts/may-register");

/** An account has been made. */
export const Registered = defineEvent<{ account: string; address: string }>("accounts/registered");

/** Staff gave `ban` or `unban` an IP address in place of a name. A plugin that bans addresses returns a sentence that says how. */
export const AddressGiven = defineVeto<"ban" | "unban">("accounts/address-given");
