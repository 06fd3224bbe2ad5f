import type { Context } from "runo";
import { html } from "runo/web";
import { dataTable, when, type Panel } from "../api.ts";
import { count } from "../units.ts";
import { COUNTED_ACCOUNTS, countUnknownWords } from "../unknown-words.ts";

const SHOWN = 200;

export function unknownPanel(ctx: Context): Panel {
  const words = countUnknownWords(ctx);
  return {
    name: "unknown",
    title: "Unknown commands",
    render(visit) {
      const all = [...words.values()].reverse();
      const known = all.filter(({ word }) => word !== undefined);
      known.sort((a, b) => b.accounts.length - a.accounts.length || b.tries - a.tries);
      return html`<p class="intro">
          Words that players tried and the game did not know. One that could be a password shows
          only once two accounts have tried it. Held back now: ${count(all.length - known.length)}.
        </p>
        ${dataTable(
          ["Word", "#Accounts", "#Tries", "#Last tried"],
          known
            .slice(0, SHOWN)
            .map(({ word, accounts, tries, lastAt }) => [
              html`<samp>${word}</samp>`,
              accounts.length < COUNTED_ACCOUNTS ? accounts.length : `${COUNTED_ACCOUNTS} or more`,
              count(tries),
              when(lastAt),
            ]),
          "There is nothing to show.",
        )}
        ${all.length > 0 && visit.button("clear", {}, "Clear the list")}`;
    },
    actions: {
      clear(form) {
        words.clear();
        form.audit("clear", "unknown commands");
        return "The list is cleared.";
      },
    },
  };
}
