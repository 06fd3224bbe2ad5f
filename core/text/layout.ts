import { printable } from "./clean.ts";
import { isConstant, isList, type ConstantText, type Span, type Table, type Text } from "./text.ts";
import { displayWidth, fit, isNarrow, measure } from "./width.ts";

/** The screen that text is laid out for. */
export interface Screen {
  /** Columns. Infinity leaves wrapping to the client. */
  width: number;
  /** Leaves out art, and reads tables as sentences. */
  screenReader?: boolean | undefined;
}

/** The spans around a piece of text, innermost first. */
export interface Nest {
  span: Span;
  outer: Nest | undefined;
}

/** Receives laid-out text: pieces with no control characters, and the ends of lines. */
export interface Writer {
  /** False if it has no use for spans, which makes layout quicker. */
  styled: boolean;
  write(piece: string, nest: Nest | undefined): void;
  newline(): void;
}

/**
 * Drawings and tables are never wrapped. Speech and emotes hang: their later lines are indented, so
 * that no player can make one look like a new message.
 */
type Wrap = "plain" | "hanging" | "never";

interface Run {
  text: string;
  nest: Nest | undefined;
  wrap: Wrap;
}

const INDENT = "  ";
const SPACE = 32;
const GAP = 2;
const NARROWEST_COLUMN = 8;

/** Wraps text and aligns its tables by display width. */
export function layOut(text: Text, screen: Screen, writer: Writer): void {
  const flattener = new Flattener(screen, writer.styled);
  flattener.add(text, undefined, "plain");
  const { runs } = flattener;
  let whole = "";
  for (const run of runs) whole += run.text;
  const narrow = isNarrow(whole);
  if (!narrow) whole = runs.map((run) => (run.text = printable(run.text))).join("");

  let sizes: Uint8Array | undefined;

  // `runs[next]` starts at `offset` in `whole`.
  let next = 0;
  let offset = 0;
  const write = (from: number, to: number) => {
    for (let run = runs[next]; run && offset < to; run = runs[++next]) {
      const end = offset + run.text.length;
      if (end > from && from < to)
        writer.write(whole.slice(Math.max(from, offset), Math.min(end, to)), run.nest);
      if (end > to) return;
      offset = end;
    }
  };
  const isRigid = (to: number) => {
    for (let at = next, start = offset; start < to; start += runs[at++]?.text.length ?? Infinity) {
      if (runs[at]?.wrap === "never") return true;
    }
    return false;
  };

  for (let from = 0; ;) {
    const newline = whole.indexOf("\n", from);
    const end = newline < 0 ? whole.length : newline;
    write(from, from);
    const mayWrap = (end - from) * (narrow ? 1 : 2) > screen.width && !isRigid(end);
    let room = screen.width;
    while (mayWrap) {
      const limit = narrow ? from + room : fit((sizes ??= measure(whole)), from, end, room);
      if (limit >= end) break;
      let space = limit;
      while (space > from && whole.charCodeAt(space) !== SPACE) space--;
      const cut = space > from ? space : limit;
      let last = cut;
      while (last > from && whole.charCodeAt(last - 1) === SPACE) last--;
      write(from, last);
      for (from = cut; from < end && whole.charCodeAt(from) === SPACE;) from++;
      if (from >= end) break;
      writer.newline();
      write(from, from);
      const indent =
        screen.width > 2 * INDENT.length && runs[next]?.wrap === "hanging" ? INDENT : "";
      if (indent) writer.write(indent, undefined);
      room = screen.width - indent.length;
    }
    write(from, end);
    if (newline < 0) return;
    writer.newline();
    from = end + 1;
  }
}

/** A constant text's runs, with and without spans. False if they differ from screen to screen. */
type KeptRuns = Partial<Record<"styled" | "bare", readonly Run[] | false>>;

/** Turns a tree of text into runs, joining neighbours that will look alike. */
class Flattener {
  readonly runs: Run[] = [];
  readonly #screen: Screen;
  readonly #styled: boolean;
  #last: Run | undefined;
  /** A table has just ended, so what follows must start a line. */
  #afterBlock = false;
  #dependsOnScreen = false;
  #latest = "\n";

  constructor(screen: Screen, styled: boolean) {
    this.#screen = screen;
    this.#styled = styled;
  }

