import { oneLine } from "runo";

/** A line of a source file, whose name is relative to the source. */
export interface Place {
  file: string;
  line: number;
}

/** The sorts of note, gravest first. */
const HEADINGS = {
  damaged: "damaged or missing files and records",
  duplicate: "numbers and names that are used twice",
  exit: "exits to nowhere",
  key: "locks and keys",
  reset: "resets and other references",
  script: "scripts and special procedures",
  spell: "spells and magical effects",
  rule: "other rules that Runo does not have",
  guess: "values that were worked out or chosen",
  colour: "colour codes that may be misread",
  encoding: "files that are not UTF-8 (see --encoding if letters look wrong)",
  skipped: "files that were not read",
};
export type Kind = keyof typeof HEADINGS;

export interface Note extends Place {
  kind: Kind;
  text: string;
}

const OUTCOMES = [
  "working",
  "translated",
  "partial or stood in for",
  "kept as comments",
  "left out",
] as const;
export type Outcome = (typeof OUTCOMES)[number];

const MOST_SHOWN = 10;

const format = ({ file, line, text }: Note) => oneLine(`${file}:${line}: ${text}`);
const figure = (count: number) => count.toLocaleString("en");

/** Part of a source's text, short enough for a note. */
export const quoted = (text: string): string =>
  `"${text.length > 40 ? `${text.slice(0, 40)}...` : text}"`;

/** What came over, and what did not. */
export class Report {
  readonly notes: Note[] = [];
  /** By a noun in the singular. */
  readonly counts = new Map<string, number>();
  /** For each kind of thing that may not come over whole, how many had each outcome. */
  readonly shares = new Map<string, Map<Outcome, number>>();
  readonly #seen = new Set<string>();

  note(kind: Kind, { file, line }: Place, text: string): void {
    const note = { kind, file, line, text };
    const key = `${file}:${line}:${text}`;
    if (!this.#seen.has(key)) this.notes.push(note);
    this.#seen.add(key);
  }

  share(things: "Special procedures" | "Magic items" | "Scripts", outcome: Outcome): void {
    const counts = this.shares.get(things) ?? new Map<Outcome, number>();
    this.shares.set(things, counts.set(outcome, (counts.get(outcome) ?? 0) + 1));
  }

  count(noun: string, more: number): void {
    this.counts.set(noun, (this.counts.get(noun) ?? 0) + more);
  }

  /** The counts, and the first of the damage in full. */
  summary(): string {
    const lines = [this.#totals()];
    const groups = this.#groups();
    if (groups.length > 0) lines.push("", "Left out or changed:");
    for (const { kind, heading, notes } of groups) {
      lines.push(`${figure(notes.length).padStart(7)}  ${heading}`);
      if (kind === "damaged")
        lines.push(...notes.slice(0, MOST_SHOWN).map((note) => `           ${format(note)}`));
    }
    return lines.join("\n");
  }

  /** Every note. `never` says what is taken from no record of this format. */
  whole(title: string, never: string): string {
    const groups = this.#groups().map(({ heading, notes }) =>
      [`== ${heading} (${figure(notes.length)})`, "", ...notes.map(format)].join("\n"),
    );
    return `${[oneLine(title), this.#totals(), `Left out of every record: ${never}`, ...groups].join("\n\n")}\n`;
  }

  #totals(): string {
    const counts = [...this.counts]
      .filter(([, count]) => count > 0)
      .map(([noun, count]) => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`);
    const shares = [...this.shares].map(([things, outcomes]) => {
      const parts = OUTCOMES.filter((each) => outcomes.has(each)).map(
        (each) => `${figure(outcomes.get(each) ?? 0)} ${each}`,
      );
      return `${things}: ${parts.join(", ")}.`;
    });
    return [`Imported ${counts.join(", ")}.`, ...shares.sort()].join("\n");
  }

  #groups() {
    const inOrder = this.notes.toSorted(
      (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line,
    );
    return Object.entries(HEADINGS)
      .map(([kind, heading]) => ({ kind, heading, notes: inOrder.filter((n) => n.kind === kind) }))
      .filter(({ notes }) => notes.length > 0);
  }
}
