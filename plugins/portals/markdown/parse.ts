import { oneLine } from "runo";

/** A part of a document, named by its HTML tag. */
export interface MarkdownElement {
  tag: string;
  children: Markdown;
  /** A link's address: http, https or a path on this site. */
  href?: string;
  /** A numbered list's first number. */
  start?: number;
}

/** A parsed document. It is JSON, so it can be stored and shown later without the parser. */
export type Markdown = (string | MarkdownElement)[];

const SAFE_LINK = /^(https?:\/\/|\/(?![/\\]))/i;

/** Parses Markdown. The parser is loaded at the first call. */
export async function parseMarkdown(source: string): Promise<Markdown> {
  const { default: MarkdownIt } = await import("markdown-it");
  const parser = new MarkdownIt({ html: false, maxNesting: 20 }).disable([
    "image",
    "table",
    "strikethrough",
  ]);
  parser.validateLink = (url) => SAFE_LINK.test(url);

  const root: Markdown = [];
  const open = [root];
  const tokens = parser.parse(source, {}).flatMap((token) => token.children ?? token);
  for (const token of tokens) {
    const { type, tag, content, nesting } = token;
    const into = open.at(-1) ?? root;
    if (nesting === 1) {
      const [href, start] = [token.attrGet("href"), token.attrGet("start")];
      const children: Markdown = [];
      into.push({
        tag,
        children,
        ...(href !== null && { href: String(href) }),
        ...(start !== null && { start: Number(start) }),
      });
      open.push(children);
    } else if (nesting === -1) open.pop();
    else if (type === "fence" || type === "code_block")
      into.push({ tag: "pre", children: [content.trimEnd().split("\n").map(oneLine).join("\n")] });
    // An entity such as &#10; can spell a control character, so text is cleaned after parsing.
    else if (type === "code_inline") into.push({ tag, children: [oneLine(content)] });
    else if (type === "hardbreak" || type === "hr") into.push({ tag, children: [] });
    else into.push(type === "softbreak" ? " " : oneLine(content));
  }
  return root;
}
