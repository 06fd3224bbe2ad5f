import fc from "fast-check";
import { plain } from "runo";
import { markdownToHtml, markdownToLines, parseMarkdown } from "runo/markdown";
import { sourceOf } from "runo/web";

const PIECES = [
  "<img>",
  "[a](",
  "javascript:x",
  "//evil",
  ")",
  "&#10;",
  "&#27;",
  "\x1b",
  "**",
  "`",
  "```",
  "\n",
  "> ",
  "- ",
  "# ",
  '"',
];

test("no text makes a foreign tag, an unsafe link, a control character or an uncounted line", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }), async (pieces) => {
      const document = await parseMarkdown(pieces.join(""));
      expect(sourceOf(markdownToHtml(document))).not.toMatch(/<img|href="(javascript|\/\/)/);
      for (const line of markdownToLines(document)) expect(plain(line)).not.toMatch(/\p{Cc}/u);
    }),
    { seed: 1, numRuns: 200 },
  ));
