import type { Context } from "runo";
import { AccountCharacters, SelfService } from "runo/accounts";
import { playerId } from "runo/characters";
import { html } from "runo/web";
import { textToHtml } from "runo/website";
import { HOME, type AccountArea } from "./area.ts";
import { exporterFor } from "./export.ts";
import { input, paragraph, proofFields } from "./forms.ts";

const EXPORT = `${HOME}/export`;
const DELETE = `${HOME}/delete`;

/** The pages that export an account's data, and delete it. */
export function addDataPages(ctx: Context, area: AccountArea): void {
  const { views } = area;
  const exportOf = exporterFor(ctx);

  area.add(EXPORT, {
    title: views.exportTitle,
    render: ({ account, form }) => [
      paragraph(views.exportIntro()),
      form(EXPORT, views.download(), proofFields(views, account)),
    ],
    async submit(visit) {
      const refusal = await area.refuseProof(visit);
      if (refusal !== undefined) return { refusal };
      return {
        type: "application/json",
        headers: { "content-disposition": 'attachment; filename="account.json"' },
        body: JSON.stringify(await exportOf(visit.account), null, 2),
      };
    },
  });

  area.add(DELETE, {
    title: views.deleteTitle,
    render: ({ account, form }) => [
      html`<p class="notice bad">${textToHtml(views.deleteWarning(account.characters))}</p>`,
      form(
        DELETE,
        views.deleteAccount(),
        input(views.typeToConfirm(account.name), "name"),
        proofFields(views, account),
      ),
    ],
    async submit(visit) {
      const { account, field } = visit;
      if (playerId(field("name").trim()) !== account.id)
        return { refusal: views.typeToConfirm(account.name) };
      const refusal =
        ctx.use(SelfService).refuseDeletion(account) ?? (await area.refuseProof(visit));
      if (refusal !== undefined) return { refusal };
      // The first goes last, so that the account and this login outlast a failure on the way.
      for (const name of account.characters.toReversed())
        await ctx.use(AccountCharacters).delete(name, account.name);
      return area.page(views.deletedTitle(), paragraph(views.farewell()), false);
    },
  });
}
