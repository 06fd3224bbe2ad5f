import { RunoError } from "runo";

export type Element =
  | { type: "literal"; words: string[] }
  | { type: "argument"; name: string; kind: string | undefined }
  | { type: "optional"; elements: Element[] };

/** A command's pattern, taken apart. */
export interface Pattern {
  word: string;
  /** The game's words for `word`, if it has its own. The first is the one to show. */
  own?: readonly string[] | undefined;
  elements: Element[];
  usage: string;
}

const PIECE = /\[[^[\]]*\]|\S+/g;
const ARGUMENT = /^([A-Za-z_]\w*)(?::([A-Za-z_][\w-]*))?$/;
const LITERAL = /^[^<>[\]()|]+(?:\|[^<>[\]()|]+)*$/;

export function parsePattern(source: string): Pattern {
  const refuse = (cause: string) =>
    new RunoError({
      code: "COMMAND_BAD_PATTERN",
      cause: `the pattern "${source}" ${cause}.`,
      remedy: 'Write it like "give <item> [count:int] to <who>".',
    });
  const names = new Set<string>();

  const argument = (inside: string): Element => {
    const [, name, kind] = ARGUMENT.exec(inside) ?? [];
    if (!name) throw refuse(`has "${inside}" where an argument's name should be`);
    if (names.has(name)) throw refuse(`has two arguments named "${name}"`);
    names.add(name);
    return { type: "argument", name, kind };
  };
  const element = (piece: string): Element => {
    const inside = piece.slice(1, -1);
    if (/^<.*>$/.test(piece)) return argument(inside);
    if (/^\[.*\]$/.test(piece))
      return {
        type: "optional",
        elements: inside.includes("<") ? elements(inside) : [argument(inside)],
      };
    if (/^\(.*\)$/.test(piece) && LITERAL.test(inside))
      return { type: "optional", elements: [element(inside)] };
    if (!LITERAL.test(piece))
      throw refuse(`has "${piece}", which is neither a word nor an argument`);
    return { type: "literal", words: piece.toLowerCase().split("|") };
  };
  const elements = (text: string) => (text.match(PIECE) ?? []).map(element);

  const [first, ...rest] = elements(source);
  const [word, second] = first?.type === "literal" ? first.words : [];
  if (!word || second) throw refuse("must start with one word");
  return {
    word,
    elements: rest,
    usage: source
      .trim()
      .replace(/:[\w-]+(?=[>\]])/g, "")
      .replace(/\(([^)]*)\)/g, "[$1]"),
  };
}

/** A command's word as players are shown it. */
export const shownWord = ({ word, own }: Pattern): string => own?.[0] ?? word;

/** The kinds of argument that a pattern names. */
export const kindsOf = (elements: readonly Element[]): string[] =>
  elements.flatMap((each) =>
    each.type === "optional"
      ? kindsOf(each.elements)
      : each.type === "argument"
        ? (each.kind ?? [])
        : [],
  );
