import type { Context } from "runo";
import { AccountCharacters, SelfService } from "runo/accounts";
import { playerId, PlayerRecords } from "runo/characters";
import { Email } from "runo/email";
import { PlayerMail } from "runo/mail";
import { html } from "runo/web";
import { HOME, type AccountArea } from "./area.ts";
import { input, proofFields } from "./forms.ts";

const EXPORT = `${HOME}/export`;
const DELETE = `${HOME}/delete`;

/** The pages that export an account's data, and delete it. */
export function addDataPages(ctx: Context, area: AccountArea): void {
  const records = ctx.use(PlayerRecords);
  const partsOf = records.addTask<null, Record<string, unknown>>("export", {
    run: (player) => records.partsOf(player),
  });

  area.add(EXPORT, {
    title: "Export your data",
    render: ({ account, form }) =>
      html`<p>You get one JSON file with your account, your characters and their mail.</p>
        ${form(EXPORT, "Download", proofFields(account))}`,
    async submit(visit) {
      const { account } = visit;
      const refusal = await area.refuseProof(visit);
      if (refusal !== undefined) return { refusal };
      const characters = [];
      for (const name of account.characters)
        characters.push({
          name,
          parts: await partsOf(name, null),
          mail: await ctx.maybe(PlayerMail)?.letters(name),
        });
      const email = await ctx.maybe(Email)?.statusOf(account);
      return {
        type: "application/json",
        headers: { "content-disposition": 'attachment; filename="account.json"' },
        body: JSON.stringify({ game: ctx.game.name, account, email, characters }, null, 2),
      };
    },
  });

  area.add(DELETE, {
    title: "Delete your account",
    render: ({ account, form }) =>
      html`<p class="notice bad">
          This deletes ${account.characters.join(", ")} for good, with all belongings and mail.
        </p>
        ${form(DELETE, "Delete my account for good", input(`Type ${account.name} to confirm`, "name"), proofFields(account))}`,
    async submit(visit) {
      const { account, field } = visit;
      if (playerId(field("name").trim()) !== account.id)
        return { refusal: `Type ${account.name} to confirm.` };
      const refusal =
        ctx.use(SelfService).refuseDeletion(account) ?? (await area.refuseProof(visit));
      if (refusal !== undefined) return { refusal };
      // The first goes last, so that the account and this login outlast a failure on the way.
      for (const name of account.characters.toReversed())
        await ctx.use(AccountCharacters).delete(name, account.name);
      return area.page("Your account is deleted", html`<p>Thank you for playing.</p>`, false);
    },
  });
}
