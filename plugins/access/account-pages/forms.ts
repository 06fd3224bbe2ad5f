import { plain, type Text } from "runo";
import type { Account } from "runo/accounts";
import { html, type Html, type HtmlValue, type WebRequest } from "runo/web";
import { textToHtml } from "runo/website";
import type { Wording } from "./views.ts";

/** Reads a posted form. A field that is missing is "". */
export function fieldsOf(request: WebRequest): (name: string) => string {
  const form = request.form();
  return (name) => form.get(name) ?? "";
}

export const paragraph = (text: Text): Html => html`<p>${textToHtml(text)}</p>`;
export const heading = (text: Text): Html => html`<h2>${plain(text)}</h2>`;
export const link = (href: string, text: Text): Html => html`<a href="${href}">${plain(text)}</a>`;

export const problem = (text: Text | undefined): HtmlValue =>
  text !== undefined && html`<p role="alert" class="notice bad">${plain(text)}</p>`;

export const hidden = (name: string, value: string): Html =>
  html`<input type="hidden" name="${name}" value="${value}" />`;

export const input = (
  label: Text,
  name: string,
  { type = "text", autocomplete = "off", value = "", required = true } = {},
): Html =>
  html`<label
    ><span>${plain(label)}</span>
    <input
      name="${name}"
      type="${type}"
      autocomplete="${autocomplete}"
      value="${value}"
      ${required && html`required`}
  /></label>`;

export const form = (action: string, button: Text, ...fields: HtmlValue[]): Html =>
  html`<form method="post" action="${action}" class="stack">
    ${fields}<button class="primary">${plain(button)}</button>
  </form>`;

const passwordField = (label: Text, name: string, autocomplete: string) =>
  input(label, name, { type: "password", autocomplete });

export const codeField = (views: Wording): Html =>
  input(views.codeLabel(), "code", { autocomplete: "one-time-code" });

/** What a player gives to show that it is still they who sit at the browser. */
export const proofFields = (views: Wording, { twoFactor }: Account): HtmlValue => [
  passwordField(views.currentPasswordLabel(), "password", "current-password"),
  twoFactor && codeField(views),
];

export const newPasswordFields = (views: Wording): HtmlValue => [
  passwordField(views.newPasswordLabel(), "new", "new-password"),
  passwordField(views.repeatPasswordLabel(), "repeat", "new-password"),
];

export const mismatchIn = (views: Wording, field: (name: string) => string): Text | undefined =>
  field("new") === field("repeat") ? undefined : views.mismatch();
