import { html, type Html, type HtmlValue } from "runo/web";

/** A table, or the words for an empty one. On a phone each row becomes a card. A heading that starts with `#` marks numbers. */
export function dataTable(
  headings: readonly string[],
  rows: readonly (readonly HtmlValue[])[],
  empty: string,
): Html {
  if (rows.length === 0) return html`<p class="empty">${empty}</p>`;
  const columns = headings.map((heading) => ({
    label: heading.replace(/^#/, ""),
    kind: heading.startsWith("#") ? "number" : "words",
  }));
  const rowOf = (cells: readonly HtmlValue[]) =>
    columns.map(
      ({ label, kind }, at) => html`<td class="${kind}" data-label="${label}">${cells[at]}</td>`,
    );
  const head = columns.map(
    ({ label, kind }) => html`<th scope="col" class="${kind}">${label}</th>`,
  );
  // prettier-ignore
  return html`<table><thead><tr>${head}</tr></thead><tbody>${rows.map((cells) => html`<tr>${rowOf(cells)}</tr>`)}</tbody></table>`;
}

/** A part of a page, under a heading. */
export const section = (heading: string, content: HtmlValue): Html =>
  html`<section>
    <h2>${heading}</h2>
    ${content}
  </section>`;

/** A state in a word or two. */
export const badge = (words: string, tone: "plain" | "good" | "warn" | "bad" = "plain"): Html =>
  html`<span class="badge ${tone}">${words}</span>`;

/** A moment in UTC, to the second. */
export function when(at: number): Html {
  const iso = new Date(at).toISOString();
  return html`<time datetime="${iso}">${iso.slice(0, -5).replace("T", " ")}</time>`;
}

export interface FieldOptions {
  value?: string | null;
  hint?: string;
  required?: boolean;
  /** Makes it a menu: the label of each value. */
  choices?: Readonly<Record<string, string>>;
}

/** A labelled line of text, or a menu. */
export function field(label: string, name: string, options: FieldOptions = {}): Html {
  const { value, hint, required, choices } = options;
  const control = choices
    ? html`<select name="${name}">
        ${Object.entries(choices).map(
          ([key, words]) =>
            html`<option value="${key}" ${key === value && "selected"}>${words}</option>`,
        )}
      </select>`
    : html`<input
        name="${name}"
        value="${value}"
        placeholder="${hint}"
        autocomplete="off"
        ${required && "required"}
      />`;
  return html`<label><span>${label}</span>${control}</label>`;
}

/** Links from a page of a list, whose place is `after` in the query, to the first and the next. */
export function more(query: URLSearchParams, next: string | undefined): Html {
  const link = (after: string | undefined, words: string) => {
    const target = new URLSearchParams(query);
    if (after === undefined) target.delete("after");
    else target.set("after", after);
    return html`<a class="button" href="?${target.toString()}">${words}</a>`;
  };
  return html`<p class="row">
    ${query.has("after") && link(undefined, "First page")}
    ${next !== undefined && link(next, "Next page")}
  </p>`;
}
