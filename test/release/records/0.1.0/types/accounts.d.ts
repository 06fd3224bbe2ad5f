import type * as $accounts from "runo/accounts";
import type * as $characters from "runo/characters";
import type * as $runo from "runo";
export declare function readTerms(words: readonly string[], by: string): $accounts.Terms;
export declare const accountViews: $runo.ViewSet<{
    greeting: (game: string) => $runo.Text;
    askName: () => string;
    askCreate: (name: string) => string;
    askNewPassword: () => string;
    askRepeat: () => string;
    askPassword: () => string;
    askCurrentPassword: () => string;
    askCode: () => string;
    yesOrNo: () => string;
    cancelled: () => string;
    goodbye: () => string;
    badName: (flaw: NameFlaw) => $runo.Span;
    reservedName: (name: string) => $runo.Span;
    nameTaken: (name: string) => $runo.Span;
    lookAlike: (name: string) => $runo.Span;
    registrationClosed: () => $runo.Span;
    weakPassword: (weakness: Weakness, shortest: number) => $runo.Text;
    passwordsDiffer: () => $runo.Span;
    passwordChanged: () => $runo.Span;
    replaceTemporary: () => $runo.Span;
    replaceInGame: () => string;
    wrong: (secret: "password" | "code" | "any") => $runo.Span;
    tooManyFailures: () => string;
    busy: () => $runo.Span;
    accountChanged: () => string;
    codeNeeded: () => string;
    recoveryCodeUsed: (left: number) => $runo.Span;
    noAccount: () => $runo.Span;
    account: (account: $accounts.Account) => $runo.Table;
    characters: (names: readonly string[], playing: string) => $runo.Text;
    characterMade: (name: string) => $runo.Span;
    tooManyCharacters: (most: number) => $runo.Span;
    notYourCharacter: (name: string) => $runo.Span;
    alreadyPlaying: (name: string) => string;
    twoFactorOn: (left: number) => $runo.Text;
    twoFactorOff: () => $runo.Text;
    enrol: (key: string, uri: string, secure: boolean) => $runo.Text;
    recoveryCodes: (codes: readonly string[]) => $runo.Text;
    rolesChanged: (roles: readonly string[]) => $runo.Span;
    banned: (ban: $accounts.Sanction) => string;
    muted: (mute: $accounts.Sanction) => $runo.Span;
    unmuted: () => $runo.Span;
    kicked: (reason: string) => string;
    passwordWasReset: () => string;
    pageAddress: (href: string) => (string | $runo.Span)[];
    pageTitle: (game: string) => string;
    pageIntro: () => string;
    pageNotSecure: () => string;
    pageLabel: (field: "name" | "password" | "code" | "submit") => string;
    pageIssued: (lasts: string) => string;
    staffFailed: (problem: $runo.Problem) => $runo.Span;
    notAPlayer: (name: string) => $runo.Span;
    staffRoles: (account: $accounts.Account) => string;
    staffKicked: (name: string) => string;
    staffSanction: (kind: "ban" | "mute", account: $accounts.Account) => string;
    staffPassword: (name: string, password: string) => $runo.Text;
    staffTwoFactor: (account: $accounts.Account) => string;
    staffAccounts: (accounts: readonly $accounts.Account[], more: boolean) => $runo.Text;
    staffAudit: (entries: readonly $accounts.AuditEntry[], more: boolean) => $runo.Text;
}>;
export interface Sanction {
    by: string;
    reason: string;
    at: number;
    until?: number | undefined;
}
export interface Account {
    id: string;
    name: string;
    characters: readonly string[];
    roles: readonly string[];
    createdAt: number;
    lastLogin: {
        at: number;
        address: string;
    } | undefined;
    twoFactor: boolean;
    ban: $accounts.Sanction | undefined;
    mute: $accounts.Sanction | undefined;
    stamp: number;
}
export interface Credentials {
    name: string;
    password: string;
    code?: string | undefined;
    address: string;
}
export interface Refusal {
    refused: "wrong" | "code-needed" | "throttled" | "busy" | "banned" | "password-temporary";
    message: $runo.Text;
}
export interface AccountQuery {
    search?: string | undefined;
    role?: string | undefined;
    sanction?: "ban" | "mute" | undefined;
    after?: string | undefined;
    limit?: number | undefined;
}
export interface AuditQuery {
    about?: string | undefined;
    after?: string | undefined;
    limit?: number | undefined;
}
export interface Page<T> {
    items: T[];
    next: string | undefined;
}
export interface Deed {
    by: string;
    action: string;
    target: string;
    detail: string;
}
export type AuditEntry = $accounts.Deed & {
    at: number;
};
export interface Terms {
    by: string;
    reason?: string | undefined;
    duration?: number | undefined;
}
export interface CreationStep {
    name: string;
    ask(earlier: Readonly<Record<string, string>>): {
        text?: $runo.Text;
        prompt: $runo.Text;
    } | undefined;
    parse(line: string, earlier: Readonly<Record<string, string>>): {
        value: string;
    } | {
        error: $runo.Text;
    };
    apply(character: $characters.Character, answer: string): void;
}
export interface Accounts {
    authenticate(credentials: $accounts.Credentials): Promise<{
        account: $accounts.Account;
    } | $accounts.Refusal>;
    get(name: string): Promise<$accounts.Account | undefined>;
    list(query?: $accounts.AccountQuery): Promise<$accounts.Page<$accounts.Account>>;
    issueOneTimePassword(name: string): Promise<{
        password: string;
        until: number;
    }>;
    readonly roles: readonly string[];
    grant(name: string, role: string, by: string): Promise<$accounts.Account>;
    revoke(name: string, role: string, by: string): Promise<$accounts.Account>;
    resetPassword(name: string, by: string): Promise<string>;
    resetTwoFactor(name: string, by: string): Promise<$accounts.Account>;
    kick(name: string, terms: Omit<$accounts.Terms, "duration">): Promise<void>;
    ban(name: string, terms: $accounts.Terms): Promise<$accounts.Account>;
    unban(name: string, by: string): Promise<$accounts.Account>;
    mute(name: string, terms: $accounts.Terms): Promise<$accounts.Account>;
    unmute(name: string, by: string): Promise<$accounts.Account>;
    audit(query?: $accounts.AuditQuery): Promise<$accounts.Page<$accounts.AuditEntry>>;
    addCreationStep(step: $accounts.CreationStep): void;
}
export declare const Accounts: $runo.Service<$accounts.Accounts>;
export declare const AccountChanged: $runo.GameEvent<$accounts.Account>;
export declare const StaffActed: $runo.GameEvent<$accounts.Deed>;
export interface Attempt {
    address: string;
    account: string | undefined;
    familiar: boolean;
}
export declare const MayLogIn: $runo.Veto<$accounts.Attempt, $runo.Text>;
export declare const LoginChecked: $runo.GameEvent<$accounts.Attempt & {
    outcome: "right" | "halfway" | "wrong";
}>;
export declare const MayRegister: $runo.Veto<{
    address: string;
}, $runo.Text>;
export declare const Registered: $runo.GameEvent<{
    account: string;
    address: string;
}>;
type NameFlaw = "length" | "letters" | "scripts";
type Weakness = "short" | "long" | "common" | "repetitive" | "sequential" | "name" | "date";
