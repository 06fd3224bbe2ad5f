import { escapeMarkup, oneLine, parseMarkup, plain } from "runo";
import { readColours, type ColourCodes, type Styled } from "./colours.ts";
import { rolesOf } from "./reflow.ts";

/** Authored text, ready for a zone file. Names are always plain. */
export type Markup = string;

const TAB = 8;

interface Block extends Styled {
  drawn: boolean;
  /** The line breaks before it. */
  lead: string;
}

/** Turns one file's text into Runo's. */
export class Prose {
  readonly #families: readonly ColourCodes[];

  constructor(families: readonly ColourCodes[]) {
    this.#families = families;
  }

  /** One line, without colours. */
  plain(source: string): string {
    return oneLine(readColours(source, this.#families).text).replace(/\s+/g, " ").trim();
  }

  /** A list of keywords, in which quotes hold a phrase together. */
  words(source: string): string[] {
    const found = this.plain(source)
      .toLowerCase()
      .matchAll(/'([^']+)'(?!\S)|"([^"]+)"|\S+/g);
    return [
      ...new Set([...found].map(([word, single, double]) => (single ?? double ?? word).trim())),
    ].filter(Boolean);
  }

  /** Colours become tags, paragraphs become one line each, and drawings keep their shape. */
  markup(source: string): Markup {
    const blocks = blocksOf(linesOf(readColours(source, this.#families)));
    // `get <item>` reads better than its escape, and is safe unless something would close it.
    const bare = write(blocks, (text) => text);
    const meant = blocks.map(({ lead, text }) => lead + text).join("");
    const isSafe = !/<\/|&(?:lt|amp|quot);/.test(meant) && plain(parseMarkup(bare)) === meant;
    return isSafe ? bare : write(blocks, escapeMarkup);
  }
}

function linesOf({ text, styles }: Styled): Styled[] {
  let start = 0;
  return text.split("\n").map((whole) => {
    const line: Styled = { text: "", styles: [] };
    const units = whole.trimEnd().replace(/[^\S\t]/g, " ");
    for (let at = 0; at < units.length; at++) {
      const unit = units.charAt(at);
      const width = unit === "\t" ? TAB - (line.text.length % TAB) : 1;
      for (let count = 0; count < width; count++)
        append(line, unit === "\t" ? " " : unit, styles[start + at]);
    }
    start += whole.length + 1;
    return line;
  });
}

function blocksOf(lines: Styled[]): Block[] {
  const blocks: Block[] = [];
  let breaks = 0;
  for (const [at, role] of rolesOf(lines.map(({ text }) => text)).entries()) {
    const line = lines[at];
    breaks++;
    if (!line || role === "gap") continue;
    const drawn = role === "drawn";
    let block = blocks.at(-1);
    if (block && (role === "continues" || (drawn && block.drawn))) {
      for (const unit of drawn ? "\n".repeat(breaks) : " ")
        append(block, unit, block.styles.at(-1));
    } else {
      block = { text: "", styles: [], drawn, lead: block ? "\n".repeat(Math.min(breaks, 2)) : "" };
      blocks.push(block);
    }
    for (const [column, unit] of line.text.split("").entries()) {
      const isSpare = unit === " " && (line.text[column - 1] ?? " ") === " ";
      if (drawn || !isSpare) append(block, unit, line.styles[column]);
    }
    breaks = 0;
  }
  return blocks;
}

function append(block: Styled, unit: string, style = ""): void {
  block.text += unit;
  block.styles.push(style);
}

function write(blocks: Block[], escape: (text: string) => string): Markup {
  const written = blocks.map(({ text, styles, drawn, lead }) => {
    let body = "";
    const open: string[] = [];
    const restyle = (style = "") => {
      const wanted = style.split(" ").filter(Boolean);
      while (open.some((tag, at) => tag !== wanted[at])) body += `</${open.pop()}>`;
      for (const tag of wanted.slice(open.length)) {
        open.push(tag);
        body += `<${tag}>`;
      }
    };
    for (let from = 0, to = 1; from < text.length; to++) {
      if (styles[to] === styles[from]) continue;
      restyle(styles[from]);
      body += escape(text.slice(from, to));
      from = to;
    }
    restyle();
    if (!drawn) return lead + body;
    // Screen readers skip art, so a drawing with words in it is not called that.
    const tag = text.includes("\n") && !/\p{L}{3}|\d/u.test(text) ? "art" : "pre";
    // The tag goes before the line break, so that the drawing lines up in the zone file too.
    return `${lead.slice(1)}<${tag}>${lead.slice(0, 1)}${body}</${tag}>`;
  });
  return written.join("");
}
