import type { Context, Text } from "runo";
import { SelfService, type Account } from "runo/accounts";
import { Email, EMAIL_PATHS } from "runo/email";
import { html } from "runo/web";
import { textToHtml, Website, type SitePage } from "runo/website";
import { HOME, type AccountArea } from "./area.ts";
import {
  codeField,
  fieldsOf,
  form,
  heading,
  hidden,
  input,
  link,
  mismatchIn,
  newPasswordFields,
  paragraph,
  problem,
  proofFields,
} from "./forms.ts";
import type { Wording } from "./views.ts";

const SETTINGS = `${HOME}/email`;
const FORGOT = `${HOME}/forgot`;
const ADDRESS = { type: "email", autocomplete: "email" };

const off = (views: Wording) => html`<p class="notice">${textToHtml(views.emailOff())}</p>`;
const toAccount = (views: Wording) => html`<p>${link(HOME, views.toArea())}</p>`;
const deadLink = (views: Wording): SitePage => ({
  status: 410,
  title: views.deadLinkTitle(),
  content: html`${paragraph(views.deadLink())} ${toAccount(views)}`,
});

/** The page for an account's address, and the one that its link leads to. */
export function addEmailPages(ctx: Context, area: AccountArea, email: Email): void {
  const { views } = area;
  area.add(SETTINGS, {
    title: views.emailTitle,
    async render({ account, form, field }) {
      const { address, pending, notes } = await email.statusOf(account);
      const proof = proofFields(views, account);
      if (!email.isOn)
        return [off(views), address && form(SETTINGS, views.removeAddress(address), proof)];
      const value = field("address") || (address ?? "");
      return [
        paragraph(views.yourAddress(address)),
        pending && paragraph(views.pendingAddress(pending)),
        form(
          SETTINGS,
          views.saveAddress(),
          input(views.addressLabel(), "address", { ...ADDRESS, value, required: false }),
          proof,
        ),
        address && [
          heading(views.notesHeading()),
          form(SETTINGS, views.switchNotes(!notes), hidden("notes", notes ? "off" : "on")),
        ],
      ];
    },
    async submit(visit) {
      const { account, field } = visit;
      if (field("notes")) {
        const wanted = field("notes") === "on";
        await email.setNotes(account, wanted);
        return area.done(visit, views.notesSwitched(wanted), SETTINGS);
      }
      const address = field("address").trim();
      const refusal = (await area.refuseProof(visit)) ?? (await email.setAddress(account, address));
      if (refusal !== undefined) return { refusal };
      return area.done(visit, address ? views.linkSent() : views.addressRemoved(), SETTINGS);
    },
  });

  const website = ctx.use(Website);
  website.addPage("GET", EMAIL_PATHS.verify, ({ query }) => ({
    title: views.confirmTitle(),
    content: form(EMAIL_PATHS.verify, views.confirm(), hidden("key", query.get("key") ?? "")),
  }));
  website.addPage("POST", EMAIL_PATHS.verify, async (request) =>
    (await email.verify(fieldsOf(request)("key")))
      ? { title: views.confirmed(), content: toAccount(views) }
      : deadLink(views),
  );
}

/** The pages for a forgotten password. */
export function addResetPages(ctx: Context, views: Wording): void {
  const [website, self, email] = [ctx.use(Website), ctx.use(SelfService), ctx.maybe(Email)];
  website.addPage("GET", FORGOT, () => ({
    title: views.forgotTitle(),
    content: email?.isOn
      ? form(FORGOT, views.sendLink(), input(views.forgotAddressLabel(), "address", ADDRESS))
      : html`${off(views)} ${paragraph(views.askStaff())}`,
  }));
  if (!email?.isOn) return;
  website.addPage("POST", FORGOT, (request) => {
    email.requestReset(fieldsOf(request)("address").trim());
    return { title: views.resetAskedTitle(), content: paragraph(views.resetAsked()) };
  });

  function resetPage(key: string, { name, twoFactor }: Account, refusal?: Text): SitePage {
    const fields = [hidden("key", key), newPasswordFields(views), twoFactor && codeField(views)];
    return {
      title: views.resetTitle(name),
      status: refusal === undefined ? 200 : 400,
      content: html`${problem(refusal)} ${form(EMAIL_PATHS.reset, views.setPassword(), fields)}`,
    };
  }
  website.addPage("GET", EMAIL_PATHS.reset, async ({ query }) => {
    const key = query.get("key") ?? "";
    const account = await email.accountToReset(key);
    return account ? resetPage(key, account) : deadLink(views);
  });
  website.addPage("POST", EMAIL_PATHS.reset, async (request) => {
    const field = fieldsOf(request);
    const account = await email.accountToReset(field("key"));
    if (!account) return deadLink(views);
    // The password is judged first, so that a weak one does not use up a recovery code.
    const refusal =
      mismatchIn(views, field) ??
      (await self.refusePassword(account, field("new"))) ??
      (account.twoFactor
        ? await self.checkCode(account, field("code"), request.address)
        : undefined);
    const outcome =
      refusal === undefined ? await self.setPassword(account, field("new")) : { refusal };
    return "refusal" in outcome
      ? resetPage(field("key"), account, outcome.refusal)
      : { title: views.passwordChanged(), content: toAccount(views) };
  });
}
