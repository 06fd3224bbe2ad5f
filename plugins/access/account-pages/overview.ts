import type { Context } from "runo";
import { Characters, playerId } from "runo/characters";
import { Email } from "runo/email";
import { PlayerMail } from "runo/mail";
import { html } from "runo/web";
import { HOME, type AccountArea } from "./area.ts";

const link = (page: string, words: string) => html`<a href="${HOME}/${page}">${words}</a>`;

/** `/account` itself. */
export function addOverview(ctx: Context, area: AccountArea): void {
  const [mail, email] = [ctx.maybe(PlayerMail), ctx.maybe(Email)];

  async function characterOf(name: string) {
    const unread = (await mail?.letters(name))?.filter(({ read }) => !read).length;
    return html`<dt>${name}</dt>
      <dd class="row">
        <span>${ctx.use(Characters).online().has(playerId(name)) ? "Online" : "Offline"}</span>
        ${mail && link(`mail?as=${encodeURIComponent(name)}`, unread ? `Mail (${unread} unread)` : "Mail")}
      </dd>`;
  }

  area.add(HOME, {
    title: "Your account",
    async render({ account, form }) {
      const address = (await email?.statusOf(account))?.address;
      return html`<section class="card">
          <h2>Characters</h2>
          <dl>${await Promise.all(account.characters.map(characterOf))}</dl>
        </section>
        <section class="card">
          <h2>Logging in</h2>
          <p>${link("password", "Change your password")}</p>
          <p>${link("two-factor", "Two-factor login")} is ${account.twoFactor ? "on" : "off"}.</p>
          ${email && html`<p>${link("email", "Email")}: ${address ?? (email.isOn ? "no address" : "off in this game")}</p>`}
        </section>
        <section class="card">
          <h2>Your data</h2>
          <p class="row">
            ${link("export", "Export your data")} ${link("delete", "Delete your account")}
          </p>
        </section>
        ${form(`${HOME}/logout`, "Log out")}`;
    },
  });
}
