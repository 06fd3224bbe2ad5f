import type { Span, Table, Text } from "runo";
import { readable } from "./colours.ts";

/** The span behind each element that does something when it is clicked. */
export const actions = new WeakMap<Element, Span>();

const isList = (text: Text): text is readonly Text[] => Array.isArray(text);

/** A link's line as its reader would type it, without the mark that tells the game it was clicked. */
export const asTyped = (line: string): string => line.replace(/^click: /, "");

/** The words of a text, without style. */
export function plain(text: Text): string {
  if (typeof text === "string") return text;
  if (isList(text)) return text.map(plain).join("");
  if (text.tag !== undefined) return plain(text.body);
  return text.rows.map((row) => row.map(plain).join(" ")).join("\n");
}

/** Adds text to an element. Strings only ever become text nodes. */
export function renderInto(parent: HTMLElement, text: Text): void {
  if (typeof text === "string") {
    // A table has ended its own line already.
    const afterTable = parent.lastChild instanceof HTMLTableElement;
    parent.append(afterTable ? text.replace(/^\n/, "") : text);
  } else if (isList(text)) {
    for (const part of text) renderInto(parent, part);
  } else {
    parent.append(text.tag === undefined ? tableOf(text) : spanOf(text));
  }
}

function spanOf(span: Span): HTMLElement {
  const element = linkOf(span) ?? document.createElement("span");
  for (const word of span.tag.split(" ")) {
    if (/^#[0-9a-f]{6}$/i.test(word)) element.style.color = readable(word);
    else if (/^[\w-]+$/.test(word)) element.classList.add(`t-${word}`);
  }
  renderInto(element, span.body);

  if (span.tag === "pre" || span.tag === "art") {
    const lines = element.textContent.split("\n");
    const columns = lines.reduce((most, line) => Math.max(most, line.length), 1);
    element.style.setProperty("--columns", String(columns));
  }
  if (span.tag === "art") {
    if (span.title) Object.assign(element, { role: "img", ariaLabel: span.title });
    else element.ariaHidden = "true";
  } else if (span.title ?? span.command) {
    const more = span.menu?.length && span.command ? "\nRight-click for more" : "";
    element.title = `${span.title ?? span.command}${more}`;
  }
  return element;
}

/** Links are no tab stops, or there would be thousands; the arrow keys move among them. */
function linkOf(span: Span): HTMLElement | undefined {
  const { command, menu, href } = span;
  const acts = command !== undefined || Boolean(menu?.length);
  if (!acts && !/^https?:\/\//i.test(href ?? "")) return undefined;
  const link = document.createElement("a");
  link.tabIndex = -1;
  if (!acts) return Object.assign(link, { href, target: "_blank", rel: "noopener noreferrer" });
  link.role = "button";
  if (menu?.length) link.ariaHasPopup = "menu";
  actions.set(link, span);
  return link;
}

function tableOf({ head, rows }: Table): HTMLElement {
  const table = document.createElement("table");
  const headings = head && table.createTHead().insertRow();
  for (const heading of head ?? [])
    headings?.appendChild(document.createElement(heading ? "th" : "td")).append(heading);
  const body = table.createTBody();
  for (const row of rows) {
    const cells = body.appendChild(document.createElement("tr"));
    for (const cell of row) renderInto(cells.insertCell(), cell);
  }
  return table;
}
