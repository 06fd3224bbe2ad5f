import { RunoError } from "runo";
import { readTerms, type Terms } from "runo/accounts";
import { html, type Html, type HtmlValue } from "runo/web";
import { field, type Submission } from "../api.ts";

export const PAGE_SIZE = 50;

/** A form that narrows a list by way of the query. */
export const filters = (...fields: HtmlValue[]): Html =>
  html`<form class="row" role="search">${fields}<button>Filter</button></form>`;

/** The choices of a menu that may also be left open. */
export const anyOf = (values: readonly string[]): Record<string, string> => ({
  "": "Any",
  ...Object.fromEntries(values.map((value) => [value, value])),
});

/** Whether some text holds what was searched for, in any letter case. */
export const matches = (search: string | null, ...texts: (string | undefined)[]): boolean =>
  !search?.trim() ||
  texts.some((text) => text?.toLowerCase().includes(search.trim().toLowerCase()));

export const accountLink = (name: string): Html =>
  html`<a href="/admin/accounts?name=${encodeURIComponent(name)}">${name}</a>`;

/** Makes the admin open it first, and read a warning. */
export const withWarning = (label: string, warning: HtmlValue, controls: HtmlValue): Html =>
  html`<details>
    <summary>${label}</summary>
    <p>${warning}</p>
    <div class="row">${controls}</div>
  </details>`;

export const termsFields = (usualLength: string): Html[] => [
  field("Length, such as 2h or 7d", "duration", { hint: usualLength }),
  field("Reason", "reason"),
];

export function termsOf(form: Submission): Terms {
  const [by, length] = [form.account.name, form.field("duration")];
  const { duration, reason: rest } = readTerms(length.split(/\s+/), by);
  // A slip in the length must not turn a short ban into one with no end.
  if (length && (duration === undefined || rest)) {
    throw new RunoError({
      code: "DURATION_INVALID",
      cause: `"${length}" is not a length of time.`,
      remedy: "Write it like 30s, 10m, 2h, 7d or 1w.",
    });
  }
  return { by, duration, reason: form.field("reason") };
}
