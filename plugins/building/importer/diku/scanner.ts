import { quoted, type Place } from "../report.ts";
import type { ColouredFile } from "../text/coloured-files.ts";
import type { Prose } from "../text/prose.ts";

/** What makes the rest of a record unreadable. */
export class Damage extends Error {
  readonly at: Place;

  constructor(at: Place, message: string) {
    super(message);
    this.at = at;
  }
}

const MOST_LINES = 5000;
/** The end of a text that has lost its `~`, and has run on to the first one of the next record. */
const RECORD_START = /(?:^|\n)[ \t]*#\d+[ \t]*(?:\n[^\n]+)?$/;
const FIELD = /'([^']*)'|"([^"]*)"|\S+/g;
const COMMENT = /('[^']*'|"[^"]*")|(?:[;*]|\/[*/]).*/g;

/** Reads the lines, fields and `~`-ended texts that all Diku files are made of. */
export class Scanner {
  readonly prose: Prose;
  readonly #file: string;
  readonly #lines: string[];
  readonly #tildeIn: (line: string) => number;
  readonly #readsLines: boolean;
  #row = 0;
  #column = 0;

  /** Merc ends a text at its first `~`; Circle only at one that ends a line. */
  constructor({ name, text, prose }: ColouredFile, tilde: "first" | "last") {
    this.prose = prose;
    this.#readsLines = tilde === "last";
    this.#file = name;
    this.#lines = text.split("\n");
    this.#tildeIn = (line) => {
      const first = line.indexOf("~");
      if (tilde === "first" || first === line.trimEnd().length - 1) return first;
      return line.endsWith("~") ? line.length - 1 : -1;
    };
  }

  get at(): Place {
    return { file: this.#file, line: Math.min(this.#row + 1, this.#lines.length) };
  }

  /** Goes to the next thing that is written, and gives the rest of its line. */
  peek({ comments = true } = {}): string | undefined {
    for (; this.#row < this.#lines.length; this.skipLine()) {
      const rest = this.#rest().trim();
      if (rest && !(comments && rest.startsWith("*"))) return rest;
    }
    return undefined;
  }

  skipLine(): void {
    this.goTo(this.#row + 2);
  }

  /** Circle reads a whole line for a tag such as `D0`, so the rest of that line is a comment. */
  endTag(): void {
    if (this.#readsLines && !this.#rest().includes("~")) this.#column = Infinity;
  }

  goTo(line: number): void {
    this.#row = line - 1;
    this.#column = 0;
  }

  /** Skips lines until one matches, or the file ends. */
  skipTo(pattern: RegExp): void {
    for (let next = this.peek(); next && !pattern.test(next); next = this.peek()) this.skipLine();
  }

  /** Takes the start of the next line if it matches, and gives the match. */
  take(pattern: RegExp): string[] | undefined {
    const match = pattern.exec(this.peek() ?? "");
    if (match) this.#column += this.#rest().search(/\S/) + match[0].length;
    return match ?? undefined;
  }

  /** The fields of as many whole lines as it takes to have `least`. */
  fields(least: number): string[] {
    let fields: string[] = [];
    while (fields.length < least) {
      const line = this.peek();
      if (line === undefined || /^[#$]/.test(line)) throw this.damage("it is cut short");
      const dice = line.replace(COMMENT, "$1").replace(/(?<=\d) ?d ?(\d+) ?\+ ?/g, "d$1+");
      fields = fields.concat([...dice.matchAll(FIELD)].map(([all, a, b]) => a ?? b ?? all));
      // Staying on the line lets a fault in these fields name it.
      this.#column = Infinity;
    }
    return fields;
  }

  /** A field as a whole number. In Merc, `1|4` is their sum. */
  number(field = ""): number {
    if (!/^[+-]?\d{1,15}(?:\|[+-]?\d{1,15})*$/.test(field))
      throw this.damage(`${quoted(field)} is not a number`);
    return field.split("|").reduce((sum, part) => sum + Number(part), 0);
  }

  /** The text up to the next `~`. `overrun` recognises one that has taken in what follows it. */
  text(overrun = RECORD_START): string {
    if (this.#column > 0 && !this.#rest().trim()) this.skipLine();
    const start = this.at;
    const lines: string[] = [];
    for (; this.#row < this.#lines.length && lines.length < MOST_LINES; this.skipLine()) {
      const rest = this.#rest();
      const end = this.#tildeIn(rest);
      lines.push(end < 0 ? rest : rest.slice(0, end));
      if (end < 0) continue;
      if (
        overrun.test(
          lines
            .filter((line) => line.trim())
            .slice(-2)
            .join("\n"),
        ) &&
        rest.trim() !== "~"
      )
        break;
      this.#column += end + 1;
      return lines.join("\n");
    }
    throw new Damage(start, 'the text that starts here has no closing "~"');
  }

  damage(message: string): Damage {
    return new Damage(this.at, message);
  }

  #rest(): string {
    return this.#lines[this.#row]?.slice(this.#column) ?? "";
  }
}
