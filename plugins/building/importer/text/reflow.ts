/** What becomes of a line of hard-wrapped text. */
export type Role =
  /** Blank. */
  | "gap"
  /** Part of a drawing or a table, to be kept as it is. */
  | "drawn"
  /** Prose that starts on a line of its own. */
  | "starts"
  /** Prose that was wrapped from the line before. */
  | "continues";

/** No one wrapped by hand beyond this column. */
const WIDEST = 100;
const STROKE = /[-=_*#|/\\+~^<>[\]{}()@%&:.'`"\u2500-\u25ff]/g;
const RULE = /[=_#|/\\+~^@%&\u2500-\u25ff]{3}|[-*]{4}|[-=+][|+]|[|+][-=_]|^\s*\||\|$/;
const SENTENCE_END = /[.!?:]["')]*$/;
const LIST_ITEM = /^\s*(?:[-*+o•] |\(?(?:\d{1,2}|[a-z])[.)] |[A-Z][\w ]{0,14}: )/;

const indentOf = (line: string) => line.length - line.trimStart().length;

/** The columns at which text resumes after two spaces or more, other than after a sentence. */
const columnsOf = (line: string) =>
  [...line.matchAll(/(?<=[^\s.!?,;"')]) {2,}(?=\S)/g)].map((gap) => gap.index + gap[0].length);

/** It goes on with a sentence that filled the line before. */
const runsOn = (line: string, before: string) =>
  before.length > 50 &&
  before.length <= WIDEST &&
  !SENTENCE_END.test(before) &&
  /^\s*\p{Ll}{2}/u.test(line);

function looksDrawn(line: string, before: string, after: string): boolean {
  const ink = line.replace(/\s|\.{3}/g, "");
  if (!ink || line.length > 2 * WIDEST) return false;
  if (RULE.test(line) || /\S {4,}\S/.test(line)) return true;
  const words = /\p{L}{2}/u.test(line);
  if ((ink.match(STROKE)?.length ?? 0) > ink.length * (words ? 0.6 : 0.3)) return true;
  if (indentOf(line) >= 10 && line.trim().length < 50 && !runsOn(line, before)) return true;
  const columns = new Set([before, after].flatMap(columnsOf));
  return columnsOf(line).some((column) => columns.has(column));
}

/** Labels and sparse rows belong to the drawing that they touch; whole lines of prose do not. */
const mayBeLabel = (line: string) =>
  line !== "" &&
  (indentOf(line) > 4 ||
    /\S {3}/.test(line) ||
    (line.trim().length < 40 && !/\p{L}[.!?:]["')]*$/u.test(line)));

function continues(line: string, before: string, width: number): boolean {
  if (before.length > WIDEST || LIST_ITEM.test(line)) return false;
  const ended = SENTENCE_END.test(before);
  const midSentence = !ended && /^\s*\p{Ll}/u.test(line);
  const indent = indentOf(line);
  if (indent > 1 && (ended || (indent > indentOf(before) && !midSentence))) return false;
  // Had the next word fitted with room to spare, the author chose to break the line.
  const reach = before.length + 1 + (/\S+/.exec(line)?.[0].length ?? 0);
  if (midSentence) return reach >= Math.max(0.6 * width, 25);
  return reach >= Math.max((ended ? 0.85 : 0.75) * width, 55);
}

/** Tells prose from drawings, and wrapped lines from chosen breaks. No line may end in a space. */
export function rolesOf(lines: readonly string[]): Role[] {
  const drawn = lines.map((line, at) => looksDrawn(line, lines[at - 1] ?? "", lines[at + 1] ?? ""));
  const spread = (at: number, from: number) =>
    (drawn[at] ||= drawn[from] === true && mayBeLabel(lines[at] ?? ""));
  for (const at of lines.keys()) spread(at, at - 1);
  for (const [at, line] of [...lines.entries()].reverse())
    if (!runsOn(line, lines[at - 1] ?? "")) spread(at, at + 1);

  const width = lines.reduce(
    (most, { length }, at) =>
      drawn[at] || length > WIDEST ? most : Math.max(most, Math.min(length, 80)),
    0,
  );
  return lines.map((line, at) => {
    const before = lines[at - 1];
    if (!line) return "gap";
    if (drawn[at]) return "drawn";
    return before && !drawn[at - 1] && continues(line, before, width) ? "continues" : "starts";
  });
}
