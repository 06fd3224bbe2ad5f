import { plain, type Context } from "runo";
import { SelfService } from "runo/accounts";
import { html } from "runo/web";
import { HOME, type AccountArea } from "./area.ts";
import {
  codeField,
  hidden,
  link,
  mismatchIn,
  newPasswordFields,
  paragraph,
  proofFields,
} from "./forms.ts";

const PASSWORD = `${HOME}/password`;
const TWO_FACTOR = `${HOME}/two-factor`;

async function qrCodeOf(text: string): Promise<string> {
  const { default: qrcode } = await import("qrcode-generator");
  const code = qrcode(0, "M");
  code.addData(text);
  code.make();
  return code.createDataURL(4, 16);
}

/** The pages for the password and the second factor. */
export function addSecurityPages(ctx: Context, area: AccountArea): void {
  const { views } = area;
  const self = ctx.use(SelfService);

  area.add(PASSWORD, {
    title: views.passwordTitle,
    render: ({ account, form }) => [
      paragraph(views.passwordWarning()),
      form(PASSWORD, views.changePassword(), proofFields(views, account), newPasswordFields(views)),
    ],
    async submit(visit) {
      const refusal = mismatchIn(views, visit.field) ?? (await area.refuseProof(visit));
      if (refusal !== undefined) return { refusal };
      const outcome = await self.setPassword(visit.account, visit.field("new"));
      if ("refusal" in outcome) return outcome;
      return area.loggedIn(outcome.account, area.page(views.passwordChanged(), html``));
    },
  });

  area.add(TWO_FACTOR, {
    title: views.twoFactorTitle,
    async render({ account, form, field, request }) {
      const proof = proofFields(views, account);
      if (account.twoFactor)
        return [
          paragraph(views.twoFactorIsOn()),
          form(TWO_FACTOR, views.switchTwoFactor(false), proof),
        ];
      // A key from a link could be one that someone else knows.
      const { key, uri } = await self.offerKey(
        account,
        request.method === "POST" ? field("key") : "",
      );
      return html`${paragraph(views.scanCode())}
        <img class="qr" src="${await qrCodeOf(uri)}" alt="${plain(views.qrDescription())}" />
        <p>${link(uri, views.openInApp())}</p>
        <p>${plain(views.typeKey())} <code>${key}</code></p>
        ${form(TWO_FACTOR, views.switchTwoFactor(true), hidden("key", key), proof, codeField(views))}`;
    },
    async submit(visit) {
      const { account, field } = visit;
      const refusal = await area.refuseProof(visit);
      if (refusal !== undefined) return { refusal };
      if (account.twoFactor) {
        const outcome = await self.disableTwoFactor(account);
        return "refusal" in outcome
          ? outcome
          : area.loggedIn(outcome.account, area.page(views.twoFactorSwitched(false), html``));
      }
      const outcome = await self.enableTwoFactor(account, field("key"), field("code"));
      if ("refusal" in outcome) return outcome;
      const codes = html`${paragraph(views.recoveryCodes())}
        <ul>
          ${outcome.recoveryCodes.map((code) => html`<li><code>${code}</code></li>`)}
        </ul>`;
      return area.loggedIn(outcome.account, area.page(views.twoFactorSwitched(true), codes));
    },
  });
}
