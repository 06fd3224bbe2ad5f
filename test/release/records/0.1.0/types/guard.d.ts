import type * as $accounts from "runo/accounts";
import type * as $guard from "runo/guard";
import type * as $runo from "runo";
export declare const guardViews: $runo.ViewSet<{
    banned: ({ until, reason }: $guard.AddressBan) => string;
    slowDown: (wait: number) => string;
    tooManyAccounts: (wait: number) => string;
    tooManyConnections: () => string;
    connectingTooFast: () => string;
    tooManyRequests: () => string;
}>;
export interface AddressBan {
    address: string;
    by: string;
    reason: string;
    at: number;
    until: number;
}
export interface Guard {
    bans(): $guard.AddressBan[];
    ban(address: string, terms: $accounts.Terms): Promise<$guard.AddressBan>;
    unban(address: string, by: string): Promise<void>;
}
export declare const Guard: $runo.Service<$guard.Guard>;
export declare const AddressBanned: $runo.GameEvent<$guard.AddressBan>;
export declare const AddressUnbanned: $runo.GameEvent<{
    address: string;
}>;
export declare const Limited: $runo.GameEvent<{
    rule: string;
    address: string;
}>;
