import type { Accounts, AuditEntry } from "runo/accounts";
import { html, type Html } from "runo/web";
import { badge, dataTable, field, more, when, type Panel } from "../api.ts";
import { filters, PAGE_SIZE } from "./forms.ts";

export const auditTable = (entries: readonly AuditEntry[]): Html =>
  dataTable(
    ["When", "Who", "Did", "To", "Detail"],
    entries.map(({ at, by, action, target, detail }) => [
      when(at),
      by,
      badge(action),
      target,
      detail,
    ]),
    "Nothing is on record.",
  );

export const auditPanel = (accounts: Accounts): Panel => ({
  name: "audit",
  title: "Audit trail",
  group: "People",
  async render({ query }) {
    const [about, after] = ["about", "after"].map((key) => query.get(key)?.trim() || undefined);
    const { items, next } = await accounts.audit({ about, after, limit: PAGE_SIZE });
    return html`${filters(field("Done by or to", "about", { value: about ?? "" }))}
    ${auditTable(items)} ${more(query, next)}`;
  },
});
