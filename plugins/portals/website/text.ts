import { isList, plain, type Text } from "runo";
import { html, type HtmlValue } from "runo/web";

/** The game's text as HTML. Put it in an element of the class `text`, which keeps its line breaks. */
// prettier-ignore
export function textToHtml(text: Text): HtmlValue {
  if (typeof text === "string") return text;
  if (isList(text)) return text.map(textToHtml);
  if (text.tag === undefined) {
    const head = text.head && html`<tr>${text.head.map((cell) => html`<th scope="col">${cell}</th>`)}</tr>`;
    const rows = text.rows.map((row) => html`<tr>${row.map((cell) => html`<td>${textToHtml(cell)}</td>`)}</tr>`);
    return html`<table>${head}${rows}</table>`;
  }
  const body = textToHtml(text.body);
  const [, topic] = /^help (.+)$/.exec(text.command ?? plain(text.tag === "command" ? text.body : "")) ?? [];
  if (topic && !/[<[]/.test(topic)) return html`<a href="/help/${encodeURIComponent(topic)}">${body}</a>`;
  if (text.href && /^https?:\/\//i.test(text.href)) return html`<a href="${text.href}">${body}</a>`;
  if (text.tag === "art") return html`<span data-tag="pre" role="img" aria-label="${text.title ?? "A picture"}">${body}</span>`;
  return html`<span data-tag="${text.tag}">${body}</span>`;
}
