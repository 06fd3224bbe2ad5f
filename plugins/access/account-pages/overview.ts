import { plain, type Context } from "runo";
import { Characters, playerId } from "runo/characters";
import { Email } from "runo/email";
import { PlayerMail } from "runo/mail";
import { html } from "runo/web";
import { HOME, type AccountArea } from "./area.ts";
import { heading, link } from "./forms.ts";

/** `/account` itself. */
export function addOverview(ctx: Context, area: AccountArea): void {
  const { views } = area;
  const [mail, email] = [ctx.maybe(PlayerMail), ctx.maybe(Email)];

  async function characterOf(name: string) {
    const unread = (await mail?.letters(name))?.filter(({ read }) => !read).length ?? 0;
    const isOnline = ctx.use(Characters).online().has(playerId(name));
    return html`<dt>${name}</dt>
      <dd class="row">
        <span>${plain(views.presence(isOnline))}</span>
        ${mail && link(`${HOME}/mail?as=${encodeURIComponent(name)}`, views.mailLink(unread))}
      </dd>`;
  }

  area.add(HOME, {
    title: views.overviewTitle,
    async render({ account, form }) {
      const address = (await email?.statusOf(account))?.address;
      return html`<section class="card">
          ${heading(views.charactersHeading())}
          <dl>${await Promise.all(account.characters.map(characterOf))}</dl>
        </section>
        <section class="card">
          ${heading(views.loggingInHeading())}
          <p>${link(`${HOME}/password`, views.passwordTitle())}</p>
          <p>${link(`${HOME}/two-factor`, views.twoFactorLink(account.twoFactor))}</p>
          ${email && html`<p>${link(`${HOME}/email`, views.emailLink(address, email.isOn))}</p>`}
        </section>
        <section class="card">
          ${heading(views.dataHeading())}
          <p class="row">
            ${link(`${HOME}/export`, views.exportTitle())}
            ${link(`${HOME}/delete`, views.deleteTitle())}
          </p>
        </section>
        ${form(`${HOME}/logout`, views.logOut())}`;
    },
  });
}
