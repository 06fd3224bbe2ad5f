import { defineService, type Text } from "runo";
import type { Account } from "runo/accounts";

export { emailViews } from "./views.ts";

/** Where the links in emails lead. The token is in the query, as `key`. */
export const EMAIL_PATHS = { verify: "/account/verify", reset: "/account/reset" } as const;

/** An account's email settings. */
export interface EmailStatus {
  /** Verified. */
  address: string | undefined;
  /** Waiting for its link to be followed. */
  pending: string | undefined;
  /** Whether the player wants a note of new game mail. */
  notes: boolean;
}

/** Accounts' email addresses. Check first who is asking: these methods check no password. */
export interface Email {
  /** False until a server is set. Nothing is sent then. */
  readonly isOn: boolean;
  statusOf(account: Account): Promise<EmailStatus>;
  /** Sends a link to a new address, or removes the address if given "". Resolves to why not, if it was refused. */
  setAddress(account: Account, address: string): Promise<Text | undefined>;
  setNotes(account: Account, wanted: boolean): Promise<void>;
  /** Spends a link that verifies an address. False if it is unknown, used or expired. */
  verify(token: string): Promise<boolean>;
  /** Sends a reset link to each account that has verified this address. It returns at once, and tells nothing. */
  requestReset(address: string): void;
  /** The account of a reset link that is still good. The link ends when the account's `stamp` changes, as it does with the password. */
  accountToReset(token: string): Promise<Account | undefined>;
}

export const Email = defineService<Email>("email/Email");
