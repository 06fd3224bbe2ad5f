import { RunoError } from "runo";
import type { Accounts } from "runo/accounts";
import { html } from "runo/web";
import {
  dataTable,
  field,
  more,
  when,
  type Panel,
  type PanelAction,
  type Submission,
} from "../api.ts";
import { accountPage, badgesOf } from "./account-page.ts";
import { accountLink, anyOf, filters, PAGE_SIZE, termsOf } from "./forms.ts";

const SANCTIONS = { "": "Any", ban: "Banned", mute: "Muted" };

async function listPage(accounts: Accounts, query: URLSearchParams) {
  const [search, role, after] = ["search", "role", "after"].map(
    (key) => query.get(key)?.trim() || undefined,
  );
  const sanction = (["ban", "mute"] as const).find((each) => each === query.get("sanction"));
  const { items, next } = await accounts.list({ search, role, sanction, after, limit: PAGE_SIZE });
  return html`${filters(
    field("Name", "search", { value: search ?? "" }),
    field("Role", "role", { value: role ?? "", choices: anyOf(accounts.roles) }),
    field("Standing", "sanction", { value: sanction ?? "", choices: SANCTIONS }),
  )}
  ${dataTable(
    ["Account", "Other characters", "Standing", "Last login", "Made"],
    items.map((account) => [
      accountLink(account.name),
      account.characters.filter((name) => name !== account.name).join(", "),
      badgesOf(account),
      account.lastLogin &&
        html`${when(account.lastLogin.at)} <small>${account.lastLogin.address}</small>`,
      when(account.createdAt),
    ]),
    "No account matches.",
  )}
  ${more(query, next)}`;
}

function actionsOf(accounts: Accounts): Record<string, PanelAction> {
  /** Any of these would end the admin's login, perhaps with no admin left to undo it. */
  async function spareSelf(form: Submission, what: string): Promise<void> {
    if ((await accounts.get(form.field("name")))?.id !== form.account.id) return;
    const cause = `you cannot ${what} your own account.`;
    throw new RunoError({ code: "ACCOUNT_OWN", cause, remedy: "Use runo ctl for that." });
  }

  const impose =
    (kind: "ban" | "mute", outcome: string): PanelAction =>
    async (form) => {
      if (kind === "ban") await spareSelf(form, "ban");
      const { name } = await accounts[kind](form.field("name"), termsOf(form));
      return `${name} is ${outcome}.`;
    };
  const lift =
    (kind: "ban" | "mute"): PanelAction =>
    async (form) => {
      const { name } = await accounts[`un${kind}`](form.field("name"), form.account.name);
      return `The ${kind} on ${name} is lifted.`;
    };

  return {
    ban: impose("ban", "banned"),
    mute: impose("mute", "muted"),
    unban: lift("ban"),
    unmute: lift("mute"),
    async grant(form) {
      const role = form.field("role");
      const { name } = await accounts.grant(form.field("name"), role, form.account.name);
      return `${name} has the role ${role}.`;
    },
    async revoke(form) {
      const role = form.field("role");
      if (role.toLowerCase() === "admin") await spareSelf(form, "take the role admin from");
      const { name } = await accounts.revoke(form.field("name"), role, form.account.name);
      return `${name} no longer has the role ${role}.`;
    },
    async "reset-password"(form) {
      await spareSelf(form, "reset the password of");
      const password = await accounts.resetPassword(form.field("name"), form.account.name);
      return `The temporary password, which is shown only this once, is ${password}`;
    },
    async "reset-twofactor"(form) {
      await spareSelf(form, "remove the second factor of");
      const { name } = await accounts.resetTwoFactor(form.field("name"), form.account.name);
      return `${name} can log in with the password alone.`;
    },
  };
}

export const accountsPanel = (accounts: Accounts): Panel => ({
  name: "accounts",
  title: "Accounts",
  group: "People",
  render(visit) {
    const name = visit.query.get("name");
    return name === null ? listPage(accounts, visit.query) : accountPage(accounts, name, visit);
  },
  actions: actionsOf(accounts),
});