  add(text: Text, nest: Nest | undefined, wrap: Wrap): void {
    if (typeof text === "string") return this.#append(text, nest, wrap);
    if (isList(text)) {
      const runs = isConstant(text) && !nest && wrap === "plain" && this.#runsOf(text);
      if (runs) for (const run of runs) this.#append(run.text, run.nest, run.wrap);
      else this.#addParts(text, nest, wrap);
      return;
    }
    const { tag } = text;
    if (tag === undefined || tag === "art") this.#dependsOnScreen = true;
    if (tag === undefined) return this.#table(text, nest);
    if (tag === "art" && this.#screen.screenReader)
      return this.#append(text.title ?? "", nest, wrap);
    if (tag === "pre" || tag === "art") wrap = "never";
    else if (wrap === "plain" && (tag === "speech" || tag === "emote")) wrap = "hanging";
    const { body } = text;
    const inner = this.#styled ? { span: text, outer: nest } : undefined;
    if (typeof body === "string") this.#append(body, inner, wrap);
    else this.add(body, inner, wrap);
  }

  #addParts(parts: readonly Text[], nest: Nest | undefined, wrap: Wrap): void {
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at] ?? "";
      if (typeof part === "string") this.#append(part, nest, wrap);
      else this.add(part, nest, wrap);
    }
  }

  #runsOf(text: ConstantText): readonly Run[] | false {
    const kept: KeptRuns = text.layouts;
    const known = this.#styled ? kept.styled : kept.bare;
    if (known !== undefined) return known;
    const alone = new Flattener(this.#screen, this.#styled);
    alone.#addParts([...text], undefined, "plain");
    // Cleaning also joins a run's pieces into one string, which is quicker to copy.
    for (const run of alone.runs) run.text = printable(run.text);
    return (kept[this.#styled ? "styled" : "bare"] = !alone.#dependsOnScreen && alone.runs);
  }

  get #atLineStart(): boolean {
    return this.#latest.endsWith("\n");
  }

  #table(table: Table, nest: Nest | undefined): void {
    if (!this.#atLineStart) this.#append("\n", nest, "plain");
    if (this.#screen.screenReader) this.add(speakTable(table), nest, "plain");
    else this.add(alignTable(table, this.#screen), nest, "never");
    this.#afterBlock = !this.#atLineStart;
  }

  #append(text: string, nest: Nest | undefined, wrap: Wrap): void {
    if (text === "") return;
    if (this.#afterBlock) {
      this.#afterBlock = false;
      if (!text.startsWith("\n")) text = `\n${text}`;
    }
    this.#latest = text;
    const last = this.#last;
    if (last && last.nest === nest && last.wrap === wrap) last.text += text;
    else this.runs.push((this.#last = { text, nest, wrap }));
  }
}

/** One line of laid-out text. */
export interface Line {
  text: Text[];
  width: number;
}

/** Lays text out, and returns its lines with their styles. */
export function toLines(text: Text, screen: Screen): Line[] {
  let line: Line = { text: [], width: 0 };
  const all = [line];
  layOut(text, screen, {
    styled: true,
    write(piece, nest) {
      let styled: Text = piece;
      for (; nest; nest = nest.outer) styled = { ...nest.span, body: styled };
      line.text.push(styled);
      line.width += displayWidth(piece);
    },
    newline: () => void all.push((line = { text: [], width: 0 })),
  });
  return all;
}

function speakTable({ head, rows }: Table): Text {
  return rows.map((row, at) => [
    at > 0 ? "\n" : "",
    row
      .map((cell, column) => ({ cell, label: head?.[column] }))
      .filter(({ cell }) => cell !== "")
      .map(({ cell, label }, place) => [place > 0 ? ", " : "", label ? `${label}: ` : "", cell]),
  ]);
}

function alignTable({ head, rows }: Table, screen: Screen): Text {
  const all = head ? [head.map((body) => ({ tag: "heading", body })), ...rows] : rows;
  const widths: number[] = [];
  for (const row of all) {
    for (const [column, cell] of row.entries()) {
      for (const { width } of toLines(cell, { width: Infinity })) {
        widths[column] = Math.max(widths[column] ?? 1, width);
      }
    }
  }
  narrowColumns(widths, screen.width);

  const aligned: Text[] = [];
  for (const row of all) {
    const cells = row.map((cell, column) => toLines(cell, { width: widths[column] ?? 1 }));
    for (let depth = 0; depth === 0 || cells.some((cell) => cell[depth]); depth++) {
      aligned.push("\n");
      let padding = 0;
      for (const [column, cell] of cells.entries()) {
        const { text = [], width = 0 } = cell[depth] ?? {};
        if (width > 0) aligned.push(" ".repeat(Math.max(padding, 0)), text);
        padding = (width > 0 ? 0 : padding) + (widths[column] ?? 0) - width + GAP;
      }
    }
  }
  return aligned.slice(1);
}

/** Takes from the widest columns, the leftmost first, until the table fits or none can give more. */
function narrowColumns(widths: number[], screenWidth: number): void {
  const widthAt = (cap: number) =>
    widths.reduce((sum, width) => sum + Math.min(width, cap) + GAP, -GAP);
  if (widthAt(Infinity) <= screenWidth) return;
  let cap = NARROWEST_COLUMN;
  for (let tooWide = screenWidth + 1; tooWide - cap > 1;) {
    const middle = Math.floor((cap + tooWide) / 2);
    if (widthAt(middle) <= screenWidth) cap = middle;
    else tooWide = middle;
  }
  let spare = screenWidth - widthAt(cap);
  for (let column = widths.length - 1; column >= 0; column--)
    if ((widths[column] ?? 0) > cap) widths[column] = spare-- > 0 ? cap + 1 : cap;
}
