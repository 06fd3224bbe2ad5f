import { plain, span, type Text } from "runo";
import type { Markdown } from "./parse.ts";

const STYLES: Record<string, string> = { strong: "bold", em: "italic", code: "command" };

function inline(node: Markdown[number]): Text {
  if (typeof node === "string") return node;
  if (node.tag === "br") return " ";
  const body = node.children.map(inline);
  const { href } = node;
  if (href === undefined) return span(STYLES[node.tag] ?? "bold", body);
  // The address is always shown: most terminals cannot click, and words can misname where a link leads.
  const address = span("underline", href, href.startsWith("/") ? {} : { href });
  return plain(body) === href ? address : [body, " (", address, ")"];
}

const indented = (lines: Text[], first: string, rest: string): Text[] =>
  lines.map((line, at) => [at === 0 ? first : rest, line]);

function block(node: Markdown[number]): Text[] {
  if (typeof node === "string") return [node];
  const { tag, children, start = 1 } = node;
  if (tag === "hr") return [span("dim", "---")];
  if (tag === "pre")
    return plain(children.map(inline))
      .split("\n")
      .map((line) => span("pre", `  ${line}`));
  if (tag === "blockquote") return indented(markdownToLines(children), "> ", "> ");
  if (tag === "li") return children.flatMap(block);
  if (tag === "ul" || tag === "ol")
    return children.flatMap((item, at) => {
      const mark = tag === "ul" ? "- " : `${start + at}. `;
      return indented(block(item), mark, " ".repeat(mark.length));
    });
  if (tag !== "p") return [span("heading", children.map(inline))];
  const lines: Text[][] = [[]];
  for (const child of children)
    if (typeof child !== "string" && child.tag === "br") lines.push([]);
    else lines.at(-1)?.push(inline(child));
  return lines;
}

/** A document as lines of the game's text, with an empty line between blocks. */
export const markdownToLines = (document: Markdown): Text[] =>
  document.flatMap((node, at) => (at > 0 ? ["", ...block(node)] : block(node)));
