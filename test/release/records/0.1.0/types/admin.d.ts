import type * as $accounts from "runo/accounts";
import type * as $admin from "runo/admin";
import type * as $runo from "runo";
import type * as $web from "runo/web";
export declare const badge: (words: string, tone?: "plain" | "good" | "warn" | "bad") => $web.Html;
export declare function dataTable(headings: readonly string[], rows: readonly (readonly $web.HtmlValue[])[], empty: string): $web.Html;
export declare function field(label: string, name: string, options?: FieldOptions): $web.Html;
export declare function more(query: URLSearchParams, next: string | undefined): $web.Html;
export declare const section: (heading: string, content: $web.HtmlValue) => $web.Html;
export declare function when(at: number): $web.Html;
export interface PanelVisit {
    readonly account: $accounts.Account;
    readonly query: URLSearchParams;
    form(action: string, hidden: Hidden, content: $web.HtmlValue): $web.Html;
    button(action: string, hidden: Hidden, label: string, about?: string): $web.Html;
}
export interface Submission {
    readonly account: $accounts.Account;
    readonly address: string;
    field(name: string): string;
    audit(action: string, target: string, detail?: string): void;
}
export type Answer = string | {
    pending: string;
    outcome: Promise<string>;
};
export type PanelAction = (submission: $admin.Submission) => $admin.Answer | Promise<$admin.Answer>;
export interface Panel {
    name: string;
    title: string;
    group?: string;
    render(visit: $admin.PanelVisit): $web.Html | Promise<$web.Html>;
    actions?: Readonly<Record<string, $admin.PanelAction>>;
    data?(query: URLSearchParams): unknown;
}
export interface Admin {
    addPanel(panel: $admin.Panel): () => void;
}
export declare const Admin: $runo.Service<$admin.Admin>;
interface FieldOptions {
    value?: string | null;
    hint?: string;
    required?: boolean;
    choices?: Readonly<Record<string, string>>;
}
type Hidden = Readonly<Record<string, string>>;
