export { markdownToHtml } from "./html.ts";
export { markdownToLines } from "./lines.ts";
export { parseMarkdown, type Markdown, type MarkdownElement } from "./parse.ts";
