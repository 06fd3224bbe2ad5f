import { plain, type Text } from "runo";
import type { Account } from "runo/accounts";
import { html, type Html, type HtmlValue, type WebRequest } from "runo/web";

/** Reads a posted form. A field that is missing is "". */
export function fieldsOf(request: WebRequest): (name: string) => string {
  const form = request.form();
  return (name) => form.get(name) ?? "";
}

export const problem = (text: Text | undefined): HtmlValue =>
  text !== undefined && html`<p role="alert" class="notice bad">${plain(text)}</p>`;

export const hidden = (name: string, value: string): Html =>
  html`<input type="hidden" name="${name}" value="${value}" />`;

export const input = (
  label: string,
  name: string,
  { type = "text", autocomplete = "off", value = "", required = true } = {},
): Html =>
  html`<label
    ><span>${label}</span>
    <input
      name="${name}"
      type="${type}"
      autocomplete="${autocomplete}"
      value="${value}"
      ${required && html`required`}
  /></label>`;

export const form = (action: string, button: string, ...fields: HtmlValue[]): Html =>
  html`<form method="post" action="${action}" class="stack">
    ${fields}<button class="primary">${button}</button>
  </form>`;

export const codeField = input("Two-factor code", "code", { autocomplete: "one-time-code" });

/** What a player gives to show that it is still they who sit at the browser. */
export const proofFields = ({ twoFactor }: Account): HtmlValue => [
  input("Current password", "password", { type: "password", autocomplete: "current-password" }),
  twoFactor && codeField,
];

export const newPasswordFields = [
  input("New password", "new", { type: "password", autocomplete: "new-password" }),
  input("Repeat the new password", "repeat", { type: "password", autocomplete: "new-password" }),
];

export const mismatchIn = (field: (name: string) => string): Text | undefined =>
  field("new") === field("repeat") ? undefined : "The two passwords do not match.";
