import { html, type Html, type HtmlValue } from "runo/web";
import type { Markdown } from "./parse.ts";

const PLAIN_TAGS = new Set(["p", "em", "strong", "code", "pre", "blockquote", "ul", "li"]);

/** A document as HTML. Its highest headings get the level `top`, to fit under the page's own. */
export function markdownToHtml(document: Markdown, top = 2): Html {
  const levelOf = (node: Markdown[number]) =>
    typeof node === "string" ? 0 : Number(/^h(\d)$/.exec(node.tag)?.[1] ?? 0);
  const highest = Math.min(6, ...document.map(levelOf).filter(Boolean));
  const render = (node: Markdown[number]): HtmlValue => {
    if (typeof node === "string") return node;
    const { tag, href, start = 1 } = node;
    const inside = node.children.map(render);
    if (tag === "a") return html`<a href="${href}">${inside}</a>`;
    if (tag === "ol")
      return html`<ol start="${start}">
        ${inside}
      </ol>`;
    if (tag === "br" || tag === "hr") return html`<${tag} />`;
    const level = levelOf(node);
    const name = level ? `h${Math.min(6, top + Math.max(0, level - highest))}` : tag;
    // prettier-ignore
    return level || PLAIN_TAGS.has(tag) ? html`<${name}>${inside}</${name}>` : inside;
  };
  return html`${document.map(render)}`;
}
