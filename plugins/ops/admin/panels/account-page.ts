import type { Account, Accounts } from "runo/accounts";
import { html, type Html } from "runo/web";
import { badge, section, when, type PanelVisit } from "../api.ts";
import { auditTable } from "./audit.ts";
import { termsFields, withWarning } from "./forms.ts";

export const badgesOf = ({ roles, twoFactor, ban, mute }: Account): Html[] => [
  ...roles.map((role) => badge(role)),
  ...(twoFactor ? [badge("two-factor", "good")] : []),
  ...(mute ? [badge("muted", "warn")] : []),
  ...(ban ? [badge("banned", "bad")] : []),
];

function sanctionOf(kind: "ban" | "mute", account: Account, visit: PanelVisit): Html {
  const { name, [kind]: sanction } = account;
  const title = kind === "ban" ? "Ban" : "Mute";
  if (!sanction) {
    const fields = [...termsFields("Until lifted"), html`<button class="danger">${title}</button>`];
    return section(title, visit.form(kind, { name }, fields));
  }
  const { by, at, until, reason } = sanction;
  return section(
    title,
    html`<p>
        By ${by}, from ${when(at)} until ${until === undefined ? "it is lifted" : when(until)}.
        ${reason && html`<q>${reason}</q>`}
      </p>
      ${visit.button(`un${kind}`, { name }, `Lift the ${kind}`)}`,
  );
}

/** One account, and all that can be done to it. */
export async function accountPage(accounts: Accounts, typed: string, visit: PanelVisit) {
  const back = html`<p><a href="/admin/accounts">All accounts</a></p>`;
  const account = await accounts.get(typed);
  if (!account)
    return html`${back}
      <p class="empty">No account has a character named ${typed}.</p>`;

  const { name, characters, createdAt, lastLogin, twoFactor } = account;
  const roles = accounts.roles.map((role) =>
    account.roles.includes(role)
      ? visit.button("revoke", { name, role }, `Revoke ${role}`)
      : visit.button("grant", { name, role }, `Grant ${role}`),
  );
  const resets = [
    visit.button("reset-password", { name }, "Reset the password"),
    twoFactor && visit.button("reset-twofactor", { name }, "Remove the second factor"),
  ];
  const trail = await accounts.audit({ about: name, limit: 10 });
  return html`${back}
  ${section(
    name,
    html`<p>${badgesOf(account)}</p>
      <p>
        Plays ${characters.join(", ")}. Made ${when(createdAt)}.
        ${lastLogin && html`Last logged in ${when(lastLogin.at)} from ${lastLogin.address}.`}
      </p>
      <div class="row">${roles}</div>
      ${withWarning("Locked out?", "Make sure that it is the owner who asks.", resets)}`,
  )}
  ${sanctionOf("mute", account, visit)} ${sanctionOf("ban", account, visit)}
  ${section("Latest in the audit trail", auditTable(trail.items))}`;
}
