import { defineEvent, defineService } from "runo";
import type { Terms } from "runo/accounts";
import type { AddressBan } from "./types.ts";

export type { AddressBan } from "./types.ts";
export { guardViews } from "./views.ts";

/**
 * Use it only as an optional service: a game may run with no guard. The methods that change a ban
 * check no permission, write to the audit trail in the name of `by`, and reach every process. They
 * throw a `RunoError` that says what was wrong with the request.
 */
export interface Guard {
  /** The bans in force, newest first. */
  bans(): AddressBan[];
  /** Bans an address and closes its sessions. The default duration is that of an automatic ban. */
  ban(address: string, terms: Terms): Promise<AddressBan>;
  /** Lifts a ban, and forgets the address's failed logins. */
  unban(address: string, by: string): Promise<void>;
}

export const Guard = defineService<Guard>("guard/Guard");

/** An address has been banned, in any process. */
export const AddressBanned = defineEvent<AddressBan>("guard/banned");

/** An address's ban has been lifted, in any process. */
export const AddressUnbanned = defineEvent<{ address: string }>("guard/unbanned");

/** A rule has refused or put off something in this process. `rule` is the name of its setting, or `ban`. */
export const Limited = defineEvent<{ rule: string; address: string }>("guard/limited");
