import type { Context } from "runo";
import { SelfService } from "runo/accounts";
import { html } from "runo/web";
import { HOME, type AccountArea } from "./area.ts";
import { codeField, hidden, mismatchIn, newPasswordFields, proofFields } from "./forms.ts";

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
  const self = ctx.use(SelfService);

  area.add(PASSWORD, {
    title: "Change your password",
    render: ({ account, form }) =>
      html`<p>This signs you out of the game, and out of other browsers, and unlinks your keys.</p>
        ${form(PASSWORD, "Change the password", proofFields(account), newPasswordFields)}`,
    async submit(visit) {
      const refusal = mismatchIn(visit.field) ?? (await area.refuseProof(visit));
      if (refusal !== undefined) return { refusal };
      const outcome = await self.setPassword(visit.account, visit.field("new"));
      if ("refusal" in outcome) return outcome;
      return area.loggedIn(outcome.account, area.page("Your password is changed", html``));
    },
  });

  area.add(TWO_FACTOR, {
    title: "Two-factor login",
    async render({ account, form, field, request }) {
      if (account.twoFactor)
        return html`<p>It is on: logging in needs a code from your authenticator app.</p>
          ${form(TWO_FACTOR, "Switch it off", proofFields(account))}`;
      // A key from a link could be one that someone else knows.
      const { key, uri } = await self.offerKey(
        account,
        request.method === "POST" ? field("key") : "",
      );
      return html`<p>Scan this with an authenticator app, and give the code that it shows.</p>
        <img class="qr" src="${await qrCodeOf(uri)}" alt="A QR code of the key below" />
        <p>Or <a href="${uri}">open it in an app</a>, or type the key: <code>${key}</code></p>
        ${form(TWO_FACTOR, "Switch it on", hidden("key", key), proofFields(account), codeField)}`;
    },
    async submit(visit) {
      const { account, field } = visit;
      const refusal = await area.refuseProof(visit);
      if (refusal !== undefined) return { refusal };
      if (account.twoFactor) {
        const outcome = await self.disableTwoFactor(account);
        return "refusal" in outcome
          ? outcome
          : area.loggedIn(outcome.account, area.page("Two-factor login is off", html``));
      }
      const outcome = await self.enableTwoFactor(account, field("key"), field("code"));
      if ("refusal" in outcome) return outcome;
      const codes = html`<p>
          Keep these recovery codes safe. Each works once in place of the app, and they are not
          shown again.
        </p>
        <ul>
          ${outcome.recoveryCodes.map((code) => html`<li><code>${code}</code></li>`)}
        </ul>`;
      return area.loggedIn(outcome.account, area.page("Two-factor login is on", codes));
    },
  });
}
