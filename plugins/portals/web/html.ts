// A symbol cannot come out of JSON, so no stored or posted value can pass itself off as markup.
const SOURCE: unique symbol = Symbol.for("runo/web/html");

/** Markup that is safe to send. Only the `html` template makes it. */
export interface Html {
  readonly [SOURCE]: string;
}

/** What can stand in an `html` template. `false`, `null` and `undefined` leave nothing. */
export type HtmlValue = Html | string | number | false | null | undefined | readonly HtmlValue[];

/** Writes HTML or XML. Values are escaped for text and for quoted attributes, unless they are `Html`. */
export function html(strings: TemplateStringsArray, ...values: HtmlValue[]): Html {
  return { [SOURCE]: strings.map((string, at) => string + sourceOf(values[at])).join("") };
}

/** Whether something was made by the `html` template. */
export const isHtml = (value: unknown): value is Html =>
  typeof value === "object" && value !== null && SOURCE in value;

/** The markup of a value, as the `html` template would write it. */
export function sourceOf(value: HtmlValue): string {
  if (value === false || value === null || value === undefined) return "";
  if (isHtml(value)) return value[SOURCE];
  if (Array.isArray(value)) return value.map(sourceOf).join("");
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- untyped callers pass anything
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
