import type { Text } from "runo";
import type { Element } from "./pattern.ts";

interface Token {
  text: string;
  quoted: boolean;
  start: number;
  end: number;
}

/** How the matcher reads the kinds of argument that a pattern names. */
export interface Kinds {
  isPhrase(kind: string): boolean;
  parse(kind: string, text: string): { value: unknown } | { error: Text };
}

/** The arguments; or, if the line has the pattern's shape but an argument is no good, why. */
export type Match = { args: Record<string, unknown> } | { error: Text; kind: string } | undefined;

const TOKEN = /"([^"]*)"(?=\s|$)|'([^']*)'(?=\s|$)|\S+/g;
/** Bounds the work on a line that can be split in very many ways. */
const MOST_STEPS = 20_000;
const MOST_READINGS = 20;

function tokenise(line: string): Token[] {
  const tokens: Token[] = [];
  for (let found; (found = TOKEN.exec(line));) {
    const quoted = found[1] ?? found[2];
    tokens.push({
      text: quoted ?? found[0],
      quoted: quoted !== undefined,
      start: found.index,
      end: TOKEN.lastIndex,
    });
  }
  return tokens;
}

const leadsWithLiteral = (element: Element | undefined): boolean =>
  element?.type === "literal" ||
  (element?.type === "optional" && leadsWithLiteral(element.elements[0]));

/** Fits what follows a command's word to its pattern. */
export function match(elements: readonly Element[], line: string, kinds: Kinds): Match {
  const tokens = tokenise(line);
  const taken: { name: string; kind: string | undefined; from: number; to: number }[] = [];
  let best: Match;
  let steps = 0;
  let readings = 0;

  /** Arguments are parsed only once the whole line has fitted. */
  const read = (): boolean => {
    readings++;
    const args: Record<string, unknown> = {};
    for (const { name, kind, from, to } of taken) {
      const words = tokens.slice(from, to);
      const text =
        kind === "text"
          ? line.slice(words[0]?.start, words.at(-1)?.end)
          : words.map((word) => word.text).join(" ");
      const parsed = kind === undefined ? { value: text } : kinds.parse(kind, text);
      if ("error" in parsed) {
        best ??= { error: parsed.error, kind: kind ?? "" };
        return false;
      }
      args[name] = parsed.value;
    }
    best = { args };
    return true;
  };

  const fit = (pattern: readonly Element[], at: number): boolean => {
    const element = pattern[0];
    const rest = pattern.slice(1);
    if (++steps > MOST_STEPS || readings >= MOST_READINGS) return false;
    if (!element) return at === tokens.length && read();
    if (element.type === "optional")
      return (at < tokens.length && fit(element.elements.concat(rest), at)) || fit(rest, at);
    const token = tokens[at];
    if (!token) return false;
    if (element.type === "literal")
      return !token.quoted && element.words.includes(token.text.toLowerCase()) && fit(rest, at + 1);

    const { name, kind } = element;
    const isPhrase = kind === undefined ? leadsWithLiteral(rest[0]) : kinds.isPhrase(kind);
    const last = isPhrase ? tokens.length : at + 1;
    for (let to = rest.length === 0 ? last : at + 1; to <= last; to++) {
      taken.push({ name, kind, from: at, to });
      if (fit(rest, to)) return true;
      taken.pop();
    }
    return false;
  };

  fit(elements, 0);
  return best;
}
