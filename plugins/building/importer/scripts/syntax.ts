import { quoted } from "../report.ts";

/** Thrown at the first part of a script that no brain can express. Its message names the part. */
export class Untranslatable extends Error {}

export function giveUp(what: string, written?: string): never {
  throw new Untranslatable(written === undefined ? what : `${what} ${quoted(written)}`);
}

/** `tests` has the `if` line's own test first, and then any `or` and `and` lines, whole. */
export interface If {
  tests: string[];
  yes: Statement[];
  no: Statement[];
}

/** A command's line, or an `if`. */
export type Statement = string | If;

const MOST_LINES = 200;
const DEEPEST = 10;

/** Reads the `if`, `else` and `end` that MOBprograms and DG triggers have in common. */
export function parseScript(text: string): Statement[] {
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith("*"));
  if (lines.length > MOST_LINES) giveUp(`more than ${MOST_LINES} lines`);
  const take = (pattern: RegExp) => (pattern.test(lines[0] ?? "") ? lines.shift() : undefined);

  function readBlock(depth: number): Statement[] {
    const block: Statement[] = [];
    for (let line; (line = take(/^(?!(?:else|elseif|end|endif)\b)./i));)
      block.push(/^if\b/i.test(line) ? readIf(line, depth + 1) : line);
    return block;
  }

  function readIf(line: string, depth: number): If {
    if (depth > DEEPEST) giveUp(`conditions more than ${DEEPEST} deep`);
    const tests = [line.replace(/^[a-z]+\s*/i, "")];
    for (let more; (more = take(/^(?:or|and)\s/i));) tests.push(more);
    const yes = readBlock(depth);
    const next = take(/^elseif\b/i);
    if (next) return { tests, yes, no: [readIf(next, depth + 1)] };
    const no = take(/^else$/i) ? readBlock(depth) : [];
    if (!take(/^end(?:if)?$/i)) giveUp("the unclosed", line);
    return { tests, yes, no };
  }

  const script = readBlock(0);
  return lines.length > 0 ? giveUp("the stray", lines[0]) : script;
}

/** A line's first word in lower case, and the rest. */
export function firstWord(line: string): [word: string, rest: string] {
  const [, word = "", rest = ""] = /^(\S*)\s*(.*)/s.exec(line) ?? [];
  return [word.toLowerCase(), rest];
}
