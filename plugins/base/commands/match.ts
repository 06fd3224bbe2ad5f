import type { Text } from "runo";
import type { Element } from "./pattern.ts";
import { WHOLE_NAME } from "./pick.ts";

interface Token {
  text: string;
  quoted: boolean;
  start: number;
  end: number;
}

/** How the matcher reads the kinds of argument that a pattern names. */
export interface Kinds {
  isPhrase(kind: string): boolean;
  parse(kind: string, text: string): { value: unknown; fit?: number } | { error: Text };
}

/** The arguments, and how well the worst of their names fits, if any is a name; or, if the line has the pattern's shape but an argument is no good, why. */
export type Match =
  | { args: Record<string, unknown>; fit?: number | undefined }
  | { error: Text; kind: string }
  | undefined;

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

type Fitted = { fit?: number | undefined };

/** Whether a reading names something only in part, so that another may name something else in full. */
export const canBeBeaten = ({ fit = WHOLE_NAME }: Fitted): boolean => fit < WHOLE_NAME;

/** A reading with no names in it would fit anything, so it beats none. */
export const isBetter = ({ fit = 0 }: Fitted, than: Fitted): boolean =>
  fit > (than.fit ?? WHOLE_NAME);

/** Fits what follows a command's word to its pattern. */
export function match(elements: readonly Element[], line: string, kinds: Kinds): Match {
  if (line === "" && elements.every(({ type }) => type === "optional")) return { args: {} };
  const [only] = elements;
  // All that is said aloud has this shape, and need not be taken apart into words.
  const isText = elements.length === 1 && only?.type === "argument" && only.kind === "text";
  if (isText && kinds.isPhrase("text") && line.trim()) {
    const parsed = kinds.parse("text", line.trim());
    if ("error" in parsed) return { error: parsed.error, kind: "text" };
    return { args: { [only.name]: parsed.value }, fit: parsed.fit };
  }
  const tokens = tokenise(line);
  const taken: { name: string; kind: string | undefined; from: number; to: number }[] = [];
  let best: Match;
  let steps = 0;
  let readings = 0;

  /** Arguments are parsed only once the whole line has fitted. */
  const read = (): boolean => {
    readings++;
    const args: Record<string, unknown> = {};
    let fit: number | undefined;
    for (const { name, kind, from, to } of taken) {
      const words = tokens.slice(from, to);
      const text =
        kind === "text"
          ? line.slice(words[0]?.start, words.at(-1)?.end)
          : words.map((word) => word.text).join(" ");
      const parsed: ReturnType<Kinds["parse"]> =
        kind === undefined ? { value: text } : kinds.parse(kind, text);
      if ("error" in parsed) {
        best ??= { error: parsed.error, kind: kind ?? "" };
        return false;
      }
      args[name] = parsed.value;
      if (parsed.fit !== undefined) fit = Math.min(fit ?? Infinity, parsed.fit);
    }
    const found = fit === undefined ? { args } : { args, fit };
    if (!best || "error" in best || isBetter(found, best)) best = found;
    return !canBeBeaten(best);
  };

  const tryFrom = (pattern: readonly Element[], at: number): boolean => {
    const element = pattern[0];
    const rest = pattern.slice(1);
    if (++steps > MOST_STEPS || readings >= MOST_READINGS) return false;
    if (!element) return at === tokens.length && read();
    if (element.type === "optional")
      return (
        (at < tokens.length && tryFrom(element.elements.concat(rest), at)) || tryFrom(rest, at)
      );
    const token = tokens[at];
    if (!token) return false;
    if (element.type === "literal")
      return (
        !token.quoted && element.words.includes(token.text.toLowerCase()) && tryFrom(rest, at + 1)
      );

    const { name, kind } = element;
    const isPhrase = kind === undefined ? leadsWithLiteral(rest[0]) : kinds.isPhrase(kind);
    const last = isPhrase ? tokens.length : at + 1;
    for (let to = rest.length === 0 ? last : at + 1; to <= last; to++) {
      taken.push({ name, kind, from: at, to });
      if (tryFrom(rest, to)) return true;
      taken.pop();
    }
    return false;
  };

  tryFrom(elements, 0);
  return best;
}
