import type { Context, Text } from "runo";
import { SelfService, type Account } from "runo/accounts";
import { Email, EMAIL_PATHS } from "runo/email";
import { html } from "runo/web";
import { Website, type SitePage } from "runo/website";
import { HOME, type AccountArea } from "./area.ts";
import {
  codeField,
  fieldsOf,
  form,
  hidden,
  input,
  mismatchIn,
  newPasswordFields,
  problem,
  proofFields,
} from "./forms.ts";

const SETTINGS = `${HOME}/email`;
const FORGOT = `${HOME}/forgot`;
const OFF = html`<p class="notice">This game has no mail server set, so email is off.</p>`;
const TO_ACCOUNT = html`<p><a href="${HOME}">Go to your account</a></p>`;
const DEAD_LINK: SitePage = {
  status: 410,
  title: "This link no longer works",
  content: html`<p>It has been used, or has expired. Ask for another.</p>
    ${TO_ACCOUNT}`,
};

/** The page for an account's address, and the one that its link leads to. */
export function addEmailPages(ctx: Context, area: AccountArea, email: Email): void {
  area.add(SETTINGS, {
    title: "Email",
    async render({ account, form, field }) {
      const { address, pending, notes } = await email.statusOf(account);
      if (!email.isOn)
        return [OFF, address && form(SETTINGS, `Remove ${address}`, proofFields(account))];
      const value = field("address") || (address ?? "");
      return html`<p>
          ${address ? `Your address is ${address}.` : "With a verified address, you can reset a forgotten password."}
          ${pending && `${pending} is waiting for you to follow its link.`}
        </p>
        ${form(SETTINGS, "Save the address", input("Address, or nothing to remove it", "address", { type: "email", autocomplete: "email", value, required: false }), proofFields(account))}
        ${
          address &&
          html`<h2>Notes of new game mail</h2>
            ${form(SETTINGS, notes ? "Stop emailing me about mail" : "Email me about new mail", hidden("notes", notes ? "off" : "on"))}`
        }`;
    },
    async submit(visit) {
      const { account, field } = visit;
      if (field("notes")) {
        const wanted = field("notes") === "on";
        await email.setNotes(account, wanted);
        return area.done(visit, `Notes of new mail are ${wanted ? "on" : "off"}.`, SETTINGS);
      }
      const address = field("address").trim();
      const refusal = (await area.refuseProof(visit)) ?? (await email.setAddress(account, address));
      if (refusal !== undefined) return { refusal };
      return area.done(
        visit,
        address ? "A link is on its way to that address." : "Your address is removed.",
        SETTINGS,
      );
    },
  });

  const website = ctx.use(Website);
  website.addPage("GET", EMAIL_PATHS.verify, ({ query }) => ({
    title: "Confirm your address",
    content: form(EMAIL_PATHS.verify, "Confirm", hidden("key", query.get("key") ?? "")),
  }));
  website.addPage("POST", EMAIL_PATHS.verify, async (request) =>
    (await email.verify(fieldsOf(request)("key")))
      ? { title: "Your address is confirmed", content: TO_ACCOUNT }
      : DEAD_LINK,
  );
}

/** The pages for a forgotten password. */
export function addResetPages(ctx: Context): void {
  const [website, self, email] = [ctx.use(Website), ctx.use(SelfService), ctx.maybe(Email)];
  website.addPage("GET", FORGOT, () => ({
    title: "Forgotten password",
    content: email?.isOn
      ? form(
          FORGOT,
          "Send me a link",
          input("Your email address", "address", { type: "email", autocomplete: "email" }),
        )
      : html`${OFF}
          <p>Ask the game's staff to reset your password.</p>`,
  }));
  if (!email?.isOn) return;
  website.addPage("POST", FORGOT, (request) => {
    email.requestReset(fieldsOf(request)("address").trim());
    return {
      title: "Look in your inbox",
      content: html`<p>If an account has verified that address, a link is on its way.</p>`,
    };
  });

  const resetPage = (key: string, { name, twoFactor }: Account, refusal?: Text): SitePage => ({
    title: `Choose a new password for ${name}`,
    status: refusal === undefined ? 200 : 400,
    content: html`${problem(refusal)}
    ${form(EMAIL_PATHS.reset, "Set the password", hidden("key", key), newPasswordFields, twoFactor && codeField)}`,
  });
  website.addPage("GET", EMAIL_PATHS.reset, async ({ query }) => {
    const key = query.get("key") ?? "";
    const account = await email.accountToReset(key);
    return account ? resetPage(key, account) : DEAD_LINK;
  });
  website.addPage("POST", EMAIL_PATHS.reset, async (request) => {
    const field = fieldsOf(request);
    const account = await email.accountToReset(field("key"));
    if (!account) return DEAD_LINK;
    // The password is judged first, so that a weak one does not use up a recovery code.
    const refusal =
      mismatchIn(field) ??
      (await self.refusePassword(account, field("new"))) ??
      (account.twoFactor
        ? await self.checkCode(account, field("code"), request.address)
        : undefined);
    const outcome =
      refusal === undefined ? await self.setPassword(account, field("new")) : { refusal };
    return "refusal" in outcome
      ? resetPage(field("key"), account, outcome.refusal)
      : { title: "Your password is changed", content: TO_ACCOUNT };
  });
}
