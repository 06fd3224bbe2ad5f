import { defineService } from "runo";
import type { Account } from "runo/accounts";
import type { Html, HtmlValue } from "runo/web";

export { badge, dataTable, field, more, section, when } from "./parts.ts";

/** Values that a form sends without showing them. */
type Hidden = Readonly<Record<string, string>>;

/** An admin who is looking at a panel. */
export interface PanelVisit {
  readonly account: Account;
  readonly query: URLSearchParams;
  /** A form that posts to one of this panel's actions, and comes back to this page. */
  form(action: string, hidden: Hidden, content: HtmlValue): Html;
  /** A form that is one button. `about` tells a screen reader what it acts on. */
  button(action: string, hidden: Hidden, label: string, about?: string): Html;
}

/** A form that an admin has sent. Its origin and its token have been checked. */
export interface Submission {
  readonly account: Account;
  readonly address: string;
  /** A field, trimmed, or "" if there is none. */
  field(name: string): string;
  /** Writes to the audit trail. Services that take a `by` do that themselves. */
  audit(action: string, target: string, detail?: string): void;
}

/**
 * What to tell the admin. For work that must not be awaited, such as a reload, give `pending`
 * words: the page shows them until `outcome` settles.
 */
export type Answer = string | { pending: string; outcome: Promise<string> };

/** A `RunoError` is shown to the admin as a refusal. Any other throw is a fault of the plugin. */
export type PanelAction = (submission: Submission) => Answer | Promise<Answer>;

/** A page of the dashboard. Only admins reach any part of it. */
export interface Panel {
  /** Small letters, digits and dashes. The page is `/admin/NAME`. */
  name: string;
  title: string;
  /** The heading that the menu lists it under. The default is `Game`. */
  group?: string;
  /** Must change nothing: it answers a GET. */
  render(visit: PanelVisit): Html | Promise<Html>;
  /** By name, each at `POST /admin/NAME/ACTION`. */
  actions?: Readonly<Record<string, PanelAction>>;
  /** Served as JSON at `/admin/NAME/data`. Asking for it does not keep a login alive. */
  data?(query: URLSearchParams): unknown;
}

export interface Admin {
  /** Of two panels with one name, that of the plugin which starts later counts. The result removes it early. */
  addPanel(panel: Panel): () => void;
}

export const Admin = defineService<Admin>("admin/Admin");
